package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.rules.store.SortedStore;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * The innermost layer of a state store, which gives a {@link WriteBackStore} the life of one of Streams' own caches. Streams has no
 * other way to run code just before a commit. The store must call {@link #clearCache} when it closes.
 */
public interface WriteBackHost extends StateStore, CachedStateStore<byte[], byte[]> {
    /** Holds the one buffer that all processors of a task share for a store. */
    final class Slot {
        private @Nullable WriteBackStore<?> buffer;

        @SuppressWarnings("unchecked") // a store has one type of value
        <V> SortedStore<V> bufferFor(SortedStore<V> store) {
            if (buffer == null) {
                buffer = new WriteBackStore<>(store);
            }
            return (SortedStore<V>) buffer;
        }
    }

    Slot slot();

    @Override
    default void flushCache() {
        WriteBackStore<?> buffer = slot().buffer;
        if (buffer != null) {
            buffer.flush();
        }
    }

    @Override
    default void clearCache() {
        slot().buffer = null;
    }

    @Override
    default boolean setFlushListener(CacheFlushListener<byte[], byte[]> listener, boolean sendOldValues) {
        return false;
    }
}
