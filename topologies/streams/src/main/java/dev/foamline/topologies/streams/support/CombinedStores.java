package dev.foamline.topologies.streams.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps all stores of a task inside one of them, each under a prefix of its own. A task then opens one database and has one
 * changelog, which saves a short run most of its time. The live application keeps the separate stores that were released.
 */
final class CombinedStores {
    /** Begins the keys of every part. No text does, so the host's own keys stay apart. */
    private static final byte PART = (byte) 0xFF;

    /** These follow a part's name. */
    private static final byte BEFORE_KEYS = 0;

    private static final byte KEY = 1;
    private static final byte AFTER_KEYS = 2;

    /** The outermost layer of each task's host. */
    private final Map<TaskId, StateStore> hosts = new ConcurrentHashMap<>();

    /** For the one store of a sub-topology that holds the others. It must be logged, and not cached. */
    KeyValueBytesStoreSupplier host(String name) {
        return CheckedRocksDbStore.supplier(name, hosts::put);
    }

    /** For any other store. It must not be logged. */
    KeyValueBytesStoreSupplier part(String name) {
        return new KeyValueBytesStoreSupplier() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                return new Part(name);
            }

            @Override
            public String metricsScope() {
                return "combined";
            }
        };
    }

    @SuppressWarnings("NullAway.Init") // Streams calls init first
    private final class Part implements KeyValueStore<Bytes, byte[]>, WriteBackHost {
        private final String name;
        private final byte[] prefix;
        private final Slot slot = new Slot();
        private TaskId task;
        private volatile boolean open;
        private boolean fenced;

        Part(String name) {
            this.name = name;
            byte[] text = name.getBytes(UTF_8);
            this.prefix =
                    ByteBuffer.allocate(1 + text.length).put(PART).put(text).array();
        }

        @Override
        public void init(StateStoreContext context, StateStore root) {
            task = context.taskId();
            fenced = false;
            context.register(root, (key, value) -> {});
            open = true;
        }

        @Override
        public void close() {
            open = false;
            clearCache();
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Slot slot() {
            return slot;
        }

        @Override
        public boolean persistent() {
            return false;
        }

        @Override
        public boolean isOpen() {
            return open;
        }

        @Override
        public Position getPosition() {
            return Position.emptyPosition();
        }

        @Override
        public byte @Nullable [] get(Bytes key) {
            return host().get(keyOf(key));
        }

        @Override
        public void put(Bytes key, byte @Nullable [] value) {
            if (!fenced) {
                // A scan runs on to the first key beyond its range, and would otherwise pass all that this part has
                // deleted.
                host().put(bound(BEFORE_KEYS), new byte[0]);
                host().put(bound(AFTER_KEYS), new byte[0]);
                fenced = true;
            }
            host().put(keyOf(key), value);
        }

        @Override
        public byte @Nullable [] putIfAbsent(Bytes key, byte[] value) {
            byte[] before = get(key);
            if (before == null) {
                put(key, value);
            }
            return before;
        }

        @Override
        public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
            entries.forEach(entry -> put(entry.key, entry.value));
        }

        @Override
        public byte @Nullable [] delete(Bytes key) {
            byte[] before = get(key);
            put(key, null);
            return before;
        }

        @Override
        public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
            return new Scan(host().range(lower(from), upper(to)), prefix.length + 1);
        }

        @Override
        public KeyValueIterator<Bytes, byte[]> reverseRange(@Nullable Bytes from, @Nullable Bytes to) {
            return new Scan(host().reverseRange(lower(from), upper(to)), prefix.length + 1);
        }

        @Override
        public KeyValueIterator<Bytes, byte[]> all() {
            return range(null, null);
        }

        @Override
        public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(P start, S serializer) {
            Bytes whole = keyOf(Bytes.wrap(serializer.serialize(null, start)));
            return new Scan(host().prefixScan(whole.get(), new ByteArraySerializer()), prefix.length + 1);
        }

        @Override
        public long approximateNumEntries() {
            return host().approximateNumEntries();
        }

        @SuppressWarnings("unchecked") // under its serdes, a store holds bytes
        private KeyValueStore<Bytes, byte[]> host() {
            return (KeyValueStore<Bytes, byte[]>)
                    ((WrappedStateStore<?, ?, ?>) requireNonNull(hosts.get(task))).wrapped();
        }

        private Bytes lower(@Nullable Bytes key) {
            return key == null ? bound(KEY) : keyOf(key);
        }

        /** Keys are text, so none begins with the last byte. */
        private Bytes upper(@Nullable Bytes key) {
            return keyOf(key == null ? Bytes.wrap(new byte[] {PART}) : key);
        }

        private Bytes bound(byte which) {
            return Bytes.wrap(ByteBuffer.allocate(prefix.length + 1)
                    .put(prefix)
                    .put(which)
                    .array());
        }

        private Bytes keyOf(Bytes key) {
            return Bytes.wrap(ByteBuffer.allocate(prefix.length + 1 + key.get().length)
                    .put(prefix)
                    .put(KEY)
                    .put(key.get())
                    .array());
        }
    }

    private record Scan(KeyValueIterator<Bytes, byte[]> entries, int prefixLength)
            implements KeyValueIterator<Bytes, byte[]> {
        @Override
        public boolean hasNext() {
            return entries.hasNext();
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            KeyValue<Bytes, byte[]> next = entries.next();
            return KeyValue.pair(withoutPrefix(next.key), next.value);
        }

        @Override
        public Bytes peekNextKey() {
            return withoutPrefix(entries.peekNextKey());
        }

        @Override
        public void close() {
            entries.close();
        }

        private Bytes withoutPrefix(Bytes key) {
            return Bytes.wrap(Arrays.copyOfRange(key.get(), prefixLength, key.get().length));
        }
    }
}
