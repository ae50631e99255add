package dev.foamline.topologies.rules.predictions;

import dev.foamline.physics.process.Minutes;
import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.SignalMean;
import dev.foamline.schemas.SignalReadings;
import dev.foamline.schemas.stages.MinuteSums;
import dev.foamline.schemas.stages.SignalSum;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rules.trust.TimeBounds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sums a batch of signals up by the minute, and joins such sums. */
public final class MinuteSummaries {
    /** The most signals and materials that a batch or a minute may have. */
    static final int MAX_SIGNALS = 200;

    private static final int MAX_ROWS = 2000;
    private static final int MAX_UNIT_LENGTH = 40;
    private static final Duration MAX_OFFSET = Duration.ofDays(36_500);

    private MinuteSummaries() {}

    /** In the order of time. Throws IllegalArgumentException with the reason if the batch cannot be used. */
    public static List<MinuteSums> of(ProcessEvent batch) {
        check(batch);
        NavigableMap<Long, MinuteSums> minutes = new TreeMap<>();
        Function<Long, MinuteSums> empty = minute ->
                new MinuteSums(Minutes.end(minute), new ArrayList<>(), new ArrayList<>(), batch.getSimulated());
        long[] times = batch.getOffsets().stream()
                .mapToLong(offset -> batch.getOrigin().toEpochMilli() + offset)
                .toArray();
        for (int from = 0, until = 0; from < times.length; from = until) {
            long minute = Minutes.containing(times[from]);
            while (until < times.length && Minutes.containing(times[until]) == minute) {
                until++;
            }
            for (SignalReadings signal : batch.getSignals()) {
                sum(signal, times, from, until)
                        .ifPresent(sum -> minutes.computeIfAbsent(minute, empty)
                                .getSignals()
                                .add(sum));
            }
        }
        batch.getLots()
                .forEach(lot -> minutes.computeIfAbsent(
                                Minutes.containing(lot.getAt().toEpochMilli()), empty)
                        .getLots()
                        .add(lot));
        return minutes.values().stream().map(sums -> join(null, sums)).toList();
    }

    /**
     * Readings that follow those that are known are added, and ones among them are repeats. A batch that begins no later than the
     * known ones starts the minute again, as when a file is imported anew with corrected values.
     */
    static MinuteSums join(@Nullable MinuteSums known, MinuteSums added) {
        Map<String, SignalSum> signals = new TreeMap<>();
        Map<String, LotReading> lots = new TreeMap<>();
        for (MinuteSums part : known == null ? List.of(added) : List.of(known, added)) {
            for (SignalSum sum : part.getSignals()) {
                if (signals.size() < MAX_SIGNALS || signals.containsKey(sum.getName())) {
                    signals.merge(sum.getName(), sum, MinuteSummaries::join);
                }
            }
            for (LotReading lot : part.getLots()) {
                if (lots.size() < MAX_SIGNALS || lots.containsKey(lot.getMaterial())) {
                    lots.merge(
                            lot.getMaterial(), lot, (old, next) -> next.getAt().isBefore(old.getAt()) ? old : next);
                }
            }
        }
        return new MinuteSums(
                added.getUntil(),
                List.copyOf(signals.values()),
                List.copyOf(lots.values()),
                added.getSimulated() || (known != null && known.getSimulated()));
    }

    static ProcessMinute published(String line, MinuteSums sums) {
        return new ProcessMinute(
                line,
                sums.getUntil(),
                sums.getSignals().stream()
                        .map(sum ->
                                new SignalMean(sum.getName(), sum.getUnit(), mean(sum), sum.getLow(), sum.getHigh()))
                        .toList(),
                sums.getSimulated());
    }

    static float mean(SignalSum sum) {
        return Minutes.mean(sum.getSum(), sum.getCount());
    }

    private static SignalSum join(SignalSum known, SignalSum added) {
        if (added.getFirstBefore() >= known.getFirstBefore()) {
            return added;
        } else if (added.getFirstBefore() >= known.getLastBefore()) {
            return known;
        }
        return SignalSum.newBuilder(known)
                .setSum(known.getSum() + added.getSum())
                .setCount(known.getCount() + added.getCount())
                .setLow(Math.min(known.getLow(), added.getLow()))
                .setHigh(Math.max(known.getHigh(), added.getHigh()))
                .setLastBefore(added.getLastBefore())
                .build();
    }

    private static Optional<SignalSum> sum(SignalReadings signal, long[] times, int from, int until) {
        long end = Minutes.end(Minutes.containing(times[from])).toEpochMilli();
        DoubleSummaryStatistics readings = new DoubleSummaryStatistics();
        long first = Long.MAX_VALUE;
        long last = 0;
        for (int row = from; row < until; row++) {
            float value = signal.getValues().get(row);
            if (Float.isFinite(value)) {
                readings.accept(value);
                first = Math.min(first, times[row]);
                last = times[row];
            }
        }
        return readings.getCount() == 0
                ? Optional.empty()
                : Optional.of(new SignalSum(
                        signal.getName(),
                        signal.getUnit(),
                        readings.getSum(),
                        (int) readings.getCount(),
                        (float) readings.getMin(),
                        (float) readings.getMax(),
                        (int) (end - first),
                        (int) (end - last)));
    }

    /** Throws IllegalArgumentException with the reason if the batch cannot be used. */
    public static void check(ProcessEvent batch) {
        TimeBounds.requireWithin("batch's origin", batch.getOrigin());
        List<Long> offsets = batch.getOffsets();
        Set<String> names = new HashSet<>();
        for (SignalReadings signal : batch.getSignals()) {
            if (!names.add(Ids.check("signal", signal.getName()))
                    || signal.getValues().size() != offsets.size()) {
                throw new IllegalArgumentException("signal " + signal.getName()
                        + " must be listed once, with a value for each of the batch's times");
            } else if (signal.getUnit() != null
                    && Ids.check("unit", signal.getUnit()).length() > MAX_UNIT_LENGTH) {
                throw new IllegalArgumentException("a unit may have at most " + MAX_UNIT_LENGTH + " characters");
            }
        }
        for (LotReading lot : batch.getLots()) {
            names.add(Ids.check("material", lot.getMaterial()));
            Ids.check("lot", lot.getLot());
            TimeBounds.requireWithin("time of a lot", lot.getAt());
        }
        if (names.size() > MAX_SIGNALS || offsets.size() > MAX_ROWS) {
            throw new IllegalArgumentException(
                    "a batch may have at most " + MAX_SIGNALS + " signals and materials, and " + MAX_ROWS + " times");
        }
        for (int row = 0; row < offsets.size(); row++) {
            if (offsets.get(row) < (row == 0 ? 0 : offsets.get(row - 1)) || offsets.get(row) > MAX_OFFSET.toMillis()) {
                throw new IllegalArgumentException("a batch's times must rise from its origin");
            }
        }
    }
}
