package dev.foamline.physics.steady;

import org.jspecify.annotations.Nullable;

/**
 * A steady stretch of a set point. It keeps its value after it ends.
 *
 * @param mean the mean of the latest blocks that met the rule
 * @param confirmedAt when the rule was first met
 * @param confirmations at how many blocks it has been met
 * @param disturbed whether a disturbance or a gap has ended the plateau
 * @param earlierRatio the conductivity of the plateau that this one replaced over its own, or 1
 */
public record Plateau(Block mean, double confirmedAt, int confirmations, boolean disturbed, double earlierRatio) {
    /** Two stretches further apart than this fraction are two plateaus, even with no disturbance between them. */
    private static final double SAME_LEVEL = 0.005;

    static Plateau confirm(@Nullable Plateau earlier, Block mean) {
        if (earlier == null) {
            return new Plateau(mean, mean.span().end(), 1, false, 1);
        }
        double ratio = earlier.mean.conductivityRatio(mean);
        if (earlier.disturbed || Math.abs(ratio - 1) > SAME_LEVEL) {
            return new Plateau(mean, mean.span().end(), 1, false, ratio);
        }
        return new Plateau(mean, earlier.confirmedAt, earlier.confirmations + 1, false, earlier.earlierRatio);
    }

    /** Whether this plateau replaced one with a clearly different conductivity. */
    public boolean contradictsEarlier() {
        return Math.abs(earlierRatio - 1) > SAME_LEVEL;
    }

    Plateau disturb() {
        return new Plateau(mean, confirmedAt, confirmations, true, earlierRatio);
    }
}
