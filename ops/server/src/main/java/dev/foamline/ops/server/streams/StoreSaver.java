package dev.foamline.ops.server.streams;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.internals.StreamThread;
import org.apache.kafka.streams.processor.internals.Task;
import org.apache.kafka.streams.state.internals.RocksDBStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.FlushOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/**
 * Saves an application's stores. By itself RocksDB writes a store to disk only when its buffer is full, which may take weeks. After
 * a crash the rest comes from the changelog, which by then may have dropped its tombstones. Streams 4.4 has no call for this, so
 * it reaches into {@link RocksDBStore}.
 */
record StoreSaver(KafkaStreams streams, Set<String> stores) {
    /** Starts to write what is committed in each store, and does not wait. A store with nothing new writes nothing. */
    void saveAll() {
        try {
            for (Object thread :
                    List.copyOf((List<?>) field(KafkaStreams.class, "threads").get(streams))) {
                for (Task task : ((StreamThread) thread).readyOnlyAllTasks()) {
                    saveStoresOf(task);
                }
            }
        } catch (ReflectiveOperationException | RocksDBException e) {
            throw new IllegalStateException("the stores cannot be saved: " + e, e);
        }
    }

    private void saveStoresOf(Task task) throws ReflectiveOperationException, RocksDBException {
        for (String name : stores) {
            StateStore store = task.store(name);
            while (store instanceof WrappedStateStore<?, ?, ?> layer) {
                store = layer.wrapped();
            }
            if (store instanceof RocksDBStore database) {
                save(database);
            }
        }
    }

    private static void save(RocksDBStore store) throws ReflectiveOperationException, RocksDBException {
        // The store closes under the same lock.
        synchronized (store) {
            if (!store.isOpen()) {
                return;
            }
            try (FlushOptions options =
                    new FlushOptions().setWaitForFlush(false).setAllowWriteStall(true)) {
                Field families = field(RocksDBStore.class, "cfAccessor");
                RocksDB database = (RocksDB) field(RocksDBStore.class, "db").get(store);
                Method offsets = families.getType().getDeclaredMethod("offsetsColumnFamily");
                offsets.setAccessible(true);
                // Both at once, so that the data and its changelog offset stay in step.
                database.flush(options, List.of(database.getDefaultColumnFamily(), (ColumnFamilyHandle)
                        offsets.invoke(families.get(store))));
            }
        }
    }

    private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
