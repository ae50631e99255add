package dev.foamline.topologies.flow;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Asks for commits often, so that an alert is quick, except while a backlog is worked off. New events then wait their turn in
 * any case, and rare commits nearly double the rate. Set {@code commit.interval.ms} to the longest that may be.
 */
final class Pace {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);
    private static final long BETWEEN_COMMITS_MILLIS = 50;
    private static final long WINDOW_MILLIS = 500;

    /** Raw events of this many bytes in a window are a backlog. A thousand live instruments send a twentieth of it. */
    private static final long BACKLOG_BYTES = 1_000_000;

    /** A thread commits all its tasks together, so only one of them need ask. */
    private static final ThreadLocal<long[]> ASKED_AT = ThreadLocal.withInitial(() -> new long[1]);

    private final LongAdder bytes = new LongAdder();
    private long windowEnd;
    private boolean busy;

    void count(int eventBytes) {
        bytes.add(eventBytes);
    }

    /** For one processor of each task. */
    void keep(ProcessingContext context) {
        context.schedule(Instant.EPOCH, BETWEEN_LOOKS, PunctuationType.WALL_CLOCK_TIME, now -> {
            long[] askedAt = ASKED_AT.get();
            if (!isBusy(now) && now - askedAt[0] >= BETWEEN_COMMITS_MILLIS) {
                askedAt[0] = now;
                context.commit();
            }
        });
    }

    /** Passes every record on as it is. */
    <T> FixedKeyProcessor<String, T, T> keeper() {
        return new ContextualFixedKeyProcessor<>() {
            @Override
            public void init(FixedKeyProcessorContext<String, T> context) {
                super.init(context);
                keep(context);
            }

            @Override
            public void process(FixedKeyRecord<String, T> record) {
                context().forward(record);
            }
        };
    }

    private synchronized boolean isBusy(long now) {
        if (now >= windowEnd) {
            busy = bytes.sumThenReset() > BACKLOG_BYTES;
            windowEnd = now + WINDOW_MILLIS;
        }
        return busy;
    }
}
