package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.rules.store.SortedStore;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;

/** A state store of Kafka Streams, as the rules use it. */
public record StreamsStore<V>(KeyValueStore<String, V> store) implements SortedStore<V> {
    public static <V> StreamsStore<V> of(ProcessingContext context, String name) {
        return new StreamsStore<>(context.<KeyValueStore<String, V>>getStateStore(name));
    }

    /** For a store that was added as buffered. See {@link WriteBackStore} for what that suits. */
    public static <V> SortedStore<V> buffered(ProcessingContext context, String name) {
        WriteBackHost host =
                context.<WrappedStateStore<?, ?, ?>>getStateStore(name).findInner(WriteBackHost.class);
        return host.slot().bufferFor(StreamsStore.<V>of(context, name));
    }

    @Override
    public @Nullable V get(String key) {
        return store.get(key);
    }

    @Override
    public void put(String key, @Nullable V value) {
        store.put(key, value);
    }

    @Override
    public List<Entry<V>> first(String from, String to, int max) {
        return take(store.range(from, to), max);
    }

    @Override
    public List<Entry<V>> last(String from, String to, int max) {
        return take(store.reverseRange(from, to), max);
    }

    @Override
    public void forEachBetween(String from, String to, Consumer<V> action) {
        visit(store.range(from, to), action);
    }

    @Override
    public void forEachWithPrefix(String prefix, Consumer<V> action) {
        visit(store.prefixScan(prefix, new StringSerializer()), action);
    }

    @Override
    public void forEachValue(Consumer<V> action) {
        visit(store.all(), action);
    }

    private List<Entry<V>> take(KeyValueIterator<String, V> entries, int max) {
        try (entries) {
            List<Entry<V>> taken = new ArrayList<>();
            while (taken.size() < max && entries.hasNext()) {
                KeyValue<String, V> next = entries.next();
                taken.add(new Entry<>(next.key, next.value));
            }
            return taken;
        }
    }

    private void visit(KeyValueIterator<String, V> entries, Consumer<V> action) {
        try (entries) {
            entries.forEachRemaining(entry -> action.accept(entry.value));
        }
    }
}
