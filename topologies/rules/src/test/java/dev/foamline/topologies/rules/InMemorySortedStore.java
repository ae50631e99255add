package dev.foamline.topologies.rules;

import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** A sorted store for tests. */
public final class InMemorySortedStore<V> implements SortedStore<V> {
    private final NavigableMap<String, V> entries = new TreeMap<>(StoreKeys.ORDER);

    /** How many ranges have been searched. */
    public int searches;

    @Override
    public V get(String key) {
        return entries.get(key);
    }

    @Override
    public void put(String key, V value) {
        entries.compute(key, (same, old) -> value);
    }

    @Override
    public List<SortedStore.Entry<V>> first(String from, String to, int max) {
        return take(range(from, to), max);
    }

    @Override
    public List<SortedStore.Entry<V>> last(String from, String to, int max) {
        return take(range(from, to).descendingMap(), max);
    }

    @Override
    public void forEachBetween(String from, String to, Consumer<V> action) {
        List.copyOf(range(from, to).values()).forEach(action);
    }

    @Override
    public void forEachWithPrefix(String prefix, Consumer<V> action) {
        entries.tailMap(prefix).entrySet().stream()
                .takeWhile(entry -> entry.getKey().startsWith(prefix))
                .map(Map.Entry::getValue)
                .toList()
                .forEach(action);
    }

    @Override
    public void forEachValue(Consumer<V> action) {
        List.copyOf(entries.values()).forEach(action);
    }

    /** As in Kafka Streams, a range whose ends are in the wrong order is empty. */
    private NavigableMap<String, V> range(String from, String to) {
        searches++;
        return StoreKeys.ORDER.compare(from, to) > 0
                ? Collections.emptyNavigableMap()
                : entries.subMap(from, true, to, true);
    }

    private List<SortedStore.Entry<V>> take(NavigableMap<String, V> range, int max) {
        List<SortedStore.Entry<V>> taken = new ArrayList<>();
        for (Map.Entry<String, V> entry : range.entrySet()) {
            if (taken.size() == max) {
                break;
            }
            taken.add(new SortedStore.Entry<>(entry.getKey(), entry.getValue()));
        }
        return taken;
    }
}
