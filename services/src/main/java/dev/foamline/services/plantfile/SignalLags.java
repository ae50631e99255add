package dev.foamline.services.plantfile;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.physics.units.Dimension;
import org.jspecify.annotations.Nullable;

/** Reads when a signal acts, for the plant file and for flags alike. */
public final class SignalLags {
    private static final double SECONDS_PER_MINUTE = 60;
    private static final double MAX_DISTANCE = 10_000;

    private SignalLags() {}

    /** A lag, to the nearest minute. */
    public static int minutes(Setting lag) {
        return (int) Math.round(
                lag.quantity(Dimension.TIME, 0, SECONDS_PER_MINUTE * SignalTiming.MAX_LAG) / SECONDS_PER_MINUTE);
    }

    public static double metres(Setting distance) {
        return distance.quantity(Dimension.LENGTH, 0, MAX_DISTANCE);
    }

    /** How far a line moves in a minute if its speed reads 1 in this unit. Throws IllegalArgumentException if it is no unit of speed. */
    public static double metresPerMinute(@Nullable String unit) {
        return unit == null
                ? 1
                : SECONDS_PER_MINUTE * Dimension.SPEED.unit(unit).factor();
    }
}
