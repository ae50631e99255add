package dev.foamline.physics.process;

import java.util.Comparator;

/**
 * One measured value of the property that is predicted.
 *
 * @param made the latest minute that was over when its panel was made
 * @param known the first minute whose panels may be corrected by it, which is after {@code made}
 */
public record ProcessSample(long made, long known, double value) implements Comparable<ProcessSample> {
    private static final Comparator<ProcessSample> AS_THEY_BECAME_KNOWN = Comparator.comparingLong(ProcessSample::known)
            .thenComparingLong(ProcessSample::made)
            .thenComparingDouble(ProcessSample::value);

    /** Throws IllegalArgumentException if it is known before it is made, or is not a number. */
    public ProcessSample {
        if (known <= made || !Double.isFinite(value)) {
            throw new IllegalArgumentException("a sample must be a number, and known after it is made");
        }
    }

    /** Returns the sample of a panel that was made at one time, and whose result was known at another. Both are epoch milliseconds. */
    public static ProcessSample of(long madeAt, long knownAt, double value) {
        long made = Minutes.overAt(madeAt);
        return new ProcessSample(made, Math.max(made + 1, Minutes.containing(knownAt)), value);
    }

    /** Orders samples as they became known. */
    @Override
    public int compareTo(ProcessSample other) {
        return AS_THEY_BECAME_KNOWN.compare(this, other);
    }
}
