package dev.foamline.topologies.streams.support;

import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerde;
import dev.foamline.topologies.flow.Wiring;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** A topology under construction. Every store and internal topic has a fixed name, so that stages can be added later. */
public final class TopologyBuilder {
    private final StreamsBuilder builder = new StreamsBuilder();
    private final InputBacklog backlog = new InputBacklog();
    private final CombinedStores combined = new CombinedStores();
    private final StoreBuilder<?> rawPositions;
    private final SchemaRegistry registry;
    private final Wiring wiring;

    public TopologyBuilder(SchemaRegistry registry, Wiring wiring) {
        this.registry = registry;
        this.wiring = wiring;
        this.rawPositions = positions(InputPositions.STORE);
        builder.addStateStore(rawPositions);
    }

    /** What the handler makes of a raw topic's events. Records that it cannot use go to the dead letters. */
    public <E extends SpecificRecord, V> KStream<String, V> read(
            Topic<E> topic, Supplier<EventHandler<E, V>> handler, String... stores) {
        String name = topic.name();

        // Time comes from the events. A record's own timestamp is only passed on, so a wild one must not be.
        Consumed<byte[], byte[]> raw = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor(new WallclockTimestampExtractor())
                .withName(name + "-source");
        KStream<String, DeadLetteringProcessor.Outcome<V>> outcomes = builder.stream(wiring.sources(topic), raw)
                .process(
                        () -> new DeadLetteringProcessor<>(
                                new AvroDeserializer<>(topic.type(), registry), handler.get(), wiring),
                        Named.as(name + "-intake"),
                        Stream.concat(Stream.of(InputPositions.STORE), Stream.of(stores))
                                .toArray(String[]::new));
        wiring.sink(Topics.DEAD_LETTERS)
                .ifPresent(sink -> outcomes.flatMap((key, outcome) -> outcome.rejected())
                        .to(sink, Produced.with(Serdes.ByteArray(), serde(DeadLetter.class))));
        return outcomes.flatMapValues(DeadLetteringProcessor.Outcome::accepted);
    }

    public <T extends SpecificRecord> void write(KStream<String, T> stream, Topic<T> topic) {
        wiring.sink(topic).ifPresent(sink -> stream.to(sink, Produced.with(Serdes.String(), serde(topic.type()))));
    }

    public <T extends SpecificRecord> Repartitioned<String, T> repartitioned(String name, Class<T> type) {
        return Repartitioned.with(Serdes.String(), serde(type)).withName(name);
    }

    /** As above, but every partition gets the values that are {@code forAll}. They must be few. */
    @SuppressWarnings({"deprecation", "removal"}) // StreamPartitioner's only abstract method is the deprecated one
    public <T extends SpecificRecord> Repartitioned<String, T> repartitioned(
            String name, Class<T> type, Predicate<T> forAll) {
        return repartitioned(name, type)
                .withStreamPartitioner((topic, key, value, partitions) -> forAll.test(value)
                        ? Optional.of(IntStream.range(0, partitions).boxed().collect(Collectors.toSet()))
                        : Optional.empty());
    }

    /** Goes after each repartition whose stage shares a sub-topology with the raw topics. */
    public <T> FixedKeyProcessorSupplier<String, T, T> stageEntry() {
        return stageEntry(rawPositions);
    }

    /** Goes after a repartition that begins a sub-topology. A store that it shared with another would join the two. */
    public <T> FixedKeyProcessorSupplier<String, T, T> stageEntry(String positionStore) {
        return stageEntry(positions(positionStore));
    }

    public <T extends SpecificRecord> void addStore(String name, Class<T> type) {
        addStore(name, serde(type));
    }

    /** A store whose values are keys of another. */
    public void addIndex(String name) {
        addStore(name, Serdes.String());
    }

    /** A store without Streams' cache, which may be opened with {@link StreamsStore#buffered}. */
    public <T> void addUncachedStore(String name, Serde<T> values) {
        builder.addStateStore(store(name, values));
    }

    /** A store that is mostly searched by range. The cache would copy every key in the range at each search. */
    public void addSortedIndex(String name) {
        addUncachedStore(name, Serdes.String());
    }

    /** Likewise, for records. */
    public <T extends SpecificRecord> void addSortedStore(String name, Class<T> type) {
        addUncachedStore(name, serde(type));
    }

    public Topology build() {
        return builder.build();
    }

    private <T> FixedKeyProcessorSupplier<String, T, T> stageEntry(StoreBuilder<?> positions) {
        return new FixedKeyProcessorSupplier<>() {
            @Override
            public FixedKeyProcessor<String, T, T> get() {
                return new StageEntryProcessor<>(positions.name(), wiring, backlog);
            }

            @Override
            public Set<StoreBuilder<?>> stores() {
                return Set.of(positions);
            }
        };
    }

    private <T> void addStore(String name, Serde<T> values) {
        builder.addStateStore(store(name, values).withCachingEnabled());
    }

    private <T> StoreBuilder<KeyValueStore<String, T>> store(String name, Serde<T> values) {
        return wiring.temporaryStore(name)
                .or(() -> wiring.combinesStores() ? Optional.of(combined.part(name)) : Optional.empty())
                .map(store -> Stores.keyValueStoreBuilder(store, Serdes.String(), values)
                        .withLoggingDisabled())
                .orElseGet(
                        () -> Stores.keyValueStoreBuilder(CheckedRocksDbStore.supplier(name), Serdes.String(), values));
    }

    private StoreBuilder<?> positions(String name) {
        return wiring.temporaryStore(name)
                .map(store -> InputPositions.builder(store).withLoggingDisabled())
                .orElseGet(() -> InputPositions.builder(
                        wiring.combinesStores() ? combined.host(name) : CheckedRocksDbStore.supplier(name)));
    }

    public <T extends SpecificRecord> Serde<T> serde(Class<T> type) {
        return AvroSerde.of(type, registry);
    }
}
