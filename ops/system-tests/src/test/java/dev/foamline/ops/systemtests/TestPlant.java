package dev.foamline.ops.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.physics.steady.FourierSlab;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A server on a real cluster, with the product pir limited to 23 mW/(m·K). */
final class TestPlant implements AutoCloseable {
    static final String FILE =
            "lines: [{id: line-1}]\nproducts: [{id: pir, limits: {conductivity: {max: 23mW/mK}}}, {id: pur, limits: {shrinkage: {max: 2mm}}}]\n";
    static final Duration TIMEOUT = Duration.ofMinutes(1);

    KafkaCluster cluster;
    private KafkaCluster.Existing address;
    final DataFolder data;
    final Path plantFile;
    FoamlineServer server;
    String url;
    private final ListenAddress listener;
    private final Closer parts = new Closer();
    private final Path root;

    TestPlant(Path root) throws IOException {
        this(root, FILE, ListenAddress.loopback(0));
    }

    /** On the {@link SharedBroker}, which only one plant can have at a time. A null file starts it with none. */
    TestPlant(Path root, String file, ListenAddress listener) throws IOException {
        this(root, file, listener, data -> SharedBroker.borrow());
    }

    private TestPlant(Path root, String file, ListenAddress listener, Function<DataFolder, KafkaCluster> broker)
            throws IOException {
        this.root = root;
        this.listener = listener;
        data = parts.add(new DataFolder(root.resolve("data")));
        plantFile = file == null ? null : Files.writeString(root.resolve("plant.yaml"), file);
        parts.add(this::stopCluster);
        try {
            cluster = broker.apply(data);
            start();
        } catch (RuntimeException e) {
            parts.close();
            throw e;
        }
    }

    /** For a test that stops the broker, or needs it to be in the data folder. */
    static TestPlant withItsOwnBroker(Path root) throws IOException {
        return new TestPlant(root, FILE, ListenAddress.loopback(0), data -> new EmbeddedCluster(data.broker(), 0, 0));
    }

    /** The broker and the registry stay up. */
    void stop() {
        if (server != null) {
            server.close();
            server = null;
        }
    }

    void stopCluster() {
        stop();
        if (cluster != null) {
            address = new KafkaCluster.Existing(cluster.bootstrap(), cluster.registry());
            cluster.close();
            cluster = null;
        }
    }

    /** On the same ports. Only for a plant {@link #withItsOwnBroker}. */
    void startCluster() {
        cluster = new EmbeddedCluster(
                data.broker(),
                URI.create("tcp://" + address.bootstrap()).getPort(),
                address.registry().getPort());
        start();
    }

    Path agentFile(String text) throws IOException {
        return Files.writeString(
                root.resolve("agent.yaml"),
                "bootstrap: %s\nregistry: %s\n%s".formatted(cluster.bootstrap(), cluster.registry(), text));
    }

    <T extends SpecificRecord> List<T> read(String topic, Class<T> type) {
        return read(cluster, topic, type);
    }

    static <T extends SpecificRecord> Map<String, T> finalValues(KafkaCluster cluster, String topic, Class<T> type) {
        Map<String, T> values = new TreeMap<>();
        AvroDeserializer<T> reader = new AvroDeserializer<>(type, cluster.registry(TIMEOUT));
        TopicReader.readAll(
                cluster.connection(),
                topic,
                record -> values.compute(record.key(), (key, earlier) -> reader.deserialize(topic, record.value())));
        return values;
    }

    /** Returns once the topologies and alerting have done all that there is to do. */
    static void awaitPipeline(KafkaCluster cluster) {
        long began = System.nanoTime();
        Runnable waiting =
                () -> assertThat(Duration.ofNanos(System.nanoTime() - began)).isLessThan(TIMEOUT);
        try (Admin admin = Admin.create(cluster.connection())) {
            OffsetReader backlog = new OffsetReader(admin, cluster.connection());
            OffsetSnapshot.take(backlog, waiting);
            OffsetSnapshot.awaitPassing(backlog, StreamsLauncher.ALERTING, AlertTopology.SOURCES, waiting);
        }
    }

    /** As a stranger's program might. */
    void send(Topic<?> topic, String key, byte[] value) throws InterruptedException, ExecutionException {
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(cluster.connection(), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(topic.name(), null, Long.MAX_VALUE, key, value))
                    .get();
        }
    }

    static <T extends SpecificRecord> List<T> read(KafkaCluster cluster, String topic, Class<T> type) {
        List<T> values = new ArrayList<>();
        AvroDeserializer<T> reader = new AvroDeserializer<>(type, cluster.registry(TIMEOUT));
        TopicReader.readAll(
                cluster.connection(), topic, record -> values.add(reader.deserialize(topic, record.value())));
        return values;
    }

    void start() {
        server = new FoamlineServer(data, cluster, plantFile, listener);
        server.awaitHealthy(new CompletableFuture<>().completeOnTimeout(null, 1, TimeUnit.MINUTES));
        url = server.address().toString();
    }

    JsonNode importTable(String kind, String text, String... flags) throws IOException {
        Path file = Files.writeString(Files.createTempFile(root, kind, ".csv"), text);
        return CommandRun.of(Stream.concat(Stream.of("import", kind, file, "--server", url, "--json"), Stream.of(flags))
                        .toArray())
                .json();
    }

    JsonNode post(String path, String body) throws IOException, InterruptedException {
        HttpResponse<String> answer = HttpCalls.send("POST", url + path, body);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return CommandRun.parse(answer.body());
    }

    /** A table of 80 minutes on a 30 mm slab. No two names give the same bytes. */
    static Path log(Path folder, String name, double conductivity) throws IOException {
        FourierSlab slab = new FourierSlab();
        slab.thickness = 0.03;
        slab.conductivity = conductivity;
        slab.interval = 4;
        slab.seed = name.hashCode();
        return Files.writeString(folder.resolve(name + ".csv"), "Thickness: 30 mm\n" + slab.csv(4800));
    }

    CommandRun importLog(Path file, String... flags) {
        return CommandRun.of(Stream.concat(
                        Stream.of("import", "conductivity", file, "--server", url, "--product", "pir", "--json"),
                        Stream.of(flags))
                .toArray());
    }

    /** Starts an agent, and returns the folder that it watches. */
    Path watch(String name) throws IOException {
        Path folder = Files.createDirectory(root.resolve(name));
        parts.add(EdgeAgent.start(AgentSettings.read(Files.writeString(
                root.resolve(name + ".yaml"),
                "bootstrap: %s\nregistry: %s\nstate: %3$s-state\nfolders: [{path: %3$s, instrument: %3$s, product: pir, idle: 1s}]"
                        .formatted(cluster.bootstrap(), cluster.registry(), name)))));
        return folder;
    }

    JsonNode await(String path, Predicate<JsonNode> condition) {
        return HttpCalls.awaitAnswer(url + path, condition);
    }

    JsonNode awaitVerdict(String panel, String verdict) {
        return await(
                "/api/panels/" + URLEncoder.encode(panel, UTF_8).replace("+", "%20"),
                json -> json.required("verdict").asText().equals(verdict));
    }

    @Override
    public void close() {
        parts.close();
    }

    /** As the study S. */
    void importExampleStudy() {
        CommandRun.of(
                        "import",
                        "ageing",
                        "../../examples/ageing.csv",
                        "--server",
                        url,
                        "--study",
                        "S",
                        "--slice",
                        "10mm",
                        "--product-thickness",
                        "50mm",
                        "--json")
                .json();
    }
}
