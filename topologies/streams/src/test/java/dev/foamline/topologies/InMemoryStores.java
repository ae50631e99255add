package dev.foamline.topologies;

import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.streams.support.WriteBackHost;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/** Keeps a topology's stores in memory. With no changelogs to check, each store checks the size of what it is given. */
final class InMemoryStores implements Wiring {
    @Override
    public Optional<KeyValueBytesStoreSupplier> temporaryStore(String name) {
        return Optional.of(new Supplier(name));
    }

    private static final class SizeCheckingStore extends InMemoryKeyValueStore implements WriteBackHost {
        private final Slot slot = new Slot();

        SizeCheckingStore(String name) {
            super(name);
        }

        @Override
        public Slot slot() {
            return slot;
        }

        @Override
        public synchronized void put(Bytes key, byte[] value) {
            TestPipeline.assertFitsInARecord(name(), key.get(), value);
            super.put(key, value);
        }
    }

    private record Supplier(String name) implements KeyValueBytesStoreSupplier {
        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new SizeCheckingStore(name);
        }

        @Override
        public String metricsScope() {
            return "in-memory";
        }
    }
}
