package dev.foamline.topologies.flow;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keys of several parts that sort as their parts do. Ids hold no control characters, so NUL can separate them. */
public final class StoreKeys {
    private StoreKeys() {}

    public static String of(String owner, String id) {
        return owner + '\0' + id;
    }

    public static String of(String owner, Instant time, String id) {
        return of(owner, of(HexFormat.of().toHexDigits(time.toEpochMilli() ^ Long.MIN_VALUE), id));
    }

    /** Visits the values of one owner. */
    public static <V> void forEach(KeyValueStore<String, V> store, String owner, Consumer<V> action) {
        scan(store, of(owner, ""), owner + '\1', action);
    }

    /** Visits one owner's values whose time is at or after {@code from} and before {@code until}. */
    public static <V> void forEach(
            KeyValueStore<String, V> store, String owner, Instant from, Instant until, Consumer<V> action) {
        scan(store, of(owner, from, ""), of(owner, until, ""), action);
    }

    /** The values of an owner that has few. */
    public static <V> List<V> list(KeyValueStore<String, V> store, String owner) {
        List<V> values = new ArrayList<>();
        forEach(store, owner, values::add);
        return values;
    }

    private static <V> void scan(KeyValueStore<String, V> store, String from, String to, Consumer<V> action) {
        try (KeyValueIterator<String, V> entries = store.range(from, to)) {
            entries.forEachRemaining(entry -> action.accept(entry.value));
        }
    }
}
