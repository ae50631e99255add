package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.rules.store.SortedStore;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The last offset of each input that a task's stores reflect, kept beside them. A consumer group's offsets can expire, be reset
 * or be lost by a broker. Streams would then apply old records to newer stores, and count them twice.
 */
public final class InputPositions {
    /** The store of an application's first sub-topology. Each further one needs its own, whose name ends in this. */
    public static final String STORE = "input-positions";

    /** A record came that the stores already reflect. Nothing of its transaction is committed. */
    public static final class InputRewoundException extends IllegalStateException {
        private static final long serialVersionUID = 1;

        InputRewoundException(RecordMetadata origin, long last) {
            super("the consumer group's offset in " + origin.topic() + "-" + origin.partition() + " went back from "
                    + (last + 1) + " to " + origin.offset());
        }
    }

    private final SortedStore<Long> store;

    InputPositions(ProcessingContext context, String store) {
        this.store = StreamsStore.buffered(context, store);
    }

    /**
     * Guards a source of a topology that was built without {@link TopologyBuilder}, and commits its records as that would.
     * {@code onTaskStart} is as {@link Wiring#taskStarts}.
     */
    public static void guard(Topology topology, String source, Runnable onTaskStart) {
        ProcessorSupplier<Object, Object, Void, Void> guard = new ProcessorSupplier<>() {
            @Override
            public Processor<Object, Object, Void, Void> get() {
                return new Guard(onTaskStart);
            }

            @Override
            public Set<StoreBuilder<?>> stores() {
                return Set.of(builder(CheckedRocksDbStore.supplier(STORE)));
            }
        };
        topology.addProcessor(STORE, guard, source);
    }

    static StoreBuilder<KeyValueStore<String, Long>> builder(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.Long());
    }

    /** Throws {@link InputRewoundException} unless the record comes after all earlier ones of its topic. */
    void advanceTo(RecordMetadata origin) {
        Long last = store.get(origin.topic());
        if (last != null && origin.offset() <= last) {
            throw new InputRewoundException(origin, last);
        }
        store.put(origin.topic(), origin.offset());
    }

    @SuppressWarnings("NullAway.Init") // Streams calls init first
    private static final class Guard implements Processor<Object, Object, Void, Void> {
        private final Runnable onTaskStart;
        private ProcessingContext context;
        private InputPositions positions;
        private AdaptiveCommitter committer;

        Guard(Runnable onTaskStart) {
            this.onTaskStart = onTaskStart;
        }

        @Override
        public void init(ProcessorContext<Void, Void> context) {
            onTaskStart.run();
            this.context = context;
            this.positions = new InputPositions(context, STORE);
            this.committer = new AdaptiveCommitter(context);
        }

        @Override
        public void process(Record<Object, Object> record) {
            positions.advanceTo(context.recordMetadata().orElseThrow());
            committer.afterRecord(true);
        }
    }
}
