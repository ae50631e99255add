package dev.foamline.topologies.rules.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Values by key, in the order of {@link StoreKeys#ORDER}. The rules keep their state through this, so they need no Kafka.
 * Both ends of every range are inclusive.
 */
public interface SortedStore<V> {
    /** One key with its value. */
    record Entry<V>(String key, V value) {}

    @Nullable
    V get(String key);

    /** A null value deletes the key. */
    void put(String key, @Nullable V value);

    /** Up to {@code max} entries of a range, lowest first. */
    List<Entry<V>> first(String from, String to, int max);

    /** Up to {@code max} entries of a range, highest first. */
    List<Entry<V>> last(String from, String to, int max);

    /** Visits the values of a range, lowest first, without holding them all in memory. */
    void forEachBetween(String from, String to, Consumer<V> action);

    /** Visits the values whose keys begin with {@code prefix}. */
    void forEachWithPrefix(String prefix, Consumer<V> action);

    /** Visits every value. Only for a store that stays small. */
    void forEachValue(Consumer<V> action);

    /** Returns the value that the key had, and changes nothing unless that is null. */
    default @Nullable V putIfAbsent(String key, V value) {
        V before = get(key);
        if (before == null) {
            put(key, value);
        }
        return before;
    }

    /** Returns the value that the key had. */
    default @Nullable V delete(String key) {
        V before = get(key);
        if (before != null) {
            put(key, null);
        }
        return before;
    }

    /** Replaces one set of entries by another, and writes only those that differ. */
    default void replace(Map<String, V> before, Map<String, V> after) {
        for (String key : before.keySet()) {
            if (!after.containsKey(key)) {
                put(key, null);
            }
        }
        after.forEach((key, value) -> {
            if (!value.equals(before.get(key))) {
                put(key, value);
            }
        });
    }

    /** Visits the values of one owner. */
    default void forEachOf(String owner, Consumer<V> action) {
        forEachBetween(StoreKeys.of(owner, ""), StoreKeys.end(owner), action);
    }

    /** Visits one owner's values whose time is at or after {@code from} and before {@code until}. */
    default void forEachOf(String owner, Instant from, Instant until, Consumer<V> action) {
        forEachBetween(StoreKeys.of(owner, from, ""), StoreKeys.of(owner, until, ""), action);
    }

    /** The values of an owner that has few. */
    default List<V> valuesOf(String owner) {
        List<V> values = new ArrayList<>();
        forEachOf(owner, values::add);
        return values;
    }
}
