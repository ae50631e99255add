package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.rules.store.SortedStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is put as objects, and writes each key once, when its task commits. Streams' own cache would encode every value that is
 * put. The limit is in entries, so this is for values that are small or are in memory anyway. They must not be changed later.
 */
final class WriteBackStore<V> implements SortedStore<V> {
    private static final int MAX_UNWRITTEN = 4096;

    private final SortedStore<V> store;
    private final Map<String, @Nullable V> unwritten = new LinkedHashMap<>();

    WriteBackStore(SortedStore<V> store) {
        this.store = store;
    }

    void flush() {
        unwritten.forEach(store::put);
        unwritten.clear();
    }

    @Override
    public @Nullable V get(String key) {
        V value = unwritten.get(key);
        return value != null || unwritten.containsKey(key) ? value : store.get(key);
    }

    @Override
    public void put(String key, @Nullable V value) {
        unwritten.put(key, value);
        if (unwritten.size() > MAX_UNWRITTEN) {
            flush();
        }
    }

    @Override
    public List<Entry<V>> first(String from, String to, int max) {
        flush();
        return store.first(from, to, max);
    }

    @Override
    public List<Entry<V>> last(String from, String to, int max) {
        flush();
        return store.last(from, to, max);
    }

    @Override
    public void forEachBetween(String from, String to, Consumer<V> action) {
        flush();
        store.forEachBetween(from, to, action);
    }

    @Override
    public void forEachWithPrefix(String prefix, Consumer<V> action) {
        flush();
        store.forEachWithPrefix(prefix, action);
    }

    @Override
    public void forEachValue(Consumer<V> action) {
        flush();
        store.forEachValue(action);
    }
}
