package dev.foamline.services.reports.plot;

import dev.foamline.services.units.DisplayUnits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a chart shows: points, lines, bands and levels on two axes. {@link ChartScale} places them, and a renderer draws
 * them. What is added under one name has one colour and one entry in the legend.
 */
public final class XyChart implements Figure {
    /** In the units of the axes. */
    public record Point(double x, double y) {}

    /**
     * A point that is drawn as a dot.
     *
     * @param flagged whether it stands out by its shape
     * @param tooltip shown only on a page, as is the link
     */
    public record Marker(
            Point point,
            boolean flagged,
            String tooltip,
            @Nullable String link) {}

    /** A horizontal line across the whole chart. */
    public record Level(double y, String label, Kind kind) {
        /** What the level stands for, which decides how it is drawn. */
        public enum Kind {
            CENTRE,
            CONTROL,
            SPECIFICATION
        }
    }

    /** Labels for the two ends of the x axis. */
    public record EndLabels(String first, String last) {}

    /** What was added under one name. A band is given by its outline. */
    public record Series(String name, List<Marker> markers, List<List<Point>> lines, List<List<Point>> bands) {
        Stream<Point> points() {
            return Stream.concat(
                    markers.stream().map(Marker::point),
                    Stream.concat(lines.stream(), bands.stream()).flatMap(List::stream));
        }
    }

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final Map<String, Series> series = new LinkedHashMap<>();
    private final List<Level> levels = new ArrayList<>();
    private final DoubleSummaryStatistics spanned = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics alsoFitted = new DoubleSummaryStatistics();
    private boolean logarithmic;
    private @Nullable EndLabels endLabels;

    public XyChart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Every x must then be above 0. */
    public XyChart logarithmicX() {
        logarithmic = true;
        return this;
    }

    /** The x axis then spans just the points, and has these labels in place of ticks. */
    public XyChart labelEnds(String first, String last) {
        endLabels = new EndLabels(first, last);
        return this;
    }

    /** Widens the y axis to hold these values too, as when charts side by side share an axis. */
    public XyChart alsoFit(DoubleStream values) {
        values.forEach(alsoFitted);
        return this;
    }

    /** Widens the x axis to these values, as when charts above each other share one. */
    public XyChart span(double first, double last) {
        spanned.accept(first);
        spanned.accept(last);
        return this;
    }

    public XyChart levels(List<Level> added) {
        levels.addAll(added);
        return this;
    }

    public XyChart dots(String name, List<Point> points) {
        return markers(
                name,
                points.stream().map(point -> new Marker(point, false, "", null)).toList());
    }

    public XyChart markers(String name, List<Marker> markers) {
        named(name).markers.addAll(markers);
        return this;
    }

    /** Markers that a line joins. */
    public XyChart joinedMarkers(String name, List<Marker> markers) {
        return markers(name, markers)
                .line(name, markers.stream().map(Marker::point).toList());
    }

    public XyChart lines(String name, List<List<Point>> lines) {
        named(name).lines.addAll(lines);
        return this;
    }

    public XyChart line(String name, List<Point> points) {
        return lines(name, List.of(points));
    }

    /** A curve at even steps. */
    public static List<Point> sampled(double from, double until, DoubleUnaryOperator curve) {
        return IntStream.rangeClosed(0, 150)
                .mapToDouble(i -> from + (until - from) * i / 150)
                .mapToObj(x -> new Point(x, curve.applyAsDouble(x)))
                .toList();
    }

    public XyChart band(String name, List<Point> lower, List<Point> upper) {
        List<Point> outline = new ArrayList<>(upper);
        Collections.reverse(outline);
        outline.addAll(lower);
        named(name).bands.add(outline);
        return this;
    }

    @Override
    public String title() {
        return title;
    }

    public String xLabel() {
        return xLabel;
    }

    public String yLabel() {
        return yLabel;
    }

    public List<Series> series() {
        return List.copyOf(series.values());
    }

    public List<Level> levels() {
        return List.copyOf(levels);
    }

    public Optional<EndLabels> endLabels() {
        return Optional.ofNullable(endLabels);
    }

    public ChartScale scale() {
        List<Point> points = series.values().stream().flatMap(Series::points).toList();
        DoubleSummaryStatistics ys = DoubleStream.concat(
                        points.stream().mapToDouble(Point::y), levels.stream().mapToDouble(Level::y))
                .summaryStatistics();
        ys.combine(alsoFitted);
        DoubleSummaryStatistics xs = points.stream()
                .mapToDouble(point -> logarithmic ? Math.log10(point.x) : point.x)
                .summaryStatistics();
        xs.combine(spanned);
        ChartAxis x;
        if (endLabels != null) {
            x = ChartAxis.closelyAround(xs);
        } else {
            x = logarithmic && !points.isEmpty() ? ChartAxis.ofWholeNumbers(xs) : ChartAxis.around(xs);
        }
        return new ChartScale(x, ChartAxis.around(ys), logarithmic);
    }

    @Override
    public void draw(DrawingCanvas canvas) {
        new ChartPainter(this, canvas).paint();
    }

    @Override
    public XyChart inUnits(DisplayUnits units) {
        if (!units.isUs()) {
            return this;
        }
        DoubleUnaryOperator x = units.under(xLabel);
        DoubleUnaryOperator y = units.under(yLabel);
        UnaryOperator<Point> place = point -> new Point(x.applyAsDouble(point.x), y.applyAsDouble(point.y));
        UnaryOperator<List<Point>> path = points -> points.stream().map(place).toList();
        XyChart chart = new XyChart(units.text(title), units.heading(xLabel), units.heading(yLabel));
        chart.logarithmic = logarithmic;
        chart.endLabels = endLabels;
        if (spanned.getCount() > 0) {
            chart.span(x.applyAsDouble(spanned.getMin()), x.applyAsDouble(spanned.getMax()));
        }
        if (alsoFitted.getCount() > 0) {
            chart.alsoFit(
                    DoubleStream.of(alsoFitted.getMin(), alsoFitted.getMax()).map(y));
        }
        levels.forEach(level -> chart.levels.add(new Level(y.applyAsDouble(level.y), level.label, level.kind)));
        for (Series own : series.values()) {
            Series copy = chart.named(units.text(own.name));
            own.markers.forEach(marker -> copy.markers.add(
                    new Marker(place.apply(marker.point), marker.flagged, units.text(marker.tooltip), marker.link)));
            own.lines.stream().map(path).forEach(copy.lines::add);
            own.bands.stream().map(path).forEach(copy.bands::add);
        }
        return chart;
    }

    private Series named(String name) {
        return series.computeIfAbsent(
                name, first -> new Series(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }
}
