package dev.foamline.ops.bench.speed;

import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.topologies.rules.conductivity.ConductivityAnalysis;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * A whole server in a process of its own, under many instruments at 1 Hz. Times are in seconds, from the broker's stamp on the
 * reading that decides an alert until a consumer of committed records has that alert.
 *
 * @param residentBytes the server's peak; null where the system does not say
 */
public record LatencyBenchmark(
        int instruments,
        int alerts,
        double median,
        double p99,
        double worst,
        @Nullable Long residentBytes) {
    private static final Duration RESULT_TIMEOUT = Duration.ofMinutes(2);

    /** Alerts are timed for {@code seconds}, after half as long under load. {@code program} has the command's main method. */
    public static LatencyBenchmark measure(int instruments, int seconds, Class<?> program, Future<?> stop)
            throws IOException, InterruptedException {
        try (Closer parts = new Closer()) {
            Path root = parts.add(new ScratchFolder()).path();
            BenchmarkServer server = parts.add(new BenchmarkServer(root, SimulatedWorkload.PLANT, program, stop));
            double[] waits = new Drive(server.cluster(), new SimulatedWorkload(instruments, 1, 0), seconds, stop).run();
            Arrays.sort(waits);
            return new LatencyBenchmark(
                    instruments,
                    waits.length,
                    waits[waits.length / 2],
                    waits[(int) Math.ceil(0.99 * waits.length) - 1],
                    waits[waits.length - 1],
                    AgentBenchmark.peakResident(server.process()));
        }
    }

    /** Each test's past is sent in batches, so that the good ones are at every stage, and the bad ones are decided one after another. */
    private static final class Drive {
        private final KafkaCluster cluster;
        private final SimulatedWorkload workload;
        private final Future<?> stop;
        private final int warmUpSeconds;
        private final int timedSeconds;
        private final int[] first;
        private final Map<Integer, Integer> deciding = new HashMap<>();
        private final Map<String, Long> stored = new ConcurrentHashMap<>();
        private final Map<String, Long> alerted = new ConcurrentHashMap<>();
        private volatile boolean over;

        Drive(KafkaCluster cluster, SimulatedWorkload workload, int timedSeconds, Future<?> stop) {
            this.warmUpSeconds = timedSeconds / 2;
            this.timedSeconds = timedSeconds;
            this.cluster = cluster;
            this.workload = workload;
            this.stop = stop;
            this.first = new int[workload.instruments()];
            Random random = new Random(1);
            Map<Integer, Integer> bySpecimen = new HashMap<>();
            for (int test = 0; test < first.length; test++) {
                first[test] = random.nextInt(SimulatedWorkload.READINGS - warmUpSeconds - timedSeconds);
                if (SimulatedWorkload.truth(test) > SimulatedWorkload.LIMIT) {
                    int reading = bySpecimen.computeIfAbsent(test % SimulatedWorkload.SPECIMENS, this::decidingReading);
                    deciding.put(test, reading);
                    first[test] = reading - warmUpSeconds - random.nextInt(timedSeconds);
                }
            }
        }

        double[] run() {
            SchemaRegistry registry = cluster.registry(RESULT_TIMEOUT);
            AvroSerializer<InstrumentEvent> events = new AvroSerializer<>(registry);
            Function<InstrumentEvent, ProducerRecord<String, byte[]>> record = event -> new ProducerRecord<>(
                    Topics.INSTRUMENT_EVENTS.name(),
                    event.getSource(),
                    events.serialize(Topics.INSTRUMENT_EVENTS.name(), event));
            CompletableFuture<Void> listening =
                    CompletableFuture.runAsync(() -> listen(registry), task -> new Thread(task, "alerts").start());
            Map<String, Object> settings = new HashMap<>(cluster.connection());
            settings.put(ProducerConfig.LINGER_MS_CONFIG, 20);
            try (Producer<String, byte[]> producer =
                            new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
                    Admin admin = Admin.create(cluster.connection())) {
                for (int test = 0; test < first.length; test++) {
                    Future<?> unused = producer.send(record.apply(workload.start(test)));
                    for (int from = 0; from < first[test]; from += 1024) {
                        unused = producer.send(record.apply(
                                SimulatedWorkload.readings(test, from, Math.min(first[test], from + 1024))));
                    }
                }
                producer.flush();
                OffsetSnapshot.take(
                        new OffsetReader(admin, cluster.connection()),
                        () -> BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped"));
                long began = System.nanoTime();
                for (long i = 0; i < (long) first.length * (warmUpSeconds + timedSeconds) && !stop.isDone(); i++) {
                    LockSupport.parkNanos(began + i * 1_000_000_000L / first.length - System.nanoTime());
                    int test = (int) (i % first.length);
                    int reading = first[test] + (int) (i / first.length);
                    boolean decides = deciding.getOrDefault(test, -1) == reading;
                    Future<?> unused = producer.send(
                            record.apply(SimulatedWorkload.readings(test, reading, reading + 1)), (where, failure) -> {
                                if (decides && failure == null) {
                                    stored.put(SimulatedWorkload.name(test), where.timestamp());
                                }
                            });
                }
                BenchmarkRunner.await(
                        stop,
                        RESULT_TIMEOUT,
                        () -> listening.isDone()
                                || (stored.size() == deciding.size()
                                        && alerted.keySet().containsAll(stored.keySet())));
            } finally {
                over = true;
                listening.join();
            }
            double[] waits = stored.keySet().stream()
                    .mapToDouble(panel -> (alerted.getOrDefault(panel, 0L) - stored.getOrDefault(panel, 0L)) / 1000.0)
                    .toArray();
            BenchmarkRunner.require(
                    alerted.size() == deciding.size() && Arrays.stream(waits).allMatch(wait -> wait > 0),
                    "an alert came for a good panel, or before its cause");
            return waits;
        }

        private void listen(SchemaRegistry registry) {
            AvroDeserializer<Alert> alerts = new AvroDeserializer<>(Alert.class, registry);
            try (TopicReader reader =
                    new TopicReader(cluster.connection(), List.of(Topics.ALERTS.name()), partition -> 0)) {
                while (!over) {
                    reader.poll()
                            .forEach(record -> Optional.ofNullable(alerts.deserialize(record.topic(), record.value()))
                                    .filter(alert -> alert.getCause() == AlertCause.OUT_OF_SPECIFICATION)
                                    .ifPresent(alert ->
                                            alerted.putIfAbsent(alert.getSubject(), System.currentTimeMillis())));
                }
            }
        }

        /** The first with which an estimate lies wholly over the limit. */
        private int decidingReading(int test) {
            ConductivityAnalysis analysis = new ConductivityAnalysis();
            analysis.accept(workload.start(test));
            for (int reading = 0; reading < SimulatedWorkload.READINGS; reading++) {
                analysis.accept(SimulatedWorkload.readings(test, reading, reading + 1));
                if (analysis.results().stream()
                        .flatMap(result -> result.getEstimates().stream())
                        .anyMatch(estimate -> estimate.getLow() > SimulatedWorkload.LIMIT)) {
                    return reading;
                }
            }
            throw new IllegalStateException("no early estimate found a bad specimen");
        }
    }
}
