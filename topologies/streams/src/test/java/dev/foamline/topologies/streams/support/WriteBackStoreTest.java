package dev.foamline.topologies.streams.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.topologies.rules.store.SortedStore;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WriteBackStoreTest {
    private static final String NAME = "store";

    @TempDir
    Path folder;

    private MockProcessorContext<String, String> context;
    private KeyValueStore<String, String> store;

    @BeforeEach
    void open() {
        context = new MockProcessorContext<>(new Properties(), new TaskId(0, 0), folder.toFile());
        store = Stores.keyValueStoreBuilder(CheckedRocksDbStore.supplier(NAME), Serdes.String(), Serdes.String())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void allProcessorsSeeAValueAtOnceAndTheStoreGetsItAtTheCommit() {
        store.put("gone", "old");
        buffered().put("kept", "first");
        buffered().put("kept", "second");
        buffered().put("gone", null);

        assertThat(buffered().get("kept")).isEqualTo("second");
        assertThat(buffered().get("gone")).isNull();
        assertThat(store.get("kept")).isNull();
        cache().flushCache();
        assertThat(store.get("kept")).isEqualTo("second");
        assertThat(store.get("gone")).isNull();
    }

    @Test
    void aScanSeesWhatIsNotWrittenYet() {
        store.put("a", "stored");
        store.put("b", "stored");
        buffered().put("b", null);
        buffered().put("c", "new");

        assertThat(buffered().first("a", "z", 10)).map(SortedStore.Entry::key).containsExactly("a", "c");
    }

    @Test
    void aTaskThatIsClosedOrBecomesAStandbyForgetsWhatItDidNotCommit() {
        buffered().put("key", "before becoming a standby");
        cache().clearCache();
        assertThat(buffered().get("key")).isNull();

        buffered().put("key", "before closing");
        store.close();
        store.init(context.getStateStoreContext(), store);
        cache().flushCache();
        assertThat(store.get("key")).isNull();
    }

    @Test
    void itHoldsOnlySoMany() {
        IntStream.range(0, 5000).forEach(i -> buffered().put("key " + i, "value"));

        assertThat(store.get("key 0")).isEqualTo("value");
    }

    private SortedStore<String> buffered() {
        return StreamsStore.buffered(context, NAME);
    }

    /** As Streams sees it. */
    private CachedStateStore<?, ?> cache() {
        return (CachedStateStore<?, ?>) store;
    }
}
