package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Interval;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * What a model says of one panel.
 *
 * @param interval holds the value that a test of the panel would give; null if the model does not speak, or lacks its main signals
 * @param warnings why the interval is wider than usual, or is null though the model speaks
 */
public record Forecast(@Nullable Interval interval, List<SignalWarning> warnings) {
    /** A panel is predicted to fail if a test of it is at least this likely to. A miss costs more than a needless test. */
    public static final double FAILURE_PROBABILITY = 1.0 / 3;

    /** Panels that are predicted to fail belong to one run if no more than so many minutes lie between them. */
    public static final int MAX_GAP_IN_RUN = 10;

    /** Copies the list. */
    public Forecast {
        warnings = List.copyOf(warnings);
    }

    /** Returns the probability that a test would be outside these bounds, either of which may be null. It is 0 with no interval. */
    public double probabilityOutside(@Nullable Double min, @Nullable Double max) {
        if (interval == null) {
            return 0;
        }
        double spread = Math.sqrt(2) * interval.deviation();
        return (min == null ? 0 : Erf.erfc((interval.value() - min) / spread) / 2)
                + (max == null ? 0 : Erf.erfc((max - interval.value()) / spread) / 2);
    }

    /** Returns by how many standard deviations the value is outside these bounds, which is negative within them. */
    public double deviationsOutside(@Nullable Double min, @Nullable Double max) {
        if (interval == null) {
            return Double.NEGATIVE_INFINITY;
        }
        return Math.max(
                        min == null ? Double.NEGATIVE_INFINITY : min - interval.value(),
                        max == null ? Double.NEGATIVE_INFINITY : interval.value() - max)
                / interval.deviation();
    }
}
