package dev.foamline.topologies.streams.support;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;

/**
 * Streams' own store, except that a scan which met a damaged or unreadable block throws when it is closed. RocksDB ends such a scan
 * early and keeps the error in the iterator's status, which Streams 4.4 never reads. A failed sample could then be missed.
 */
public final class CheckedRocksDbStore extends RocksDBStore implements WriteBackHost {
    private static final String METRICS_SCOPE = "rocksdb";
    private static final Field UNDER_TRANSACTION = field("StagedMergeIterator", "baseIterator");
    private static final Field NATIVE_ITERATOR = field("RocksDbIterator", "iter");

    private final BiConsumer<TaskId, StateStore> onOpen;
    private final Slot slot = new Slot();
    private Map<TopicPartition, Long> committedOffsets = Map.of();
    private boolean written;

    private CheckedRocksDbStore(String name, BiConsumer<TaskId, StateStore> onOpen) {
        super(name, METRICS_SCOPE);
        this.onOpen = onOpen;
    }

    /** In place of {@code Stores.persistentKeyValueStore}. The files are the same. */
    public static KeyValueBytesStoreSupplier supplier(String name) {
        return supplier(name, (task, root) -> {});
    }

    /** {@code onOpen} gets the store's outermost layer whenever a task opens it. */
    static KeyValueBytesStoreSupplier supplier(String name, BiConsumer<TaskId, StateStore> onOpen) {
        return new KeyValueBytesStoreSupplier() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                return new CheckedRocksDbStore(name, onOpen);
            }

            @Override
            public String metricsScope() {
                return METRICS_SCOPE;
            }
        };
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        super.init(context, root);
        onOpen.accept(context.taskId(), root);
    }

    @Override
    public Slot slot() {
        return slot;
    }

    @Override
    public synchronized void put(Bytes key, byte @Nullable [] value) {
        written = true;
        super.put(key, value);
    }

    @Override
    public synchronized void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        written = true;
        super.putAll(entries);
    }

    /** Streams would write the same offset again to each store of a task, and each would then have to be saved to the disk. */
    @Override
    public synchronized void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (written || changelogOffsets.isEmpty() || !changelogOffsets.equals(committedOffsets)) {
            super.commit(changelogOffsets);
            committedOffsets = new HashMap<>(changelogOffsets);
            written = false;
        }
    }

    @Override
    public synchronized void close() {
        clearCache();
        committedOffsets = Map.of();
        super.close();
    }

    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
        return new CheckedScan(super.range(from, to));
    }

    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> reverseRange(@Nullable Bytes from, @Nullable Bytes to) {
        return new CheckedScan(super.reverseRange(from, to));
    }

    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> all() {
        return new CheckedScan(super.all());
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> reverseAll() {
        return new CheckedScan(super.reverseAll());
    }

    @Override
    public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(P prefix, S serializer) {
        return new CheckedScan(super.prefixScan(prefix, serializer));
    }

    private final class CheckedScan implements KeyValueIterator<Bytes, byte[]> {
        private final KeyValueIterator<Bytes, byte[]> scan;

        CheckedScan(KeyValueIterator<Bytes, byte[]> scan) {
            this.scan = scan;
        }

        @Override
        public boolean hasNext() {
            return scan.hasNext();
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            return scan.next();
        }

        @Override
        public Bytes peekNextKey() {
            return scan.peekNextKey();
        }

        /** Not only at its end: entries of the open transaction still come after the stored ones have stopped. */
        @Override
        public void close() {
            try (scan) {
                // A range whose ends are in the wrong order has no native iterator.
                if (inside(NATIVE_ITERATOR, inside(UNDER_TRANSACTION, scan)) instanceof RocksIterator stored
                        && stored.isOwningHandle()) {
                    stored.status();
                }
            } catch (RocksDBException | IllegalAccessException e) {
                throw new ProcessorStateException("the store " + name() + " could not be read to its end", e);
            }
        }
    }

    private static Object inside(Field field, Object iterator) throws IllegalAccessException {
        return field.getDeclaringClass().isInstance(iterator) ? field.get(iterator) : iterator;
    }

    private static Field field(String owner, String name) {
        try {
            Field field = Class.forName(RocksDBStore.class.getPackageName() + "." + owner)
                    .getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Kafka Streams has no " + owner + "." + name, e);
        }
    }
}
