package dev.foamline.physics.process;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A line's signals as one panel met them. Each is counted back from the time when the panel passed its place, if that is stated. */
public final class PanelSignals {
    /** A line's speed is taken to stay as it was last read for this many minutes. */
    private static final int MAX_SPEED_AGE = 20;

    private final SignalHistory history;
    private final SignalTiming timing;
    private final long made;
    private double @Nullable [] speeds;

    /** {@code made} is the latest minute that was over when the panel was made. */
    public PanelSignals(SignalHistory history, SignalTiming timing, long made) {
        this.history = history;
        this.timing = timing;
        this.made = made;
    }

    /**
     * Returns how many minutes before it was made the panel passed a signal's place. That is 0 if no place is stated. It is empty
     * if the line's speed is not known for all of the way.
     */
    public OptionalInt statedLag(String signal) {
        Double distance = timing.distances().get(signal);
        if (distance == null) {
            return OptionalInt.of(timing.lags().getOrDefault(signal, 0));
        }
        double left = distance;
        for (int age = 0; age <= SignalTiming.MAX_LAG; age++) {
            double speed = speedAt(age);
            if (Double.isNaN(speed)) {
                break;
            }
            left -= Math.max(0, speed);
            if (left <= 0) {
                return OptionalInt.of(age);
            }
        }
        return OptionalInt.empty();
    }

    /** Returns a signal's means, newest first, from its stated lag back. A minute with no reading is NaN. */
    public double[] means(String signal, int count) {
        OptionalInt lag = statedLag(signal);
        if (lag.isPresent()) {
            return history.means(signal, made - lag.getAsInt(), count);
        }
        double[] unknown = new double[count];
        Arrays.fill(unknown, Double.NaN);
        return unknown;
    }

    /** Returns the lot of a material that was in use {@code lag} minutes before its stated lag, or null if none is known. */
    public @Nullable String lot(String material, int lag) {
        // Lots last far longer than the way to the saw, so an unknown speed leaves the lot known.
        return history.lot(material, made - statedLag(material).orElse(0) - lag);
    }

    private double speedAt(int age) {
        // Most panels are at the saw within the hour, so the rest of the history is read only for one that stood still.
        if (speeds == null || speeds.length <= age + MAX_SPEED_AGE) {
            speeds = history.means(requireNonNull(timing.speed()), made, 2 * (age + MAX_SPEED_AGE + 1));
        }
        for (int at = age; at <= age + MAX_SPEED_AGE; at++) {
            if (!Double.isNaN(speeds[at])) {
                return speeds[at];
            }
        }
        return Double.NaN;
    }
}
