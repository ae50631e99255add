package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How the latest predictions did. Each was made without its own sample, and before the model was fitted to it.
 *
 * @param trials oldest first, at most 100
 * @param proven true once they have clearly beaten the last sample, and for as long as they then stay ahead of it
 */
public record TrackRecord(List<Trial> trials, boolean proven) {
    /** That of a line's first model. */
    public static final TrackRecord NONE = new TrackRecord(List.of(), false);

    /** No fewer trials can prove a model. */
    public static final int MIN_TRIALS = 12;

    private static final int MAX_TRIALS = 100;

    /** The chance that a model which is no better is taken to be, at one look. */
    private static final double SIGNIFICANCE = 0.025;

    /** Over so many trials, a lead of this share of the last sample's error is enough. A few wild samples would hide it from the test. */
    private static final int LONG_RECORD = 40;

    private static final double MIN_LONG_LEAD = 0.1;

    /** A mistyped sample counts as if it had missed by so many standard deviations. */
    private static final double MAX_SCORE = 4;

    /**
     * One sample against what was said of it.
     *
     * @param error the prediction less the sample
     * @param deviation the standard deviation that the model itself gave its prediction
     * @param lastSampleError the latest sample that was known then, less this one
     */
    public record Trial(double error, double deviation, double lastSampleError) {}

    /** Copies the list. */
    public TrackRecord {
        trials = List.copyOf(trials);
    }

    /** Returns the root mean square of the predictions' errors, or NaN if there are none. */
    public double error() {
        return rootMeanSquare(trials, Trial::error);
    }

    /** Returns that of holding the last sample, or NaN. */
    public double lastSampleError() {
        return rootMeanSquare(trials, Trial::lastSampleError);
    }

    /** The record with these trials too. */
    TrackRecord with(List<Trial> added) {
        List<Trial> all = Stream.concat(trials.stream(), added.stream())
                .skip(Math.max(0, trials.size() + added.size() - MAX_TRIALS))
                .toList();
        if (all.size() < MIN_TRIALS) {
            return new TrackRecord(all, false);
        }
        // Absolute errors, so that one wild sample does not decide.
        ValueSummary lead = ValueSummary.of(all.stream()
                .mapToDouble(trial -> Math.abs(trial.lastSampleError) - Math.abs(trial.error))
                .toArray());
        double needed =
                Statistics.criticalT(2 * SIGNIFICANCE, all.size() - 1) * lead.deviation() / Math.sqrt(all.size());
        if (all.size() >= LONG_RECORD) {
            needed = Math.min(needed, MIN_LONG_LEAD * Statistics.mean(all, trial -> Math.abs(trial.lastSampleError)));
        }
        return new TrackRecord(all, lead.mean() > (proven ? 0 : needed));
    }

    /** The factor, 1 or more, by which the model's own deviations have been too small. It is larger while the trials are few. */
    double widening() {
        if (trials.isEmpty()) {
            return 1;
        }
        double scores = rootMeanSquare(trials, trial -> Math.min(MAX_SCORE, Math.abs(trial.error) / trial.deviation));
        return Math.max(1, scores) * Statistics.criticalT(0.05, Math.max(MIN_TRIALS, trials.size())) / Interval.Z;
    }

    private static double rootMeanSquare(List<Trial> trials, ToDoubleFunction<Trial> error) {
        return Math.sqrt(trials.stream()
                .mapToDouble(error)
                .map(each -> each * each)
                .average()
                .orElse(Double.NaN));
    }
}
