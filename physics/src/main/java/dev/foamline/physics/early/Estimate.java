package dev.foamline.physics.early;

import java.util.List;

/**
 * A prediction of the steady reading.
 *
 * @param after seconds since the set point's first reading
 * @param channels the latest temperatures, and the signals that will go with them, in the order of a reading
 * @param halfWidth of the 95 % interval on conductivity, as a fraction
 * @param tau L²/(π²·α), the time constant of the slowest mode, in seconds
 * @param unsettled how far the plate that is furthest from its steady signal still is from it, as a fraction
 */
public record Estimate(double after, List<Double> channels, double halfWidth, double tau, double unsettled) {
    /** Proportional to conductivity. */
    public double perKelvin(int signals) {
        return (channels.get(2) + channels.get(1 + signals)) / (channels.get(0) - channels.get(1));
    }

    /** Seconds from now until a signal moves by less than {@code step}, a fraction, in {@code period} seconds. */
    public double untilStepsBelow(double step, double period) {
        return Math.max(0, tau * StrictMath.log(unsettled * -StrictMath.expm1(-period / tau) / step));
    }
}
