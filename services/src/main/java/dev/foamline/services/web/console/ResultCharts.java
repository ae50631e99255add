package dev.foamline.services.web.console;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.spc.NelsonRule;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.EarlyEstimate;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.SettlingPoint;
import dev.foamline.services.reports.plot.XyChart;
import dev.foamline.services.reports.plot.XyChart.Level;
import dev.foamline.services.reports.plot.XyChart.Marker;
import dev.foamline.services.reports.plot.XyChart.Point;
import dev.foamline.services.units.DisplayUnits;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the console's charts show of control charts and of tests. */
public final class ResultCharts {
    /** Early blocks are many times the result, and would flatten all the rest. */
    private static final double SETTLING_SHOWN = 0.12;

    private ResultCharts() {}

    /** The latest points, on an axis that also fits the charts {@code beside} it. */
    public static XyChart control(ChartResult chart, List<ChartResult> beside, int most, PageContext page) {
        Property property = Property.of(chart.getProperty(), chart.getUnit());
        List<ChartPoint> points = latest(chart, most);
        DoubleUnaryOperator shown =
                isSum(chart) ? value -> value / property.unit().factor() : property.unit()::fromSi;
        DoubleStream others = beside.stream()
                .filter(other -> isSum(other) == isSum(chart))
                .flatMapToDouble(other -> DoubleStream.concat(
                        latest(other, most).stream()
                                .mapToDouble(ResultCharts::plotted)
                                .map(shown),
                        levels(other, shown).stream().mapToDouble(Level::y)));
        List<Marker> markers = points.stream()
                .map(point -> new Marker(
                        new Point(point.getIndex(), shown.applyAsDouble(plotted(point))),
                        !point.getRules().isEmpty() || point.getSpreadSignal(),
                        tooltip(point, property, page),
                        chart.getInstrument() == null ? PageContext.link("panels", point.getSubject()) : null))
                .toList();
        return new XyChart(PageContext.title(property.label()), "", property.symbol())
                .joinedMarkers("Values", markers)
                .levels(levels(chart, shown))
                .alsoFit(others)
                .labelEnds(
                        points.isEmpty() ? "" : page.time(points.get(0).getAt()),
                        points.isEmpty()
                                ? ""
                                : page.time(points.get(points.size() - 1).getAt()))
                .inUnits(isSum(chart) && property.unit().offset() != 0 ? DisplayUnits.SI : page.units());
    }

    public static XyChart spread(ChartResult chart, DisplayUnits units) {
        Property property = Property.of(chart.getProperty(), chart.getUnit());
        DoubleUnaryOperator shown = value -> value / property.unit().factor();
        List<Marker> markers = new ArrayList<>();
        for (ChartPoint point : chart.getPoints()) {
            Double spread = point.getSpread();
            if (spread != null) {
                markers.add(new Marker(
                        new Point(point.getIndex(), shown.applyAsDouble(spread)),
                        point.getSpreadSignal(),
                        PageContext.joined(point.getSubject(), property.formatDifference(spread)),
                        null));
            }
        }
        return new XyChart("Spread", "", property.symbol())
                .joinedMarkers("Spread", markers)
                .levels(level(chart.getSpreadLimit(), shown, "upper", Level.Kind.CONTROL))
                .alsoFit(DoubleStream.of(0))
                .labelEnds("", "")
                .inUnits(property.unit().offset() == 0 ? units : DisplayUnits.SI);
    }

    /** The blocks, and the early estimates' interval as a band. The result must have one or the other. */
    public static XyChart settling(ConductivityResult test, @Nullable Double limit) {
        List<SettlingPoint> all = test.getSettling();
        List<EarlyEstimate> estimates = test.getEstimates();
        double reference = Optional.ofNullable(test.getConductivity())
                .orElseGet(() -> all.isEmpty()
                        ? estimates.get(estimates.size() - 1).getConductivity()
                        : all.get(all.size() - 1).getConductivity());
        DoubleUnaryOperator shown = k -> 1000 * k;
        List<SettlingPoint> near = all.stream()
                .filter(point -> Math.abs(point.getConductivity() / reference - 1) < SETTLING_SHOWN)
                .toList();
        List<Marker> blocks = (near.size() < 4 && estimates.isEmpty() ? all : near)
                .stream()
                        .map(point -> new Marker(
                                new Point(point.getAfter(), shown.applyAsDouble(point.getConductivity())),
                                false,
                                PageContext.joined(
                                        Display.minutes(point.getAfter()),
                                        Display.conductivity(point.getConductivity())),
                                null))
                        .toList();
        DoubleSummaryStatistics times = DoubleStream.concat(
                        blocks.stream().mapToDouble(block -> block.point().x()),
                        estimates.stream().mapToDouble(EarlyEstimate::getAfter))
                .summaryStatistics();

        XyChart chart = new XyChart(
                        "Settling curve",
                        "",
                        estimates.isEmpty() ? "mW/(m·K)" : "Shaded: the early estimate with 95 % confidence, mW/(m·K)")
                .joinedMarkers("Blocks", blocks)
                .levels(level(limit, shown, "limit", Level.Kind.SPECIFICATION))
                .levels(level(
                        test.getStatus() == ResultStatus.STEADY ? test.getConductivity() : null,
                        shown,
                        "steady",
                        Level.Kind.CENTRE))
                .labelEnds(Display.minutes(times.getMin()), Display.minutes(times.getMax()));
        DoubleUnaryOperator clipped = shown.compose(
                k -> Math.max(reference * (1 - SETTLING_SHOWN), Math.min(reference * (1 + SETTLING_SHOWN), k)));
        return estimates.isEmpty()
                ? chart
                : chart.band(
                        "Early estimate",
                        edge(estimates, EarlyEstimate::getLow, clipped),
                        edge(estimates, EarlyEstimate::getHigh, clipped));
    }

    private static List<Point> edge(
            List<EarlyEstimate> estimates, ToDoubleFunction<EarlyEstimate> side, DoubleUnaryOperator shown) {
        return estimates.stream()
                .map(estimate -> new Point(estimate.getAfter(), shown.applyAsDouble(side.applyAsDouble(estimate))))
                .toList();
    }

    private static String tooltip(ChartPoint point, Property property, PageContext page) {
        return PageContext.joined(
                point.getSubject(),
                page.time(point.getAt()),
                property.format(point.getValue()),
                NelsonRule.describe(point.getRules(), point.getSpreadSignal()).orElse(null));
    }

    /** A product's bounds apply to single values, so they are drawn only beside those. */
    private static List<Level> levels(ChartResult chart, DoubleUnaryOperator shown) {
        List<Level> levels = new ArrayList<>();
        if (chart.getType() == ChartType.INDIVIDUALS) {
            levels.addAll(level(chart.getMin(), shown, "min", Level.Kind.SPECIFICATION));
            levels.addAll(level(chart.getMax(), shown, "max", Level.Kind.SPECIFICATION));
        }
        levels.addAll(level(chart.getLowerLimit(), shown, "lower", Level.Kind.CONTROL));
        levels.addAll(level(chart.getUpperLimit(), shown, "upper", Level.Kind.CONTROL));
        levels.addAll(level(isSum(chart) ? Double.valueOf(0) : chart.getCenter(), shown, "", Level.Kind.CENTRE));
        return levels;
    }

    /** Empty if there is no value. */
    private static List<Level> level(@Nullable Double value, DoubleUnaryOperator shown, String label, Level.Kind kind) {
        return value == null ? List.of() : List.of(new Level(shown.applyAsDouble(value), label, kind));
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
