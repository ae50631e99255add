package dev.foamline.physics.process;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When each signal acts on a panel, as far as people know it. The model searches for the lags of all other signals.
 *
 * @param maxLag the longest lag that is searched, in minutes
 * @param lags by signal or material, how long before the saw it acts, in minutes
 * @param distances by signal or material, how far before the saw it acts
 * @param speed the signal that has the line's speed, in the unit of the distances each minute; null only if there are none
 */
public record SignalTiming(
        int maxLag,
        Map<String, Integer> lags,
        Map<String, Double> distances,
        @Nullable String speed) {
    /** The longest lag that may be stated or searched, and the longest time that a panel may take to the saw, in minutes. */
    public static final int MAX_LAG = 720;

    /** The longest lag that is searched unless people say otherwise, in minutes. */
    public static final int DEFAULT_MAX_LAG = 60;

    /** No reading that is more minutes than this before a panel bears on its prediction. */
    public static final int MAX_REACH = 2 * MAX_LAG + LagWindow.MAX_WIDTH + SignalProfile.MAX_LOOK_BACK;

    /** Throws IllegalArgumentException if a lag or a distance is impossible. */
    public SignalTiming {
        if (maxLag < 0 || maxLag > MAX_LAG || lags.values().stream().anyMatch(lag -> lag < 0 || lag > MAX_LAG)) {
            throw new IllegalArgumentException("a lag must be from 0 to " + MAX_LAG / 60 + " h");
        } else if (distances.values().stream().anyMatch(distance -> !(distance >= 0) || distance.isInfinite())) {
            throw new IllegalArgumentException("a distance from the saw must be 0 or more");
        } else if (!distances.isEmpty() && speed == null) {
            throw new IllegalArgumentException("a distance from the saw needs the signal that has the line's speed");
        } else if (lags.keySet().stream().anyMatch(distances::containsKey)) {
            throw new IllegalArgumentException("a signal has a lag or a distance, and not both");
        }
        lags = Collections.unmodifiableMap(new TreeMap<>(lags));
        distances = Collections.unmodifiableMap(new TreeMap<>(distances));
    }

    /** Returns the timing of a line of which nothing is known. */
    public static SignalTiming searched(int maxLag) {
        return new SignalTiming(maxLag, Map.of(), Map.of(), null);
    }

    /** Returns whether people have given this signal's lag or distance. */
    public boolean isStated(String signal) {
        return lags.containsKey(signal) || distances.containsKey(signal);
    }
}
