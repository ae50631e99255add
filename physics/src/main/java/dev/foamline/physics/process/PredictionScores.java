package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Interval;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How the predictions that were given did against their samples, beside holding the last sample that was known at the time. */
public final class PredictionScores {
    private int count;
    private int held;
    private double squares;
    private double lastSampleSquares;

    /** Makes scores of no sample. */
    public PredictionScores() {}

    /** Scores each sample that has a prediction, and another sample known before it was made. They may be in any order. */
    public void addAll(Collection<ProcessSample> samples, Function<ProcessSample, @Nullable Interval> predictions) {
        Deque<ProcessSample> unknown =
                new ArrayDeque<>(samples.stream().sorted().toList());
        ProcessSample last = null;
        for (ProcessSample sample : samples.stream()
                .sorted(Comparator.comparingLong(ProcessSample::made))
                .toList()) {
            while (!unknown.isEmpty() && unknown.getFirst().known() <= sample.made()) {
                ProcessSample known = unknown.removeFirst();
                last = last == null || known.made() >= last.made() ? known : last;
            }
            Interval predicted = predictions.apply(sample);
            if (predicted != null && last != null) {
                count++;
                held += predicted.low() <= sample.value() && sample.value() <= predicted.high() ? 1 : 0;
                squares += (predicted.value() - sample.value()) * (predicted.value() - sample.value());
                lastSampleSquares += (last.value() - sample.value()) * (last.value() - sample.value());
            }
        }
    }

    /** Returns how many samples were scored. */
    public int count() {
        return count;
    }

    /** Returns the root mean square of the predictions' errors, or null if none was scored. */
    public @Nullable Double error() {
        return count == 0 ? null : Math.sqrt(squares / count);
    }

    /** Returns that of holding the last sample, or null. */
    public @Nullable Double lastSampleError() {
        return count == 0 ? null : Math.sqrt(lastSampleSquares / count);
    }

    /** Returns the share of the samples that were within their interval, or null. */
    public @Nullable Double coverage() {
        return count == 0 ? null : (double) held / count;
    }
}
