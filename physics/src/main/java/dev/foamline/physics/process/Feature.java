package dev.foamline.physics.process;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number that is made from one minute's signals: a signal, or the ratio of two, or the square of how far either is from usual.
 *
 * @param divisor null unless it is a ratio
 * @param centre the usual value of the signal or the ratio
 */
public record Feature(String signal, @Nullable String divisor, double centre, boolean squared) {
    /** A ratio whose divisor has fallen to nothing counts as this many times its usual value. */
    private static final double MAX_RATIO = 10;

    /** Returns its value, which is NaN if a reading is, or if both of a ratio are zero. A plain signal ignores the second reading. */
    public double of(double reading, double divisorReading) {
        double offset = (divisor == null ? reading : ratio(reading, divisorReading)) - centre;
        return squared ? offset * offset : offset;
    }

    /** Returns whether it is one signal, as it was read. */
    public boolean isPlain() {
        return divisor == null && !squared;
    }

    /** Returns the one or two signals that it reads. */
    public List<String> signals() {
        return divisor == null ? List.of(signal) : List.of(signal, divisor);
    }

    /** With no centre yet, a divisor of zero gives no ratio. */
    private double ratio(double reading, double divisorReading) {
        double ratio = Math.max(0, reading) / Math.max(0, divisorReading);
        return centre > 0 ? Math.min(ratio, MAX_RATIO * centre) : Double.isInfinite(ratio) ? Double.NaN : ratio;
    }
}
