package dev.foamline.topologies.flow;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Work that is owed, done in turn between records. Asking twice for the same work does it once, and no transaction has to
 * hold a long job. The clock only paces it: what comes out in the end is the same.
 */
public final class Chores {
    private static final String OWNER = "chore";
    private static final Duration PAUSE = Duration.ofMillis(50);

    /** Reads or writes of a store in one turn. */
    private static final int TURN = 1000;

    /** Beyond this many, input waits for the chores. */
    private static final int MOST_OWED = 1000;

    private final KeyValueStore<String, String> store;
    private final ToIntBiFunction<String, String> worker;
    private final Map<String, String> owed = new LinkedHashMap<>();

    /** {@code worker} gets a chore's name and extent, and says how many entries it handled. It may add what is left. */
    public Chores(
            ProcessingContext context, KeyValueStore<String, String> store, ToIntBiFunction<String, String> worker) {
        this.store = store;
        this.worker = worker;
        StoreKeys.first(store, StoreKeys.of(OWNER, ""), StoreKeys.end(OWNER), Integer.MAX_VALUE)
                .forEach(chore -> owed.put(chore.key.substring(OWNER.length() + 1), chore.value));
        context.schedule(PAUSE, PunctuationType.WALL_CLOCK_TIME, now -> takeTurn());
    }

    public void add(String name) {
        add(name, "");
    }

    /** Of two extents under one name, the one that sorts higher is kept. */
    public void add(String name, String extent) {
        String known = owed.get(name);
        if (known == null || known.compareTo(extent) < 0) {
            owed.put(name, extent);
            store.put(StoreKeys.of(OWNER, name), extent);
        }
    }

    /** Call after each record. */
    public void keepUp() {
        if (owed.size() > MOST_OWED) {
            takeTurn();
        }
    }

    private void takeTurn() {
        for (int done = 0; done < TURN && !owed.isEmpty(); ) {
            String name = owed.keySet().iterator().next();
            String extent = requireNonNull(owed.remove(name));
            store.put(StoreKeys.of(OWNER, name), null);
            done += 1 + worker.applyAsInt(name, extent);
        }
    }
}
