package dev.foamline.topologies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.MemoryRegistry;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.rules.TestEvent;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamThreadLoad;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;

/** The topology under a test driver, with events to feed it. It fails if any record that it writes is too large for Kafka. */
final class TestPipeline implements AutoCloseable {
    /** Kafka's default limit of 1 MiB, less room for a batch's own fields. */
    private static final int MAX_RECORD_BYTES = (1 << 20) - 1000;

    private final SchemaRegistry registry = new MemoryRegistry();
    private final TopologyTestDriver driver;
    private final Map<Topic<?>, Map<String, Object>> compacted = new HashMap<>();

    private final Map<String, List<KeyValue<byte[], byte[]>>> written = new HashMap<>();
    private boolean skipsDeferredWork;
    private Instant now = Instant.now();

    /** Keeps its stores in memory. {@link Wiring#LIVE} gives RocksDB and changelogs, and is several times slower. */
    TestPipeline(Path state) {
        this(state, new InMemoryStores());
    }

    TestPipeline(Path state, Wiring wiring) {
        GeneratedClasses.trust();
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        driver = new TopologyTestDriver(QualityTopology.build(registry, wiring), settings, now);
    }

    byte[] bytesOf(TestEvent event) {
        return new AvroSerializer<>(registry).serialize(event.topic().name(), event.value());
    }

    TestPipeline send(List<TestEvent> events) {
        events.forEach(event -> sendBytes(event.topic(), event.key(), bytesOf(event)));
        return this;
    }

    void sendBytes(Topic<?> topic, String key, byte[] value) {
        driver.createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
        collect();
        if (!skipsDeferredWork) {
            settle();
        }
    }

    /** Sends events with no time between them for deferred work. */
    TestPipeline sendAtOnce(List<TestEvent> events) {
        sendWithoutDeferredWork(events);
        IntStream.rangeClosed(0, events.size() / 100).forEach(turn -> settle());
        return this;
    }

    /** Sends events, and leaves their deferred work undone. */
    TestPipeline sendWithoutDeferredWork(List<TestEvent> events) {
        skipsDeferredWork = true;
        send(events);
        skipsDeferredWork = false;
        return this;
    }

    /** For each queue of deferred work that is not empty, since when, in epoch milliseconds. */
    List<Double> deferredWorkSince() {
        return driver.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals(DeferredWorkQueue.PENDING_SINCE_METRIC))
                .map(metric -> (Double) metric.metricValue())
                .filter(since -> since > 0)
                .toList();
    }

    /** Gives every stage one turn at its deferred work. */
    void takeTurn() {
        pass(Duration.ofSeconds(1), false);
    }

    /** Lets time pass, after a poll that has or has not left records on the broker. */
    void pass(Duration time, boolean behind) {
        now = now.plus(time);
        StreamThreadLoad.current().polled(0, behind, now.toEpochMilli());
        driver.advanceWallClockTime(time);
        collect();
    }

    <V> KeyValueStore<String, V> store(String name) {
        return driver.getKeyValueStore(name);
    }

    /** Checks what went to any topic, changelogs and repartition topics too, and keeps what went to the catalogue's. */
    private void collect() {
        for (String topic : driver.producedTopicNames()) {
            for (KeyValue<byte[], byte[]> record : driver.createOutputTopic(
                            topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                    .readKeyValuesToList()) {
                assertFitsInARecord(topic, record.key, record.value);
                if (topic.startsWith("foamline.")) {
                    written.computeIfAbsent(topic, first -> new ArrayList<>()).add(record);
                }
            }
        }
    }

    static void assertFitsInARecord(String where, byte[] key, byte[] value) {
        assertThat(size(key) + size(value)).as("bytes in a record of %s", where).isLessThanOrEqualTo(MAX_RECORD_BYTES);
    }

    private static int size(byte[] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    /** The deferred work of one stage can leave more for the next. */
    void settle() {
        IntStream.range(0, 3).forEach(turn -> takeTurn());
    }

    /** What has been written since the last call. */
    <T extends SpecificRecord> List<KeyValue<String, T>> drain(Topic<T> topic) {
        AvroDeserializer<T> values = new AvroDeserializer<>(topic.type(), registry);
        return Stream.ofNullable(written.remove(topic.name()))
                .flatMap(List::stream)
                .map(record -> KeyValue.pair(
                        record.key == null ? null : new String(record.key, UTF_8),
                        values.deserialize(topic.name(), record.value)))
                .toList();
    }

    Collection<ConductivityResult> results() {
        return List.copyOf(latest(Topics.CONDUCTIVITY).values());
    }

    Map<String, Verdict> verdicts() {
        return latest(Topics.VERDICTS);
    }

    /** What compaction would leave. */
    <T extends SpecificRecord> Map<String, T> latest(Topic<T> topic) {
        Map<String, Object> values = compacted.computeIfAbsent(topic, first -> new HashMap<>());
        drain(topic).forEach(entry -> values.compute(entry.key, (key, old) -> entry.value));
        Map<String, T> copy = new TreeMap<>();
        values.forEach((key, value) -> copy.put(key, topic.type().cast(value)));
        return copy;
    }

    @Override
    public void close() {
        driver.close();
    }
}
