package dev.foamline.topologies.streams.verdicts;

import java.util.HashSet;
import java.util.Set;

/**
 * The samples that a task has written during a burst of input, and that have not yet come back to it through their topic. A sweep
 * that began before them would have to be made again. Times are in epoch milliseconds.
 */
final class ReturningSamples {
    /** Two commits under a backlog. A sample that takes longer is no longer waited for. */
    static final long MAX_WAIT_MILLIS = 4000;

    private final Set<String> ids = new HashSet<>();
    private long since;

    void written(String id, long now) {
        if (ids.isEmpty()) {
            since = now;
        }
        ids.add(id);
    }

    void returned(String id) {
        ids.remove(id);
    }

    boolean areAwaited(long now) {
        if (Math.abs(now - since) > MAX_WAIT_MILLIS) {
            ids.clear();
        }
        return !ids.isEmpty();
    }
}
