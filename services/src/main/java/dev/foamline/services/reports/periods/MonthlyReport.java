package dev.foamline.services.reports.periods;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Limit;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.history.CauseCounts;
import dev.foamline.services.readmodel.history.SampleHistory;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.reports.plot.Figure;
import dev.foamline.services.reports.plot.XyChart;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.units.ShownUnit;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A month's production, capability and causes of loss. Panels count by when they were made, and as they stand now. */
public final class MonthlyReport {
    private static final int MAX_CHARTS = 24;
    private static final double MILLIS_A_DAY = 86_400_000;

    private MonthlyReport() {}

    /** {@code given} may name a line, a product and a shift. */
    public static ReportDocument of(
            ResultIndex index, PlantHistory plant, YearMonth month, Setting given, DisplayUnits units) {
        IndexQuery filter = ResultListing.PANELS.query(given, plant);
        String scope = Stream.of("line", "product", "shift")
                .map(key -> given.get(key).map(Setting::text).orElse("all " + key + "s"))
                .collect(Collectors.joining(", ", "For ", ""));
        Instant from = month.atDay(1).atStartOfDay(plant.zone()).toInstant();
        Instant until = month.plusMonths(1).atDay(1).atStartOfDay(plant.zone()).toInstant();
        IndexQuery period = filter.from(from).until(until);
        PeriodSections common = new PeriodSections(index, plant, period, units);
        List<PeriodSections.Series> series = common.series();
        List<ReportDocument.Section> sections = new ArrayList<>(List.of(common.production()));
        if (!plant.site().getShifts().isEmpty() && filter.shifts() == null) {
            sections.add(common.productionByShift());
        }
        sections.add(common.samples(series));
        sections.add(causes(CauseCounts.of(index, period).causes()));
        sections.add(common.failures());
        if (!series.isEmpty()) {
            sections.add(new ReportDocument.Section(
                    "Each sample",
                    series.size() > MAX_CHARTS
                            ? List.of(
                                    "Only the first " + MAX_CHARTS + " are drawn. Choose a product to see the others.")
                            : List.of(),
                    List.of(),
                    series.stream()
                            .limit(MAX_CHARTS)
                            .<Figure>map(each -> chart(each, from, units))
                            .toList()));
        }
        return new ReportDocument(
                "Monthly quality report: " + month.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " "
                        + month.getYear(),
                scope + " · " + common.time(from) + " to " + common.time(until) + " (" + plant.zone() + ")",
                sections);
    }

    private static ReportDocument.Section causes(List<CauseCounts.Count> causes) {
        double total = causes.stream().mapToLong(CauseCounts.Count::count).sum();
        List<List<String>> rows = new ArrayList<>();
        long sum = 0;
        for (CauseCounts.Count cause : causes) {
            sum += cause.count();
            rows.add(List.of(
                    cause.name().isEmpty() ? "Scrapped with no cause given" : cause.name(),
                    String.valueOf(cause.count()),
                    Display.percent(cause.count() / total),
                    Display.percent(sum / total)));
        }
        return ReportDocument.Section.of(
                "Causes",
                List.of("Cause", "Panels", "Share", "With those above"),
                rows.stream(),
                "No panel was scrapped, and no decision gave a cause.");
    }

    private static XyChart chart(PeriodSections.Series series, Instant monthStart, DisplayUnits units) {
        Property property = series.property();
        ShownUnit shown = units.of(property);
        XyChart chart = new XyChart(
                PeriodSections.name(series.product()) + ": " + property.label(), "Day of the month", shown.symbol());
        series.history().points().stream()
                .collect(Collectors.groupingBy(SampleHistory.Point::group, TreeMap::new, Collectors.toList()))
                .forEach((line, points) -> chart.markers(
                        PeriodSections.name(line),
                        points.stream()
                                .map(point -> new XyChart.Marker(
                                        new XyChart.Point(
                                                1
                                                        + Duration.between(monthStart, point.at())
                                                                        .toMillis()
                                                                / MILLIS_A_DAY,
                                                shown.unit().fromSi(point.value())),
                                        point.failed(),
                                        "",
                                        null))
                                .toList()));
        Limit limit = series.history().limit();
        if (limit != null) {
            BiConsumer<String, @Nullable Double> bound = (label, value) -> Optional.ofNullable(value)
                    .ifPresent(si -> chart.levels(List.of(
                            new XyChart.Level(shown.unit().fromSi(si), label, XyChart.Level.Kind.SPECIFICATION))));
            bound.accept("min", limit.getMin());
            bound.accept("max", limit.getMax());
        }
        return chart;
    }
}
