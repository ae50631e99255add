package dev.foamline.topologies.plateaus;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.topologies.flow.Chores;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The hot path. Sources that are sending stay in memory as objects, because decoding and encoding a source's state costs
 * as much as hundreds of readings. The stores still hold everything at each commit: a snapshot, and the few readings since.
 */
final class LiveSources {
    static final String SNAPSHOTS = "sources";
    static final String TAILS = "source-tails";
    static final String OWED = "owed-summaries";

    private static final int MOST_IN_MEMORY = 1500;

    /** In bytes: some 32 readings. */
    private static final int LONGEST_TAIL = 1300;

    /**
     * A source whose summary changes twice within this time is working off a backlog, and only its latest is worth the later
     * stages' time. The clock only paces this: the last summary is always sent.
     */
    private static final Duration PACE = Duration.ofMillis(400);

    private static final class Live {
        final Source source;
        byte[] tail;
        long shownAt = Long.MIN_VALUE;

        Live(Source source, byte[] tail) {
            this.source = source;
            this.tail = tail;
        }
    }

    private final ProcessingContext context;
    private final KeyValueStore<String, SourceState> snapshots;
    private final KeyValueStore<String, byte[]> tails;
    private final Chores owed;
    private final Map<String, Live> memory = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Live> eldest) {
            return size() > MOST_IN_MEMORY;
        }
    };

    /** Made anew whenever its task starts, so memory never outlives an aborted transaction. */
    LiveSources(ProcessingContext context, BiConsumer<String, InstrumentUpdate> later) {
        this.context = context;
        this.snapshots = context.getStateStore(SNAPSHOTS);
        this.tails = context.getStateStore(TAILS);
        this.owed = new Chores(context, context.getStateStore(OWED), PACE, (id, extent) -> {
            Optional.ofNullable(find(id)).ifPresent(live -> show(live, later));
            return 0;
        });
    }

    /** Throws IllegalArgumentException with the reason, and changes nothing, if the event cannot be used. */
    void apply(String id, InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
        Live live = find(id);
        try {
            if (live != null && live.source.isContinuedBy(event)) {
                proceed(id, live, requireNonNull(event.getReadings()), out);
            } else {
                snapshots.put(
                        id,
                        Source.advance(live == null ? null : live.source.state(), event, out, (setPoint, block) -> {}));
                if (live != null && live.tail.length > 0) {
                    tails.put(id, null);
                }
                memory.remove(id);
            }
        } catch (RuntimeException e) {
            memory.remove(id);
            throw e;
        }
    }

    private void proceed(String id, Live live, ReadingBatch batch, BiConsumer<String, InstrumentUpdate> out) {
        boolean changed = live.source.proceed(batch, out);
        ByteBuffer values = batch.getValues().duplicate();
        int held = live.tail.length;
        if (held + values.remaining() > LONGEST_TAIL) {
            snapshots.put(id, live.source.state());
            live.tail = new byte[0];
            if (held > 0) {
                tails.put(id, null);
            }
        } else {
            live.tail = Arrays.copyOf(live.tail, held + values.remaining());
            values.get(live.tail, held, values.remaining());
            tails.put(id, live.tail);
        }
        if (changed && context.currentSystemTimeMs() - PACE.toMillis() < live.shownAt) {
            owed.add(id);
        } else if (changed) {
            show(live, out);
        }
    }

    private void show(Live live, BiConsumer<String, InstrumentUpdate> out) {
        live.source.show(out);
        live.shownAt = context.currentSystemTimeMs();
    }

    private @Nullable Live find(String id) {
        Live live = memory.get(id);
        SourceState snapshot = live == null ? snapshots.get(id) : null;
        if (snapshot != null) {
            live = new Live(
                    new Source(id, snapshot, (setPoint, block) -> {}), requireNonNullElse(tails.get(id), new byte[0]));
            if (live.tail.length > 0) {
                // What these gave was sent when they came.
                boolean unused = live.source.proceed(
                        new ReadingBatch(snapshot.getNext(), ByteBuffer.wrap(live.tail)), (instrument, update) -> {});
            }
            memory.put(id, live);
        }
        return live;
    }
}
