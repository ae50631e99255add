package dev.foamline.services.reports.periods;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.RetestState;
import dev.foamline.schemas.Sample;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.history.ProductionCounts;
import dev.foamline.services.readmodel.history.SampleHistory;
import dev.foamline.services.readmodel.history.SampleHistoryReader;
import dev.foamline.services.readmodel.history.SampleStatistics;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.TimeFormatter;
import dev.foamline.services.units.DisplayUnits;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sections that the reports on a shift and on a month have in common. {@code period} chooses the panels. */
record PeriodSections(ResultIndex index, PlantHistory plant, IndexQuery period, DisplayUnits units) {
    static final int MAX_LISTED = 100;

    /** Fewer samples give an index that says little. */
    private static final int MIN_SAMPLES_FOR_CAPABILITY = 10;

    private static final List<String> COUNTS = List.of("Made", "Released", "Waiting", "Held", "Scrapped");

    /** One property of one product. */
    record Series(String product, SampleHistory history) {
        Property property() {
            return Property.of(history.property(), history.unit());
        }
    }

    ReportDocument.Section production() {
        List<ProductionCounts> runs = ProductionCounts.of(index, period);
        Stream<List<String>> total =
                runs.size() > 1 ? Stream.of(counts(ProductionCounts.total(runs), "All", "")) : Stream.empty();
        return ReportDocument.Section.of(
                "Production",
                Stream.concat(Stream.of("Line", "Product"), COUNTS.stream()).toList(),
                Stream.concat(runs.stream().map(run -> counts(run, name(run.line()), name(run.product()))), total),
                "No panel was made.");
    }

    ReportDocument.Section productionByShift() {
        ShiftCalendar shifts = plant.shifts();
        Map<String, ProductionCounts> byShift = new LinkedHashMap<>();
        shifts.names().forEach(shift -> byShift.put(shift, total(period.during(shifts.only(shift)))));
        ProductionCounts between = total(period).minus(ProductionCounts.total(List.copyOf(byShift.values())));
        return ReportDocument.Section.of(
                "Production by shift",
                Stream.concat(Stream.of("Shift"), COUNTS.stream()).toList(),
                Stream.concat(
                        byShift.entrySet().stream().map(shift -> counts(shift.getValue(), shift.getKey())),
                        Stream.of(between).filter(rest -> rest.made() > 0).map(rest -> counts(rest, "Between shifts"))),
                "");
    }

    private ProductionCounts total(IndexQuery query) {
        return ProductionCounts.total(ProductionCounts.of(index, query));
    }

    List<Series> series() {
        return index.countByGroup(IndexedTopic.SAMPLES, period).stream()
                .map(group -> List.of(group.get(IndexField.PRODUCT), group.get(IndexField.KIND)))
                .distinct()
                .sorted(Comparator.comparing(Object::toString))
                .map(key -> new Series(
                        key.get(0),
                        SampleHistoryReader.read(
                                index,
                                plant,
                                key.get(1),
                                period.where(IndexField.PRODUCT, key.get(0)),
                                SampleHistory.Grouping.LINE)))
                .filter(series -> series.history.all() != null)
                .toList();
    }

    ReportDocument.Section samples(List<Series> series) {
        ReportDocument.Section section = ReportDocument.Section.of(
                "Samples",
                List.of("Product", "Property", "Samples", "Failed", "Mean", "Lowest", "Highest", "Limit", "Ppk"),
                series.stream().map(this::statistics),
                "No sample was taken.");
        return series.isEmpty()
                ? section
                : section.withLine(
                        "A sample that was measured more than once counts with its mean, and fails by its worst value.");
    }

    /** Also those whose retest has passed. */
    ReportDocument.Section failures() {
        List<Sample> failed = Stream.of(
                        period.where(IndexField.STATE, Outcome.FAIL),
                        period.where(IndexField.DISPOSITION, RetestState.PASSED))
                .flatMap(query ->
                        index.items(IndexedTopic.SAMPLES, query.oldestFirst().limit(MAX_LISTED + 1)).stream())
                .sorted(Comparator.comparing(Sample::getMadeAt))
                .toList();
        return limited(
                ReportDocument.Section.of(
                        "Failed samples",
                        List.of("Panel", "Made", "Line", "Result", "Now"),
                        failed.stream()
                                .limit(MAX_LISTED)
                                .map(sample -> List.of(
                                        sample.getPanel(),
                                        time(sample.getMadeAt()),
                                        name(sample.getLine()),
                                        units.text(requireNonNull(sample.getCheck())
                                                .getReason()),
                                        index.get(IndexedTopic.VERDICTS, sample.getPanel())
                                                .map(verdict -> RecordJson.symbol(verdict.getDisposition()))
                                                .orElse(Display.NONE))),
                        "No sample failed."),
                failed.size());
    }

    static ReportDocument.Section limited(ReportDocument.Section section, int found) {
        return found > MAX_LISTED ? section.withLine("Only the first " + MAX_LISTED + " are listed.") : section;
    }

    String time(Instant time) {
        return TimeFormatter.minute(time, plant.zone());
    }

    static String name(@Nullable String id) {
        return id == null || id.isEmpty() ? Display.NONE : id;
    }

    private List<String> statistics(Series series) {
        SampleStatistics all = requireNonNull(series.history.all());
        Property property = series.property();
        Limit limit = series.history.limit();
        String symbol = units.of(property).symbol();
        return List.of(
                name(series.product),
                property.label() + (symbol.isEmpty() ? "" : ", " + symbol),
                String.valueOf(all.count()),
                String.valueOf(all.failed()),
                units.number(
                        property,
                        Double.parseDouble(
                                Display.number(all.mean(), property.unit().offset() == 0 ? 4 : 6))),
                units.number(property, all.lowest()),
                units.number(property, all.highest()),
                limit == null
                        ? Display.NONE
                        : bounds(property, limit) + (series.history.limitChanged() ? ", changed" : ""),
                Display.cell(
                        all.count() < MIN_SAMPLES_FOR_CAPABILITY
                                ? null
                                : all.capability().getPpk(),
                        index -> Display.fixed(index, 2)));
    }

    private String bounds(Property property, Limit limit) {
        String max = Display.cell(limit.getMax(), bound -> units.number(property, bound));
        return limit.getMin() == null
                ? "≤ " + max
                : limit.getMax() == null
                        ? "≥ " + units.number(property, limit.getMin())
                        : units.number(property, limit.getMin()) + " to " + max;
    }

    private static List<String> counts(ProductionCounts run, String... names) {
        return Stream.concat(
                        Stream.of(names),
                        LongStream.of(run.made(), run.released(), run.waiting(), run.held(), run.scrapped())
                                .mapToObj(String::valueOf))
                .toList();
    }
}
