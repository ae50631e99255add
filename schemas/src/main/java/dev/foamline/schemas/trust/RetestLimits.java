package dev.foamline.schemas.trust;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Limit;

/** The bounds of a retest, on which those who order one and those who judge it must agree. */
public final class RetestLimits {
    /** The most new tests that a policy may need. */
    public static final int MAX_TESTS = 10;

    /** The most known sources that an order may list. */
    public static final int MAX_KNOWN_SOURCES = 300;

    /** So that a value on the edge of the margin is within it. */
    private static final double ROUNDING = 1e-9;

    private RetestLimits() {}

    /** True if {@code value} is no more than {@code margin} outside the limit. All are SI. */
    public static boolean isWithinMargin(Limit limit, double value, double margin) {
        double allowed = margin * (1 + ROUNDING);
        return value - requireNonNullElse(limit.getMax(), Double.POSITIVE_INFINITY) <= allowed
                && requireNonNullElse(limit.getMin(), Double.NEGATIVE_INFINITY) - value <= allowed;
    }
}
