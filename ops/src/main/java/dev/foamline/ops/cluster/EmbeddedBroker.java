package dev.foamline.ops.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.services.http.WebServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One Kafka node, both broker and controller, on loopback. */
final class EmbeddedBroker implements AutoCloseable {
    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=1
            listeners=PLAINTEXT://%1$s:%2$d,CONTROLLER://%1$s:%3$d
            advertised.listeners=PLAINTEXT://%1$s:%2$d
            controller.listener.names=CONTROLLER
            controller.quorum.voters=1@%1$s:%3$d
            auto.create.topics.enable=false

            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            share.coordinator.state.topic.replication.factor=1
            share.coordinator.state.topic.min.isr=1

            # A plant may stand still for longer than the usual week.
            offsets.retention.minutes=52560000

            # After a crash the controller waits this long before it lets the broker back in.
            broker.session.timeout.ms=2000
            broker.heartbeat.interval.ms=500
            group.initial.rebalance.delay.ms=0

            log.cleaner.dedupe.buffer.size=16777216
            # Only closed segments are compacted or deleted.
            log.segment.bytes=134217728
            # A transaction that follows another at once waits in steps of this.
            add.partitions.to.txn.retry.backoff.ms=5
            num.network.threads=2
            num.io.threads=4
            """;

    private final KafkaRaftServer server;

    EmbeddedBroker(Path folder, int port, int controllerPort, Map<String, String> overrides) {
        String logs = folder.toAbsolutePath().toString();
        if (logs.contains(",")) {
            throw new BadInput(folder + ": Kafka cannot use a folder with a comma in its path");
        }
        Properties settings = new Properties();
        try {
            settings.load(new StringReader(SETTINGS.formatted(WebServer.LOOPBACK, port, controllerPort)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        settings.put("log.dirs", logs);
        settings.putAll(overrides);
        if (!Files.exists(folder.resolve("meta.properties"))) {
            format(logs, 1, Uuid.randomUuid());
        }
        server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
    }

    void awaitEnd() {
        server.awaitShutdown();
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    /** Prepares an empty folder for one node of a cluster. */
    static void format(String logs, int node, Uuid cluster) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(node)
                    .setClusterId(cluster.toString())
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException(logs + ": cannot be prepared for the broker: " + e.getMessage(), e);
        }
    }
}
