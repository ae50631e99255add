package dev.foamline.topologies.streams.support;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks for commits on behalf of one processor, when {@link StreamThreadLoad} says that one is due. Streams commits after every
 * punctuation, so its timer runs only while there is work to commit.
 */
final class AdaptiveCommitter {
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(20);

    private final ProcessingContext context;
    private final StreamThreadLoad thread = StreamThreadLoad.current();
    private @Nullable Cancellable timer;

    AdaptiveCommitter(ProcessingContext context) {
        this.context = context;
    }

    /** Call for each record that comes from a topic. {@code hasOutput} says whether another stage or a person may be waiting for it. */
    void afterRecord(boolean hasOutput) {
        thread.tookRecord(hasOutput, context.currentSystemTimeMs());
        commitWhenDue(context.currentSystemTimeMs());
    }

    /** Call after each step of deferred work. */
    void afterDeferredWork(boolean moreIsLeft) {
        thread.didDeferredWork(moreIsLeft, context.currentSystemTimeMs());
        commitWhenDue(context.currentSystemTimeMs());
    }

    private void commitWhenDue(long now) {
        if (thread.takeCommitIfDue(now)) {
            context.commit();
        }
        if (timer == null && thread.hasUncommittedWork()) {
            timer = context.schedule(CHECK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::commitWhenDue);
        } else if (timer != null && !thread.hasUncommittedWork()) {
            timer.cancel();
            timer = null;
        }
    }
}
