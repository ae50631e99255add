package dev.foamline.topologies.streams.support;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Whether any thread of a topology in this process is behind with its input. Times are in epoch milliseconds. */
final class InputBacklog {
    /** A thread that has not polled for this long may have ended. */
    private static final long MAX_SILENCE_MILLIS = 3000;

    private final Map<StreamThreadLoad, Long> behindAt = new ConcurrentHashMap<>();

    void report(StreamThreadLoad thread, boolean behind, long now) {
        if (behind) {
            behindAt.put(thread, now);
        } else {
            behindAt.remove(thread);
        }
    }

    boolean exists(long now) {
        behindAt.values().removeIf(at -> Math.abs(now - at) > MAX_SILENCE_MILLIS);
        return !behindAt.isEmpty();
    }
}
