package dev.foamline.ops.bench.speed;

import static java.util.Objects.requireNonNull;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.streams.StreamsApplication;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.ReadingBatch;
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
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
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

/**
 * Times contenders in laps. For each, a running application is paused while its topic is filled, and the time goes from its
 * release to its last commit. So no lap includes a start, and early laps warm the compiler up for later ones.
 */
final class BenchmarkRunner {
    /** The topic with one flat record for each reading. */
    static final String FLAT_READINGS = "baseline";

    private static final Duration LAP_TIMEOUT = Duration.ofMinutes(10);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

    private final KafkaCluster cluster;
    private final Admin admin;
    private final TopicSetup topics;
    private final OffsetReader offsetReader;
    private final StreamsLauncher launcher;
    private final SchemaRegistry registry;
    private final Future<?> stop;
    private final int threads;

    BenchmarkRunner(KafkaCluster cluster, Admin admin, Path state, int threads, Future<?> stop) {
        this.cluster = cluster;
        this.admin = admin;
        this.stop = stop;
        this.threads = threads;
        this.topics = TopicSetup.ensure(cluster, admin);
        this.offsetReader = new OffsetReader(admin, cluster.connection());
        this.launcher = new StreamsLauncher(cluster, topics, state);
        this.registry = cluster.registry(LAP_TIMEOUT);
    }

    /** Seconds for a plain consumer that decodes every value of a topic which holds {@code workload}. */
    double timePlainConsumer(String topic, SimulatedWorkload workload) {
        AvroDeserializer<InstrumentEvent> events = new AvroDeserializer<>(InstrumentEvent.class, registry);
        double[] sums = new double[2];
        AtomicLong began = new AtomicLong();
        TopicReader.readAll(cluster.connection(), topic, record -> {
            if (began.get() == 0) {
                began.set(System.nanoTime());
            }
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
        double seconds = (System.nanoTime() - began.get()) / 1e9;
        require(sums[0] == workload.readings() && Double.isFinite(sums[1]), "the plain consumer missed readings");
        return seconds;
    }

    /** Seconds for the second of two laps. */
    double readAndDrop(int instruments) {
        LongAdder records = new LongAdder();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("drop", Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .foreach((key, value) -> records.increment());
        try (Runner runner = new Runner("drop", builder.build(), application -> true)) {
            runner.lap(instruments, 1, 1);
            double seconds = runner.lap(instruments, 1, 1);
            require(records.sum() >= 2L * instruments * SimulatedWorkload.READINGS, "read-and-drop missed readings");
            return seconds;
        }
    }

    /**
     * The baseline's laps.
     *
     * @param seconds of its better lap
     * @param lastLap where its last lap's flat records begin in {@link #FLAT_READINGS}
     */
    record BaselineLaps(double seconds, Map<TopicPartition, Long> lastLap) {}

    BaselineLaps baseline(int instruments) {
        String out = "baseline.results";
        TopicSetup.create(admin, List.of(topics.copyOf(Topics.CONDUCTIVITY, out)));
        try (Runner runner =
                new Runner(FLAT_READINGS, BaselineTopology.build(FLAT_READINGS, out), application -> true)) {
            double cold = runner.time(() -> fillFlat(new SimulatedWorkload(instruments, 1, 0)));
            Map<TopicPartition, Long> lastLap = offsetReader.ends(List.of(FLAT_READINGS));
            double warm = runner.time(() -> fillFlat(new SimulatedWorkload(instruments, 1, instruments)));
            Map<String, Double> found = new HashMap<>();
            TopicReader.readAll(
                    cluster.connection(),
                    out,
                    record -> found.put(
                            record.key(), ByteBuffer.wrap(record.value()).getDouble()));
            WorkloadCheck.requireRight("the baseline", 2 * instruments, found);
            return new BaselineLaps(Math.min(cold, warm), lastLap);
        }
    }

    /** Gives {@code laps} the whole quality topology, to verdicts, lots and charts, and then checks all that it made. */
    <T> T pipeline(Function<Runner, T> laps) {
        String id = "pipeline";
        Function<Topic<?>, String> own = topic -> topic.equals(Topics.INSTRUMENT_EVENTS) ? id : id + "." + topic.name();
        TopicSetup.create(
                admin,
                Topics.ALL.stream()
                        .map(topic -> topics.copyOf(topic, own.apply(topic)))
                        .toList());
        try (EventPublisher publisher = new EventPublisher(cluster.connection(), registry, LAP_TIMEOUT)) {
            Limit limit = Limit.newBuilder()
                    .setProperty(Property.CONDUCTIVITY)
                    .setMax(SimulatedWorkload.LIMIT)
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
                return List.of(own.apply(topic));
            }

            @Override
            public Optional<String> sink(Topic<?> topic) {
                return Optional.of(own.apply(topic));
            }
        };
        try (Runner runner = new Runner(id, QualityTopology.build(registry, wiring), application -> {
            List<String> inputs = offsetReader.inputs(id, QualityTopology.sources(wiring));
            Map<TopicPartition, Long> ends = offsetReader.ends(inputs);
            return !application.hasDeferredWork(QualityTopology.CHORES)
                    && offsetReader.lag(id, ends) <= ends.size()
                    && offsetReader.hasPassed(id, ends)
                    && offsetReader.ends(inputs).equals(ends);
        })) {
            T found = laps.apply(runner);
            new WorkloadCheck(cluster, registry)
                    .requireRight(runner.tests, own.apply(Topics.CONDUCTIVITY), own.apply(Topics.VERDICTS));
            return found;
        }
    }

    /** As Avro events of {@code atOnce} readings. */
    void fill(String topic, SimulatedWorkload workload, int atOnce) {
        AvroSerializer<InstrumentEvent> events = new AvroSerializer<>(registry);
        send(topic, workload.events(atOnce), event -> events.serialize(Topics.INSTRUMENT_EVENTS.name(), event));
    }

    /** One application, which reads the topic of its own name. */
    final class Runner implements AutoCloseable {
        private final String id;
        private final StreamsApplication application;
        private final Predicate<StreamsApplication> finished;
        private final CompletableFuture<Void> failure = new CompletableFuture<>();
        private int tests;

        private Runner(String id, Topology topology, Predicate<StreamsApplication> finished) {
            TopicSetup.create(admin, List.of(topics.copyOf(Topics.HISTORY, id)));
            this.id = id;
            this.finished = finished;
            this.application = launcher.startTemporary(id, topology, threads, failure::completeExceptionally);
        }

        /** Seconds for new tests. */
        double lap(int instruments, int testsEach, int atOnce) {
            SimulatedWorkload workload = new SimulatedWorkload(instruments, testsEach, tests);
            tests += workload.tests();
            return time(() -> fill(id, workload, atOnce));
        }

        @Override
        public void close() {
            application.leave();
        }

        private double time(Runnable fill) {
            await(() -> application.problem().isEmpty());
            application.pause(true);
            // A thread sees the pause only between two polls.
            LockSupport.parkNanos(POLL_INTERVAL.multipliedBy(5).toNanos());
            fill.run();
            Map<TopicPartition, Long> ends = offsetReader.ends(List.of(id));
            require(!hasRead(id, ends), "an application ran ahead of its lap");
            long began = System.nanoTime();
            application.pause(false);
            await(() -> hasRead(id, ends) && finished.test(application));
            return (System.nanoTime() - began) / 1e9;
        }

        private void await(BooleanSupplier condition) {
            BenchmarkRunner.await(stop, LAP_TIMEOUT, () -> {
                failure.getNow(null);
                return condition.getAsBoolean();
            });
        }
    }

    /** Throws if the benchmark is stopped, or the time is up. */
    static void await(Future<?> stop, Duration timeout, BooleanSupplier condition) {
        for (long since = System.nanoTime();
                !condition.getAsBoolean();
                LockSupport.parkNanos(POLL_INTERVAL.toNanos())) {
            require(
                    !stop.isDone() && System.nanoTime() - since < timeout.toNanos(),
                    "the benchmark was stopped, or has stalled");
        }
    }

    private void fillFlat(SimulatedWorkload workload) {
        send(
                FLAT_READINGS,
                workload.events(1).filter(event -> event.getReadings() != null),
                event -> requireNonNull(event.getReadings()).getValues().array());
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

    private void send(String topic, Stream<InstrumentEvent> events, Function<InstrumentEvent, byte[]> value) {
        TopicSetup.create(admin, List.of(topics.copyOf(Topics.HISTORY, topic)));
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
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }
}
