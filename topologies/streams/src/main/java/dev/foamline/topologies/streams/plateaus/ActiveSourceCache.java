package dev.foamline.topologies.streams.plateaus;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.topologies.rules.plateaus.SourceSnapshot;
import dev.foamline.topologies.rules.plateaus.SourceTracker;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamThreadLoad;
import dev.foamline.topologies.streams.support.StreamsStore;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * The hot path. Sources that are sending stay in memory as objects, and are encoded only for a commit, because that costs
 * as much as hundreds of readings. The stores then hold everything: a snapshot, and the readings since.
 *
 * <p>Of a source that is working off a backlog, only the latest summary is worth the later stages' time, so it is deferred rather than
 * sent. The clock only paces this: the last summary is always sent.
 */
final class ActiveSourceCache {
    static final String SNAPSHOTS = "sources";
    static final String TAILS = "source-tails";
    static final String PENDING_SUMMARIES = "owed-summaries";

    /** A deferred summary is sent when no readings come, or else after this long. */
    static final Duration MAX_SUMMARY_DELAY = Duration.ofSeconds(5);

    /** While the broker has a backlog, each summary is soon out of date, and would only make the backlog last longer. */
    private static final long MAX_BACKLOG_DELAY_MILLIS = 60_000;

    private static final long IDLE_MILLIS = 400;
    private static final int MAX_IN_MEMORY = 1500;

    /** Readings a second since its last summary, beyond which a source is catching up. Meters are read far more slowly. */
    private static final double CATCH_UP_READINGS_PER_SECOND = 30;

    private static final class ActiveSource {
        final SourceTracker source;
        final ReadingsSinceSnapshot tail;
        long shownAt;
        long shownUntil;

        ActiveSource(SourceTracker source, ReadingsSinceSnapshot tail) {
            this.source = source;
            this.tail = tail;
        }
    }

    private final ProcessingContext context;
    private final SortedStore<SourceSnapshot> snapshots;
    private final SortedStore<byte[]> tails;
    private final DeferredWorkQueue pendingSummaries;
    private final Map<String, ActiveSource> memory = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, ActiveSource> eldest) {
            return size() > MAX_IN_MEMORY;
        }
    };
    private final AtomicLong lastEventAt;
    private long paidAt;

    /**
     * Made anew whenever its task starts, so memory never outlives an aborted transaction.
     *
     * @param lastEventAt shared by all tasks, since one that only waits for its thread is not idle
     */
    ActiveSourceCache(ProcessingContext context, AtomicLong lastEventAt, BiConsumer<String, InstrumentUpdate> later) {
        this.lastEventAt = lastEventAt;
        this.context = context;
        this.paidAt = context.currentSystemTimeMs();
        this.snapshots = StreamsStore.buffered(context, SNAPSHOTS);
        this.tails = StreamsStore.buffered(context, TAILS);
        this.pendingSummaries = new DeferredWorkQueue(
                context,
                PENDING_SUMMARIES,
                StreamsStore.buffered(context, PENDING_SUMMARIES),
                this::isSummaryDue,
                (id, extent) -> {
                    Optional.ofNullable(find(id)).ifPresent(live -> publishSummary(live, later));
                    return 0;
                });
    }

    /** Throws IllegalArgumentException with the reason, and changes nothing, if the event cannot be used. */
    void apply(String id, InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
        lastEventAt.lazySet(context.currentSystemTimeMs());
        ActiveSource live = find(id);
        try {
            if (live != null && live.source.isContinuedBy(event)) {
                addReadings(id, live, requireNonNull(event.getReadings()), out);
                return;
            }
            SourceSnapshot after = SourceTracker.advance(
                    live == null ? null : live.source.snapshot(), event, out, (setPoint, block) -> {});
            snapshots.put(id, after);
            memory.remove(id);
            if (live != null) {
                live.tail.delete();
                // An end sends the summary itself.
                if (after.state().getEnded() && !live.source.hasEnded()) {
                    pendingSummaries.drop(id);
                }
            }
        } catch (RuntimeException e) {
            memory.remove(id);
            throw e;
        }
    }

    private void addReadings(
            String id, ActiveSource live, ReadingBatch batch, BiConsumer<String, InstrumentUpdate> out) {
        boolean changed = live.source.addReadings(batch, out);
        if (!live.tail.add(batch)) {
            snapshots.put(id, live.source.snapshot());
        }
        if (changed
                && live.source.next() - live.shownUntil
                        > CATCH_UP_READINGS_PER_SECOND
                                * (1 + (context.currentSystemTimeMs() - live.shownAt) / 1000.0)) {
            pendingSummaries.add(id);
        } else if (changed) {
            publishSummary(live, out);
        }
    }

    private boolean isSummaryDue() {
        long now = context.currentSystemTimeMs();
        boolean due = now - paidAt
                > (StreamThreadLoad.current().isAnyThreadBehind(now)
                        ? MAX_BACKLOG_DELAY_MILLIS
                        : MAX_SUMMARY_DELAY.toMillis());
        paidAt = due ? now : paidAt;
        return due || now - lastEventAt.get() > IDLE_MILLIS;
    }

    private void publishSummary(ActiveSource live, BiConsumer<String, InstrumentUpdate> out) {
        live.source.publishCurrent(out);
        live.shownAt = context.currentSystemTimeMs();
        live.shownUntil = live.source.next();
    }

    private @Nullable ActiveSource find(String id) {
        ActiveSource known = memory.get(id);
        SourceSnapshot snapshot = known == null ? snapshots.get(id) : null;
        if (snapshot == null) {
            return known;
        }
        ActiveSource live = new ActiveSource(
                new SourceTracker(id, snapshot, (setPoint, block) -> {}), new ReadingsSinceSnapshot(tails, id));
        // What these gave was sent, or deferred, when they came.
        live.tail.load(live.source::next, readings -> live.source.addReadings(readings, (instrument, update) -> {}));
        live.shownAt = context.currentSystemTimeMs();
        live.shownUntil = live.source.next();
        memory.put(id, live);
        return live;
    }
}
