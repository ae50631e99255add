package dev.foamline.physics.process;

import java.time.Instant;

/** Numbers the minutes in which signals are summed up. Minute n ends at n × 60 s after the epoch, and includes that moment. */
public final class Minutes {
    private static final long MILLIS = 60_000;

    private Minutes() {}

    /** Returns the minute that a reading at this time belongs to, which is also the first that can know of an event then. */
    public static long containing(long epochMillis) {
        return -Math.floorDiv(-epochMillis, MILLIS);
    }

    /** Returns the latest minute that is over at this time. A panel that is made then sees no later one. */
    public static long overAt(long epochMillis) {
        return Math.floorDiv(epochMillis, MILLIS);
    }

    /** Returns the last moment of a minute. */
    public static Instant end(long minute) {
        return Instant.ofEpochMilli(minute * MILLIS);
    }

    /**
     * Returns the mean of a minute's readings. It keeps seven digits, so that the order of adding does not show, and a sensor that
     * repeats one number has exactly equal means.
     */
    public static float mean(double sum, long count) {
        return (float) (sum / (double) count);
    }
}
