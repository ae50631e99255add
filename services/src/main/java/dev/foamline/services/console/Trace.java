package dev.foamline.services.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.spc.NelsonRule;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.SettlingPoint;
import dev.foamline.services.plot.Axis;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A chart whose places are all in per cent, so that it fills any width while its text keeps its size. */
public record Trace(
        String label, String unit, List<Level> ticks, List<Level> levels, List<Dot> dots, String from, String until) {
    /** Early blocks are many times the result, and would flatten all the rest. */
    private static final double SETTLING_SHOWN = 0.12;

    /** A horizontal line. {@code style} is its CSS class. */
    public record Level(String y, String text, String style) {}

    /** A point. One that is flagged has another shape. */
    public record Dot(
            String x,
            String y,
            boolean flagged,
            String text,
            @Nullable String link) {}

    private record Line(@Nullable Double value, String text, String style) {}

    private record Value(
            double x,
            double y,
            boolean flagged,
            String text,
            @Nullable String link) {}

    /** The latest points, on an axis that also fits the charts {@code beside} it. */
    public static Trace of(ChartResult chart, List<ChartResult> beside, int most, Page page) {
        Property property = Property.of(chart.getProperty(), chart.getUnit());
        List<ChartPoint> points = latest(chart, most);
        DoubleUnaryOperator shown =
                isSum(chart) ? value -> value / property.unit().factor() : property.unit()::fromSi;
        DoubleStream range = Stream.concat(
                        Stream.of(chart), beside.stream().filter(other -> isSum(other) == isSum(chart)))
                .flatMap(each -> Stream.concat(
                        latest(each, most).stream().map(Trace::plotted),
                        lines(each).stream().map(Line::value)))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue);
        return draw(
                Page.title(property.label()),
                property.symbol(),
                range,
                shown,
                lines(chart),
                points.stream()
                        .map(point -> new Value(
                                point.getIndex(),
                                plotted(point),
                                !point.getRules().isEmpty() || point.getSpreadSignal(),
                                Page.joined(
                                        point.getSubject(),
                                        page.time(point.getAt()),
                                        property.format(point.getValue()),
                                        NelsonRule.describe(point.getRules(), point.getSpreadSignal())
                                                .orElse(null)),
                                chart.getInstrument() == null ? Page.link("panels", point.getSubject()) : null))
                        .toList(),
                points.isEmpty() ? "" : page.time(points.get(0).getAt()),
                points.isEmpty() ? "" : page.time(points.get(points.size() - 1).getAt()));
    }

    public static Trace ofSpread(ChartResult chart) {
        Property property = Property.of(chart.getProperty(), chart.getUnit());
        List<Value> values = chart.getPoints().stream()
                .filter(point -> point.getSpread() != null)
                .map(point -> new Value(
                        point.getIndex(),
                        requireNonNull(point.getSpread()),
                        point.getSpreadSignal(),
                        Page.joined(point.getSubject(), property.formatDifference(point.getSpread())),
                        null))
                .toList();
        return draw(
                "Spread",
                property.symbol(),
                DoubleStream.concat(
                        values.stream().mapToDouble(Value::y),
                        DoubleStream.of(0, requireNonNullElse(chart.getSpreadLimit(), 0.0))),
                value -> value / property.unit().factor(),
                List.of(new Line(chart.getSpreadLimit(), "UCL", "control")),
                values,
                "",
                "");
    }

    /** The result must have a settling curve. */
    public static Trace of(ConductivityResult test, @Nullable Double limit) {
        List<SettlingPoint> all = test.getSettling();
        SettlingPoint last = all.get(all.size() - 1);
        double reference = requireNonNullElse(test.getConductivity(), last.getConductivity());
        List<SettlingPoint> near = all.stream()
                .filter(point -> Math.abs(point.getConductivity() / reference - 1) < SETTLING_SHOWN)
                .toList();
        List<Value> values = (near.size() < 4 ? all : near)
                .stream()
                        .map(point -> new Value(
                                point.getAfter(),
                                point.getConductivity(),
                                false,
                                Page.joined(
                                        Display.minutes(point.getAfter()),
                                        Display.conductivity(point.getConductivity())),
                                null))
                        .toList();
        List<Line> lines = List.of(
                new Line(limit, "limit", "specification"), new Line(test.getConductivity(), "steady", "centre"));
        return draw(
                "Settling curve",
                "mW/(m·K)",
                DoubleStream.concat(
                        values.stream().mapToDouble(Value::y),
                        lines.stream().map(Line::value).filter(Objects::nonNull).mapToDouble(Double::doubleValue)),
                k -> 1000 * k,
                lines,
                values,
                Display.minutes(values.get(0).x),
                Display.minutes(values.get(values.size() - 1).x));
    }

    /** For a polyline in a box of 100 by 100. */
    public String path() {
        return dots.stream().map(dot -> dot.x + "," + dot.y).collect(Collectors.joining(" "));
    }

    private static Trace draw(
            String label,
            String unit,
            DoubleStream range,
            DoubleUnaryOperator shown,
            List<Line> lines,
            List<Value> values,
            String from,
            String until) {
        Axis y = Axis.around(range.map(shown).summaryStatistics());
        DoubleSummaryStatistics x = values.stream().mapToDouble(Value::x).summaryStatistics();
        DoubleFunction<String> down = value -> Display.fixed(100 - 100 * y.share(value), 2);
        return new Trace(
                label,
                unit,
                y.ticks().stream()
                        .map(tick -> new Level(down.apply(tick), Display.number(tick, 9), "grid"))
                        .toList(),
                lines.stream()
                        .filter(line -> line.value != null)
                        .map(line -> new Level(
                                down.apply(shown.applyAsDouble(requireNonNull(line.value))), line.text, line.style))
                        .toList(),
                values.stream()
                        .map(value -> new Dot(
                                Display.fixed(
                                        x.getMax() > x.getMin()
                                                ? 2 + 96 * (value.x - x.getMin()) / (x.getMax() - x.getMin())
                                                : 50,
                                        2),
                                down.apply(shown.applyAsDouble(value.y)),
                                value.flagged,
                                value.text,
                                value.link))
                        .toList(),
                from,
                until);
    }

    /** A product's bounds apply to single values, so they are drawn only beside those. */
    private static List<Line> lines(ChartResult chart) {
        boolean single = chart.getType() == ChartType.INDIVIDUALS;
        return List.of(
                new Line(single ? chart.getMin() : null, "min", "specification"),
                new Line(single ? chart.getMax() : null, "max", "specification"),
                new Line(chart.getLowerLimit(), "LCL", "control"),
                new Line(chart.getUpperLimit(), "UCL", "control"),
                new Line(isSum(chart) ? Double.valueOf(0) : chart.getCenter(), "", "centre"));
    }

    private static boolean isSum(ChartResult chart) {
        return chart.getType() == ChartType.CUSUM && chart.getCenter() != null;
    }

    private static double plotted(ChartPoint point) {
        return requireNonNullElse(point.getPlotted(), point.getValue());
    }

    private static List<ChartPoint> latest(ChartResult chart, int most) {
        return chart.getPoints()
                .subList(
                        Math.max(0, chart.getPoints().size() - most),
                        chart.getPoints().size());
    }
}
