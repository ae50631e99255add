package dev.foamline.topologies.streams.support;

import java.time.Duration;

/**
 * What one stream thread has to do, and so when it should commit. A thread commits all its tasks together. A thread that keeps up
 * commits any output at once, so that alerts are quick. One that is behind commits ever more rarely, because new events must wait
 * their turn in any case, and each commit stores every source that has changed. Times are in epoch milliseconds.
 */
public final class StreamThreadLoad {
    /** The longest that work stays uncommitted. {@code commit.interval.ms} should be longer. */
    public static final Duration MAX_COMMIT_DELAY = Duration.ofSeconds(2);

    private static final long MIN_BACKLOG_DELAY_MILLIS = 50;

    /** While deferred work goes on. Each commit would take as long as a step of it. */
    private static final long BULK_DELAY_MILLIS = 250;

    /** For work that nobody waits for, such as a reading that changes no result. */
    private static final long QUIET_DELAY_MILLIS = 400;

    private static final long NEVER = -1;
    private static final ThreadLocal<StreamThreadLoad> CURRENT = ThreadLocal.withInitial(StreamThreadLoad::new);

    private InputBacklog backlog = new InputBacklog();
    private long behindSince = NEVER;
    private long uncommittedSince = NEVER;
    private boolean moreToCome;
    private boolean hasOutput;
    private boolean hasBulkWork;

    /** How many records of the last poll no processor has taken yet. Too many if Streams has dropped some. */
    private int waiting;

    StreamThreadLoad() {}

    public static StreamThreadLoad current() {
        return CURRENT.get();
    }

    /**
     * For the thread's consumer to call, because Streams does not show a processor whether more records are waiting. Streams polls
     * again only when it has processed all that it has.
     *
     * @param behind whether the broker has more records than these
     */
    public void polled(int records, boolean behind, long now) {
        waiting = records;
        moreToCome = false;
        if (behind) {
            noteBacklog(now);
        }
        endBacklogIfDone();
        backlog.report(this, behind, now);
    }

    /** Whether any thread of this one's topology, in this process, has a backlog of input. */
    public boolean isAnyThreadBehind(long now) {
        return backlog.exists(now);
    }

    void joinTopology(InputBacklog shared) {
        backlog = shared;
    }

    void tookRecord(boolean withOutput, long now) {
        if (waiting == 0) {
            // Streams has kept it from an earlier poll, while its task was starting or paused. It may have kept many.
            noteBacklog(now);
        }
        waiting = Math.max(0, waiting - 1);
        endBacklogIfDone();
        noteWork(withOutput, now);
    }

    void didDeferredWork(boolean moreIsLeft, long now) {
        hasBulkWork = moreIsLeft;
        noteWork(true, now);
    }

    boolean hasUncommittedWork() {
        return uncommittedSince != NEVER;
    }

    /** If this returns true, the caller must ask for the commit. */
    boolean takeCommitIfDue(long now) {
        // A clock that is set back must not hold a commit up.
        if (uncommittedSince == NEVER || (now >= uncommittedSince && now - uncommittedSince < delay(now))) {
            return false;
        }
        uncommittedSince = NEVER;
        hasOutput = false;
        hasBulkWork = false;
        return true;
    }

    private void noteBacklog(long now) {
        moreToCome = true;
        if (behindSince == NEVER) {
            behindSince = now;
        }
    }

    /** The last records of a backlog are committed as soon as they are done. */
    private void endBacklogIfDone() {
        if (behindSince != NEVER && !moreToCome && waiting == 0) {
            behindSince = NEVER;
            hasOutput = true;
        }
    }

    private long delay(long now) {
        if (behindSince != NEVER) {
            return Math.max(MIN_BACKLOG_DELAY_MILLIS, Math.min(MAX_COMMIT_DELAY.toMillis(), (now - behindSince) / 2));
        } else if (waiting > 0 || !hasOutput) {
            return QUIET_DELAY_MILLIS;
        }
        return hasBulkWork ? BULK_DELAY_MILLIS : 0;
    }

    private void noteWork(boolean withOutput, long now) {
        hasOutput |= withOutput;
        if (uncommittedSince == NEVER) {
            uncommittedSince = now;
        }
    }
}
