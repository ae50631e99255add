package dev.foamline.ops.bench;

import static java.util.Objects.requireNonNull;

import dev.foamline.ops.cluster.Backlog;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.streams.Launcher;
import dev.foamline.ops.streams.StreamsApplication;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.readings.BatchReader;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/** Times each contender over a topic that is already full, from its first record to its last commit, and checks what it made. */
final class Track {
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

    /** The steady value of a noisy simulation is this close to the truth. */
    private static final double TOLERANCE = 0.003;

    private final Cluster cluster;
    private final Admin admin;
    private final TopicSetup topics;
    private final Backlog backlog;
    private final Launcher launcher;
    private final SchemaRegistry registry;
    private final Future<?> stop;
    private final int threads;
    private volatile long began;
    private int runs;

    Track(Cluster cluster, Admin admin, Path state, int threads, Future<?> stop) {
        this.cluster = cluster;
        this.admin = admin;
        this.stop = stop;
        this.threads = threads;
        this.topics = TopicSetup.ensure(cluster, admin);
        this.backlog = new Backlog(admin, cluster.connection());
        this.launcher = new Launcher(cluster, topics, state);
        this.registry = cluster.registry(PATIENCE);
    }

    /** A workload in a topic. */
    record Course(String topic, Workload workload) {}

    /** As Avro events of {@code atOnce} readings. */
    Course fill(String topic, Workload workload, int atOnce) {
        AvroSerializer<InstrumentEvent> events = new AvroSerializer<>(registry);
        return fill(
                topic,
                workload,
                workload.events(atOnce),
                event -> events.serialize(Topics.INSTRUMENT_EVENTS.name(), event));
    }

    /** As bare readings, one to a record. */
    Course fillFlat(String topic, Workload workload) {
        return fill(
                topic,
                workload,
                workload.events(1).filter(event -> event.getReadings() != null),
                event -> requireNonNull(event.getReadings()).getValues().array());
    }

    /** Seconds for a plain consumer that decodes every value. */
    double ceiling(Course course) {
        AvroDeserializer<InstrumentEvent> events = new AvroDeserializer<>(InstrumentEvent.class, registry);
        double[] sums = new double[2];
        began = 0;
        TopicReader.readAll(cluster.connection(), course.topic, record -> {
            begin();
            ReadingBatch batch = requireNonNull(events.deserialize(record.topic(), record.headers(), record.value()))
                    .getReadings();
            BatchReader readings = batch == null ? null : new BatchReader(batch, 4);
            for (int i = 0; readings != null && i < readings.size(); i++) {
                sums[0]++;
                sums[1] += readings.time(i)
                        + readings.value(i, 0)
                        + readings.value(i, 1)
                        + readings.value(i, 2)
                        + readings.value(i, 3);
            }
        });
        double seconds = (System.nanoTime() - began) / 1e9;
        require(
                sums[0] == course.workload.readings() && Double.isFinite(sums[1]),
                "the plain consumer missed readings");
        return seconds;
    }

    double readAndDrop(Course course) {
        LongAdder records = new LongAdder();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(course.topic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .foreach((key, value) -> {
                    begin();
                    records.increment();
                });
        double seconds = time(name(), builder.build(), course, application -> true);
        require(records.sum() >= course.workload.readings(), "read-and-drop missed readings");
        return seconds;
    }

    double baseline(Course flat) {
        String id = name();
        TopicSetup.create(admin, List.of(topics.like(Topics.CONDUCTIVITY, id)));
        double seconds = time(id, Baseline.build(flat.topic, id, this::begin), flat, application -> true);
        Map<String, Double> found = new HashMap<>();
        TopicReader.readAll(
                cluster.connection(),
                id,
                record ->
                        found.put(record.key(), ByteBuffer.wrap(record.value()).getDouble()));
        require(
                found.size() == flat.workload.tests()
                        && found.entrySet().stream().allMatch(each -> isRight(each.getKey(), each.getValue())),
                "the baseline's results are wrong");
        return seconds;
    }

    /** The whole quality topology, to verdicts, lots and charts. */
    double pipeline(Course course) {
        String id = name();
        Function<Topic<?>, String> own = topic -> id + "." + topic.name();
        TopicSetup.create(
                admin,
                Topics.ALL.stream()
                        .map(topic -> topics.like(topic, own.apply(topic)))
                        .toList());
        try (EventPublisher publisher = new EventPublisher(cluster.connection(), registry, PATIENCE)) {
            Limit limit = Limit.newBuilder()
                    .setProperty(Property.CONDUCTIVITY)
                    .setMax(Workload.LIMIT)
                    .build();
            publisher.publish(
                    new Topic<>(own.apply(Topics.PLANT_EVENTS), PlantEvent.class, Topic.Retention.RAW),
                    "pir",
                    PlantEvent.newBuilder()
                            .setProduct(ProductVersion.newBuilder()
                                    .setProduct("pir")
                                    .setVersion(1)
                                    .setEffectiveFrom(Instant.EPOCH)
                                    .setLimits(List.of(limit))
                                    .build())
                            .build());
        }
        Wiring wiring = new Wiring() {
            @Override
            public List<String> sources(Topic<?> topic) {
                return List.of(topic.equals(Topics.INSTRUMENT_EVENTS) ? course.topic : own.apply(topic));
            }

            @Override
            public Optional<String> sink(Topic<?> topic) {
                return Optional.of(own.apply(topic));
            }

            @Override
            public boolean admits(RecordMetadata origin) {
                if (began == 0 && origin.topic().equals(course.topic)) {
                    begin();
                }
                return true;
            }
        };
        double seconds = time(id, QualityTopology.build(registry, wiring), course, application -> {
            List<String> inputs = backlog.inputs(id, QualityTopology.sources(wiring));
            Map<TopicPartition, Long> ends = backlog.ends(inputs);
            return !application.owesChores(QualityTopology.CHORES)
                    && backlog.lag(id, ends) <= ends.size()
                    && backlog.hasPassed(id, ends)
                    && backlog.ends(inputs).equals(ends);
        });
        check(course.workload, own.apply(Topics.CONDUCTIVITY), own.apply(Topics.VERDICTS));
        return seconds;
    }

    /** Throws unless every test has the right value, a narrow early estimate that holds it, and the right verdict. */
    void check(Workload workload, String resultTopic, String verdictTopic) {
        Map<String, Boolean> results = judge(resultTopic, ConductivityResult.class, result -> {
            String panel = requireNonNull(result.getTest().getPanel());
            double truth = Workload.truth(Workload.number(panel));
            return result.getStatus() == ResultStatus.STEADY
                    && !result.getRunning()
                    && isRight(panel, requireNonNull(result.getConductivity()))
                    && result.getEstimates().stream()
                            .anyMatch(early -> early.getLow() < truth
                                    && truth < early.getHigh()
                                    && early.getHigh() < 1.01 * early.getConductivity());
        });
        Map<String, Boolean> verdicts = judge(
                verdictTopic,
                Verdict.class,
                verdict -> verdict.getVerdict()
                        == (Workload.truth(Workload.number(verdict.getPanel())) > Workload.LIMIT
                                ? Outcome.FAIL
                                : Outcome.PASS));
        require(
                Stream.of(results, verdicts)
                        .allMatch(each -> each.size() == workload.tests() && !each.containsValue(false)),
                "the pipeline's results are wrong");
    }

    private <T extends SpecificRecord> Map<String, Boolean> judge(String topic, Class<T> type, Predicate<T> right) {
        Map<String, byte[]> last = new HashMap<>();
        TopicReader.readAll(cluster.connection(), topic, record -> last.put(record.key(), record.value()));
        AvroDeserializer<T> values = new AvroDeserializer<>(type, registry);
        return last.keySet().stream()
                .collect(Collectors.toMap(
                        key -> key,
                        key -> Optional.ofNullable(values.deserialize(topic, last.get(key)))
                                .filter(right)
                                .isPresent()));
    }

    private double time(String id, Topology topology, Course course, Predicate<StreamsApplication> finished) {
        Map<TopicPartition, Long> ends = backlog.ends(List.of(course.topic));
        CompletableFuture<Void> failure = new CompletableFuture<>();
        began = 0;
        long launched = System.nanoTime();
        StreamsApplication application = launcher.visiting(id, topology, threads, failure::completeExceptionally);
        try {
            do {
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
                failure.getNow(null);
                require(
                        !stop.isDone() && System.nanoTime() - launched < PATIENCE.toNanos(),
                        "the benchmark was stopped, or has stalled");
            } while (began == 0 || !hasRead(id, ends) || !finished.test(application));
            return (System.nanoTime() - began) / 1e9;
        } finally {
            application.leave();
        }
    }

    /** One request, so that looking takes little from the contender. */
    private boolean hasRead(String id, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                TopicSetup.await(admin.listConsumerGroupOffsets(id).partitionsToOffsetAndMetadata());
        return ends.entrySet().stream()
                .allMatch(end -> Optional.ofNullable(committed.get(end.getKey()))
                                .map(OffsetAndMetadata::offset)
                                .orElse(0L)
                        >= end.getValue());
    }

    private Course fill(
            String topic, Workload workload, Stream<InstrumentEvent> events, Function<InstrumentEvent, byte[]> value) {
        TopicSetup.create(admin, List.of(topics.like(Topics.HISTORY, topic)));
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 20);
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer())) {
            // Each contender counts what it reads, so a record that is lost here shows there.
            events.forEach(event -> {
                Future<?> unused = producer.send(new ProducerRecord<>(topic, event.getSource(), value.apply(event)));
            });
        }
        return new Course(topic, workload);
    }

    private void begin() {
        if (began == 0) {
            began = System.nanoTime();
        }
    }

    private String name() {
        return "bench-" + ++runs + "-run";
    }

    private static boolean isRight(String test, double conductivity) {
        return Math.abs(conductivity / Workload.truth(Workload.number(test)) - 1) < TOLERANCE;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}
