package dev.foamline.topologies.rules.store;

import dev.foamline.topologies.rules.store.SortedStore.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the last entries of some owners in memory, where most searches end. Opening a search of the store costs as much as judging a
 * panel. All changes to an owner that is searched here must be made here too.
 */
public final class LastEntriesCache<V> {
    private static final int MAX_ENTRIES_EACH = 32;
    private static final int MAX_OWNERS = 1024;

    /** All entries of one owner from {@code floor} on. */
    private final class Tail {
        final NavigableMap<String, V> entries = new TreeMap<>(StoreKeys.ORDER);
        String floor = "";

        boolean covers(String key) {
            return StoreKeys.ORDER.compare(key, floor) >= 0;
        }

        void add(String key, V value) {
            entries.put(key, value);
            if (entries.size() > MAX_ENTRIES_EACH) {
                entries.pollFirstEntry();
                floor = entries.firstKey();
            }
        }

        NavigableMap<String, V> between(String from, String to) {
            return StoreKeys.ORDER.compare(from, to) > 0 ? new TreeMap<>() : entries.subMap(from, true, to, true);
        }
    }

    private final SortedStore<V> store;
    private final Map<String, Tail> tails = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Tail> eldest) {
            return size() > MAX_OWNERS;
        }
    };

    public LastEntriesCache(SortedStore<V> store) {
        this.store = store;
    }

    /** Each method is as the store's, for the keys that {@link StoreKeys#of} makes from the owner and an id. */
    public @Nullable V get(String owner, String id) {
        String key = StoreKeys.of(owner, id);
        Tail tail = tailOf(owner);
        return tail.covers(key) ? tail.entries.get(key) : store.get(key);
    }

    public void put(String owner, String id, @Nullable V value) {
        String key = StoreKeys.of(owner, id);
        store.put(key, value);
        Tail tail = tails.get(owner);
        if (tail != null && value == null) {
            tail.entries.remove(key);
        } else if (tail != null && value != null && tail.covers(key)) {
            tail.add(key, value);
        }
    }

    public List<Entry<V>> first(String owner, String fromId, String toId, int max) {
        String from = StoreKeys.of(owner, fromId);
        String to = StoreKeys.of(owner, toId);
        Tail tail = tailOf(owner);
        return tail.covers(from) ? take(tail.between(from, to), max) : store.first(from, to, max);
    }

    public List<Entry<V>> last(String owner, String fromId, String toId, int max) {
        String from = StoreKeys.of(owner, fromId);
        String to = StoreKeys.of(owner, toId);
        Tail tail = tailOf(owner);
        List<Entry<V>> found = take(tail.between(from, to).descendingMap(), max);
        return found.size() == max || tail.covers(from) ? found : store.last(from, to, max);
    }

    private Tail tailOf(String owner) {
        Tail tail = tails.get(owner);
        if (tail == null) {
            tail = new Tail();
            // One more than it keeps, so that it knows whether it has them all.
            for (Entry<V> entry : store.last(StoreKeys.of(owner, ""), StoreKeys.end(owner), MAX_ENTRIES_EACH + 1)) {
                tail.add(entry.key(), entry.value());
            }
            tails.put(owner, tail);
        }
        return tail;
    }

    private List<Entry<V>> take(Map<String, V> entries, int max) {
        List<Entry<V>> taken = new ArrayList<>();
        for (Map.Entry<String, V> entry : entries.entrySet()) {
            if (taken.size() == max) {
                break;
            }
            taken.add(new Entry<>(entry.getKey(), entry.getValue()));
        }
        return taken;
    }
}
