package dev.foamline.physics.process;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.fitting.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The samples that a model is fitted to, in the order of making, with the signals that each of them met. */
final class TrainingSet {
    /** A signal's habits are taken from around so many samples. */
    private static final int SAMPLES_SURVEYED = 15;

    final List<ProcessSample> samples;
    final SignalTiming timing;
    final long[] made;

    /** Scaled to a mean of 0 and a standard deviation of 1, and rounded, so that the search takes the same turns in any unit. */
    final double[] values;

    final double mean;
    final double scale;

    /** Of the signals that are read often enough, by name. */
    final List<SignalProfile> profiles = new ArrayList<>();

    final List<String> materials;

    private final List<PanelSignals> panels;
    private final Map<String, double[][]> readings = new HashMap<>();
    private final Map<Map.Entry<String, Integer>, List<String>> lots = new HashMap<>();

    TrainingSet(List<ProcessSample> given, SignalHistory history, SignalTiming timing) {
        this.samples = given.stream()
                .sorted(Comparator.comparingLong(ProcessSample::made))
                .toList();
        this.timing = timing;
        this.made = samples.stream().mapToLong(ProcessSample::made).toArray();
        this.panels = samples.stream()
                .map(sample -> new PanelSignals(history, timing, sample.made()))
                .toList();
        ValueSummary spread = ValueSummary.of(
                samples.stream().mapToDouble(ProcessSample::value).toArray());
        this.mean = spread.mean();
        this.scale = spread.deviation() > 0 ? spread.deviation() : 1;
        this.values = samples.stream()
                .mapToDouble(sample -> (float) ((sample.value() - mean) / scale))
                .toArray();
        long newest = made[made.length - 1];
        this.materials = List.copyOf(new TreeSet<>(history.materials(newest)));
        List<PanelSignals> surveyed = IntStream.range(0, SAMPLES_SURVEYED)
                .map(i -> (i + 1) * size() / SAMPLES_SURVEYED - 1)
                .filter(i -> i >= 0)
                .distinct()
                .mapToObj(panels::get)
                .toList();
        Set<String> signals = new TreeSet<>();
        LongStream.of(made)
                .forEach(minute -> signals.addAll(history.signals(minute - SignalProfile.MAX_INTERVAL, minute)));
        for (String signal : signals) {
            SignalProfile.survey(signal, surveyed).ifPresent(this::read);
        }
    }

    /** How many minutes of a signal the search may read. */
    static int span(SignalTiming timing, String signal) {
        return timing.isStated(signal) ? LagWindow.MAX_WIDTH : timing.maxLag() + LagWindow.MAX_WIDTH / 2 + 1;
    }

    int size() {
        return made.length;
    }

    /** A signal's trusted value at each sample, for each lag. */
    double[][] readings(String signal) {
        return requireNonNull(readings.get(signal));
    }

    /** The lot of each sample. One that is not known is empty. */
    List<String> lots(String material, int lag) {
        return lots.computeIfAbsent(
                Map.entry(material, lag),
                first -> panels.stream()
                        .map(panel -> requireNonNullElse(panel.lot(material, lag), ""))
                        .toList());
    }

    /** The mean stated lag of a signal over the samples, in minutes. */
    double statedLag(String signal) {
        return panels.stream()
                .flatMapToInt(panel -> panel.statedLag(signal).stream())
                .average()
                .orElse(0);
    }

    /** The usual time from one sample to the next, in minutes. */
    double spacing() {
        return Math.max(
                1,
                Statistics.median(IntStream.range(1, size())
                        .mapToDouble(i -> (double) (made[i] - made[i - 1]))
                        .toArray()));
    }

    private void read(SignalProfile habits) {
        int span = span(timing, habits.name());
        double[][] byLag = new double[span][size()];
        double[] levels = new double[size()];
        for (int i = 0; i < size(); i++) {
            SignalTrace trace = new SignalTrace(panels.get(i), habits, span);
            levels[i] = trace.trustedMean();
            for (int lag = 0; lag < span; lag++) {
                byLag[lag][i] = trace.trusted(lag);
            }
        }
        ValueSummary spread = ValueSummary.of(levels);
        if (2 * spread.count() >= size()) {
            readings.put(habits.name(), byLag);
            profiles.add(new SignalProfile(
                    habits.name(),
                    habits.interval(),
                    habits.frozenAfter(),
                    spread.low(),
                    spread.high(),
                    spread.deviation()));
        }
    }
}
