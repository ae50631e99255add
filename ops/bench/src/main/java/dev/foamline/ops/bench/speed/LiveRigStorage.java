package dev.foamline.ops.bench.speed;

import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.ops.bench.simulator.SimulatedMeter;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.readings.BatchReader;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Node;

/** What the broker stores of a log that gets a row each second while an agent follows it. */
final class LiveRigStorage {
    private static final long SECONDS_A_YEAR = Duration.ofDays(365).toSeconds();
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    /** The source's start is sent with these, and is left out of the measurement. */
    private static final int FIRST_ROWS = 10;

    private final BenchmarkServer server;
    private final Path root;
    private final Path log;
    private final SimulatedMeter meter = new SimulatedMeter(0.022, SimulatedWorkload.THICKNESS, new Random(1));
    private final Instant origin = Instant.now().truncatedTo(ChronoUnit.SECONDS).minusSeconds(FIRST_ROWS);
    private int written;
    private long arrived;

    LiveRigStorage(BenchmarkServer server, Path root) throws IOException {
        this.server = server;
        this.root = root;
        this.log = Files.createDirectory(root.resolve("inbox")).resolve("live.csv");
    }

    long bytesAYear(int seconds) throws IOException {
        Files.write(log, List.of("Simulated: yes", "Thickness: 50 mm", SimulatedMeter.COLUMNS));
        Path config = Files.writeString(
                root.resolve("agent.yaml"),
                "bootstrap: %s\nregistry: %s\nfolders: [{path: inbox}]\n"
                        .formatted(
                                server.cluster().bootstrap(), server.cluster().registry()));
        try (Admin admin = Admin.create(server.cluster().connection());
                TopicReader topic = new TopicReader(
                        server.cluster().connection(),
                        new OffsetReader(admin, server.cluster().connection())
                                .ends(List.of(Topics.INSTRUMENT_EVENTS.name())));
                EdgeAgent unused = EdgeAgent.start(AgentSettings.read(config))) {
            while (written < FIRST_ROWS) {
                writeRow();
            }
            awaitReadings(topic);
            long before = storedBytes(admin);
            long began = System.nanoTime();
            for (int second = 1; second <= seconds; second++) {
                server.waitFor(Duration.ofSeconds(second).minusNanos(System.nanoTime() - began));
                writeRow();
            }
            awaitReadings(topic);
            return (storedBytes(admin) - before) * SECONDS_A_YEAR / seconds;
        }
    }

    private void writeRow() throws IOException {
        Files.write(log, List.of(meter.read(1, origin.plusSeconds(++written))), StandardOpenOption.APPEND);
    }

    private void awaitReadings(TopicReader topic) {
        AvroDeserializer<InstrumentEvent> events =
                new AvroDeserializer<>(InstrumentEvent.class, server.cluster().registry(TIMEOUT));
        for (long began = System.nanoTime(); arrived < written; server.waitFor(Duration.ZERO)) {
            BenchmarkRunner.require(
                    System.nanoTime() - began < TIMEOUT.toNanos(), "the agent did not send its readings");
            topic.poll().forEach(record -> {
                InstrumentEvent event = events.deserialize(record.topic(), record.headers(), record.value());
                ReadingBatch batch = event == null ? null : event.getReadings();
                arrived += batch == null ? 0 : new BatchReader(batch, PlainSteadyRule.CHANNELS).size();
            });
        }
    }

    private static long storedBytes(Admin admin) {
        List<Integer> brokers = TopicSetup.await(admin.describeCluster().nodes()).stream()
                .map(Node::id)
                .toList();
        return TopicSetup.await(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
                .flatMap(folders -> folders.values().stream())
                .flatMap(folder -> folder.replicaInfos().entrySet().stream())
                .filter(log -> log.getKey().topic().equals(Topics.INSTRUMENT_EVENTS.name()))
                .mapToLong(log -> log.getValue().size())
                .sum();
    }
}
