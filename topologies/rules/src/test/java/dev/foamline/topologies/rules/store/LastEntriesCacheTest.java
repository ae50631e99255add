package dev.foamline.topologies.rules.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.topologies.rules.InMemorySortedStore;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LastEntriesCacheTest {
    private final InMemorySortedStore<Integer> store = new InMemorySortedStore<>();
    private LastEntriesCache<Integer> cache = new LastEntriesCache<>(store);

    /** With fewer ids than it keeps, with about as many, and with far more. */
    @ParameterizedTest
    @ValueSource(ints = {10, 60, 70, 400})
    void everyAnswerIsTheStores(int ids) {
        Random random = new Random(ids);
        Supplier<String> anyId = () -> random.nextInt(10) == 0 ? "" : Integer.toString(1000 + random.nextInt(ids));
        for (int step = 0; step < 8000; step++) {
            String owner = random.nextBoolean() ? "a" : "ab";
            // Owners fill and empty in turn.
            boolean removes = random.nextInt(10) < (step / 1000 % 2 == 0 ? 2 : 9);
            cache.put(owner, anyId.get(), removes ? null : step);
            if (random.nextInt(500) == 0) {
                cache = new LastEntriesCache<>(store);
            }

            String from = anyId.get();
            String to = anyId.get();
            int max = 1 + random.nextInt(3);
            assertThat(cache.get(owner, from)).isEqualTo(store.get(StoreKeys.of(owner, from)));
            assertThat(cache.first(owner, from, to, max))
                    .isEqualTo(store.first(StoreKeys.of(owner, from), StoreKeys.of(owner, to), max));
            assertThat(cache.last(owner, from, to, max))
                    .isEqualTo(store.last(StoreKeys.of(owner, from), StoreKeys.of(owner, to), max));
        }
    }

    @Test
    void aSearchAmongTheLastEntriesDoesNotAskTheStore() {
        for (int id = 1000; id < 1100; id++) {
            cache.put("a", Integer.toString(id), id);
        }
        assertThat(cache.get("a", "1099")).isEqualTo(1099);
        store.searches = 0;

        assertThat(cache.last("a", "", "2", 1))
                .extracting(SortedStore.Entry::value)
                .containsExactly(1099);
        assertThat(cache.first("a", "1090", "2", 1))
                .extracting(SortedStore.Entry::value)
                .containsExactly(1090);
        assertThat(store.searches).isZero();
    }
}
