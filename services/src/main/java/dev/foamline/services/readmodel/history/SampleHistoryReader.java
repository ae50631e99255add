package dev.foamline.services.readmodel.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link SampleHistory} in two passes over the index, so that its memory does not grow with the range. */
public final class SampleHistoryReader {
    private static final int MAX_POINTS = 12_000;
    private static final int MIN_BINS = 5;
    private static final int MAX_BINS = 40;

    private final ResultIndex index;
    private final ShiftCalendar shifts;
    private final IndexQuery query;
    private final SampleHistory.Grouping grouping;
    private final RunningStatistics all = new RunningStatistics();
    private final Map<String, RunningStatistics> groups = new TreeMap<>();
    private final Set<String> products = new TreeSet<>();
    private long withoutValue;
    private ShiftCalendar.@Nullable Period shift;

    private SampleHistoryReader(
            ResultIndex index, PlantHistory plant, IndexQuery query, SampleHistory.Grouping grouping) {
        this.index = index;
        this.shifts = plant.shifts();
        this.query = query;
        this.grouping = grouping;
    }

    /** {@code query} chooses among the samples of the property. */
    public static SampleHistory read(
            ResultIndex index, PlantHistory plant, String property, IndexQuery query, SampleHistory.Grouping grouping) {
        return new SampleHistoryReader(index, plant, query.where(IndexField.KIND, property), grouping).read(property);
    }

    private SampleHistory read(String property) {
        index.scan(IndexedTopic.SAMPLES, query, this::count);
        Optional<Sample> latest = index.first(IndexedTopic.SAMPLES, query);
        Optional<Limit> limit = limitOf(latest).filter(any -> products.size() == 1);
        boolean changed = limit.isPresent()
                && !limitOf(index.first(IndexedTopic.SAMPLES, query.oldestFirst()))
                        .filter(first -> Objects.equals(
                                        first.getMin(), limit.get().getMin())
                                && Objects.equals(first.getMax(), limit.get().getMax()))
                        .isPresent();
        SampleStatistics total = all.count() == 0 ? null : all.result("", limit.orElse(null));
        List<SampleHistory.Point> points = new ArrayList<>();
        return new SampleHistory(
                property,
                latest.map(Sample::getUnit).orElse(null),
                total,
                withoutValue,
                List.copyOf(products),
                limit.orElse(null),
                changed,
                groups.entrySet().stream()
                        .map(group -> group.getValue()
                                .result(
                                        group.getKey(),
                                        limit.or(() -> limitOfProduct(group.getKey()))
                                                .orElse(null)))
                        .toList(),
                total == null ? List.of() : collect(total, points),
                points);
    }

    private void count(ResultIndex.Row row) {
        Double value = row.number();
        if (value == null) {
            withoutValue++;
            return;
        }
        String product = row.group().get(IndexField.PRODUCT);
        String series = row.group().get(IndexField.LINE) + "\n" + product;
        products.add(product);
        all.add(value, series, fails(row));
        groups.computeIfAbsent(groupOf(row), first -> new RunningStatistics()).add(value, series, fails(row));
    }

    /** Fills {@code points}, and returns the histogram. */
    private List<SampleHistory.Bin> collect(SampleStatistics total, List<SampleHistory.Point> points) {
        double width = binWidth(total);
        double start = Math.floor(total.lowest() / width + 1e-9) * width;
        long[] counts = new long[(int) ((total.highest() - start) / width + 1e-9) + 1];
        long runLength = total.count() <= MAX_POINTS ? 1 : (2 * total.count() - 1) / MAX_POINTS + 1;
        List<SampleHistory.Point> run = new ArrayList<>();
        index.scan(IndexedTopic.SAMPLES, query, row -> {
            Double value = row.number();
            if (value != null) {
                // A sample may have come since the first pass.
                counts[Math.max(0, Math.min(counts.length - 1, (int) ((value - start) / width + 1e-9)))]++;
                run.add(new SampleHistory.Point(
                        Instant.ofEpochMilli(row.position().time()),
                        value,
                        requireNonNull(row.panel()),
                        groupOf(row),
                        fails(row)));
                if (run.size() == runLength) {
                    moveExtremes(run, points);
                }
            }
        });
        moveExtremes(run, points);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new SampleHistory.Bin(start + i * width, start + (i + 1) * width, counts[i]))
                .toList();
    }

    private static void moveExtremes(List<SampleHistory.Point> run, List<SampleHistory.Point> points) {
        if (run.size() > 2) {
            Comparator<SampleHistory.Point> byValue = Comparator.comparingDouble(SampleHistory.Point::value);
            run.retainAll(List.of(Collections.min(run, byValue), Collections.max(run, byValue)));
        }
        points.addAll(run);
        run.clear();
    }

    /** 1, 2 or 5 times a power of ten, so that values which were rounded fall evenly into the bins. */
    private static double binWidth(SampleStatistics total) {
        double bins = Math.max(MIN_BINS, Math.min(MAX_BINS, 2 * Math.sqrt((double) total.count())));
        double least =
                Math.max((total.highest() - total.lowest()) / bins, Math.max(1e-12, 1e-6 * Math.abs(total.mean())));
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5)
                .map(step -> step * power)
                .filter(width -> width >= least)
                .findFirst()
                .orElse(10 * power);
    }

    private String groupOf(ResultIndex.Row row) {
        return switch (grouping) {
            case LINE -> row.group().get(IndexField.LINE);
            case PRODUCT -> row.group().get(IndexField.PRODUCT);
            case INSTRUMENT -> requireNonNullElse(row.instrument(), "");
            case SHIFT -> shiftAt(Instant.ofEpochMilli(row.position().time()));
        };
    }

    private String shiftAt(Instant time) {
        if (shift == null || !shift.contains(time)) {
            shift = shifts.at(time).orElse(null);
        }
        return shift == null ? "" : shift.shift();
    }

    private Optional<Limit> limitOfProduct(String group) {
        return grouping == SampleHistory.Grouping.PRODUCT
                ? limitOf(index.first(IndexedTopic.SAMPLES, query.where(IndexField.PRODUCT, group)))
                : Optional.empty();
    }

    private static Optional<Limit> limitOf(Optional<Sample> sample) {
        return sample.map(Sample::getCheck).map(Check::getLimit);
    }

    private static boolean fails(ResultIndex.Row row) {
        return row.group().get(IndexField.STATE).equals(Outcome.FAIL.name());
    }
}
