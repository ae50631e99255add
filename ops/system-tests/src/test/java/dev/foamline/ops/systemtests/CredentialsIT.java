package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.cluster.ClusterAccess;
import dev.foamline.connectors.cluster.ClusterFile;
import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.AgentAccess;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.PortAllocator;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.schemas.registry.RegistryAddress;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded broker and registry, once an agent has been added. */
class CredentialsIT {
    @TempDir
    static Path root;

    private static final Closer PARTS = new Closer();
    private static EmbeddedCluster cluster;
    private static String url;
    private static ClusterAccess agent;
    private static int brokerPort;
    private static int registryPort;

    @BeforeAll
    static void start() throws IOException {
        Map<String, Integer> ports = PortAllocator.claim(Map.of("broker", 0, "registry", 0));
        brokerPort = ports.get("broker");
        registryPort = ports.get("registry");
        agent = enrol("lab-pc");
        DataFolder data = PARTS.add(new DataFolder(root.resolve("data")));
        cluster = PARTS.add(
                new EmbeddedCluster(data.broker(), brokerPort, registryPort, AgentAccess.of(root.resolve("data"))));
        FoamlineServer server = PARTS.add(new FoamlineServer(
                data,
                cluster,
                Files.writeString(root.resolve("plant.yaml"), TestPlant.FILE),
                ListenAddress.loopback(0)));
        server.awaitHealthy(new CompletableFuture<>().completeOnTimeout(null, 1, TimeUnit.MINUTES));
        url = server.address().toString();
    }

    @AfterAll
    static void stop() {
        PARTS.close();
    }

    @Test
    void anAgentWithItsFolderSendsATestOverTls() throws Exception {
        TestPlant.log(Files.createDirectory(root.resolve("inbox")), "P", 0.022);
        Path file = Files.writeString(
                root.resolve("agent.yaml"),
                "cluster: lab-pc/cluster.yaml\nfolders: [{path: inbox, product: pir, idle: 1s}]");
        try (EdgeAgent unused = EdgeAgent.start(AgentSettings.read(file))) {
            HttpCalls.awaitAnswer(
                    url + "/api/panels/P",
                    panel -> panel.required("verdict").asText().equals("pass"));
        }
        assertThat(AgentSettings.read(file).toString()).doesNotContain(password("lab-pc"));
        assertThat(root.resolve("data/agents/accounts.json")).content().doesNotContain(password("lab-pc"));
    }

    @Test
    void anAgentWritesOnlyItsOwnTopicsAndReadsOnlyItsOrders() {
        try (Producer<String, byte[]> producer =
                new KafkaProducer<>(agent.connection(), new StringSerializer(), new ByteArraySerializer())) {
            assertThat(Topics.ALL)
                    .filteredOn(topic -> {
                        try {
                            return producer.send(new ProducerRecord<>(topic.name(), "key", new byte[0]))
                                    .get()
                                    .hasOffset();
                        } catch (ExecutionException | InterruptedException e) {
                            assertThat(e).hasCauseInstanceOf(TopicAuthorizationException.class);
                            return false;
                        }
                    })
                    .map(Topic::name)
                    .containsExactlyInAnyOrder(
                            "foamline.instrument-events",
                            "foamline.panel-events",
                            "foamline.measurement-events",
                            "foamline.process-events",
                            "foamline.heartbeats");
        }
        TopicReader.readAll(agent.connection(), Topics.TEST_ORDERS.name(), order -> {});
        assertThatThrownBy(() -> TopicReader.readAll(agent.connection(), Topics.PANEL_EVENTS.name(), event -> {}))
                .isInstanceOf(TopicAuthorizationException.class);
        try (Admin admin = Admin.create(agent.connection())) {
            assertThatThrownBy(() -> admin.deleteTopics(List.of(Topics.PANEL_EVENTS.name()))
                            .all()
                            .get())
                    .hasCauseInstanceOf(AuthorizationException.class);
        }
        RegistryClient registry = new RegistryClient(agent.registry(), Duration.ZERO);
        assertThat(registry.byId(registry.register(Topics.PANEL_EVENTS.subject(), Topics.PANEL_EVENTS.schema())))
                .isPresent();
        assertThatThrownBy(() -> registry.register(Topics.VERDICTS.subject(), Topics.VERDICTS.schema()))
                .hasMessageContaining("403");
        assertThatThrownBy(() -> registry.requireCompatibility(Topics.PANEL_EVENTS.subject(), "NONE"))
                .hasMessageContaining("403");
    }

    @Test
    void noLoginAWrongOneAndARemovedOneAreRefusedByBrokerAndRegistry() throws Exception {
        ClusterAccess removed = enrol("old-pc");
        assertThat(brokers(removed.connection())).isEqualTo(1);
        CommandRun.of("account", "remove", "old-pc", "--data", root.resolve("data"), "--json")
                .json();

        for (ClusterAccess wrong : List.of(removed, as("lab-pc", "wrong"), as("somebody", password("lab-pc")))) {
            assertThatThrownBy(() -> brokers(wrong.connection())).hasCauseInstanceOf(SaslAuthenticationException.class);
            assertThatThrownBy(() -> new RegistryClient(wrong.registry(), Duration.ZERO).byId(1))
                    .hasMessageContaining("401");
        }
        // A broker hangs up on a client that does not log in. Its own port on loopback is no way round.
        Map<String, Object> tlsAlone = agent.connection();
        tlsAlone.put("security.protocol", "SSL");
        for (Map<String, Object> none : List.of(
                tlsAlone,
                Map.<String, Object>of("bootstrap.servers", agent.bootstrap()),
                Map.<String, Object>of("bootstrap.servers", cluster.bootstrap()))) {
            assertThatThrownBy(() -> brokers(none))
                    .hasCauseInstanceOf(org.apache.kafka.common.errors.TimeoutException.class);
        }
        for (URI address : List.of(agent.registry().uri(), cluster.registry())) {
            assertThatThrownBy(() -> new RegistryClient(
                                    new RegistryAddress(
                                            address, null, agent.registry().trust()),
                                    Duration.ZERO)
                            .byId(1))
                    .hasMessageContaining("401");
        }
    }

    @Test
    void aBackupReachesTheRunningServerByItsOwnLogin() throws IOException {
        DurableFile.writePrivate(DataFolder.running(root.resolve("data")), cluster.asFile());
        assertThat(CommandRun.of("backup", root.resolve("backup"), "--data", root.resolve("data"), "--json")
                        .json()
                        .requiredAt("/files/foamline.plant-events.avro/records")
                        .asInt())
                .isEqualTo(3);
    }

    private static int brokers(Map<String, Object> connection) throws Exception {
        Admin admin = Admin.create(connection);
        try {
            return admin.describeCluster(new DescribeClusterOptions().timeoutMs(4000))
                    .nodes()
                    .get()
                    .size();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static ClusterAccess enrol(String name) {
        return ClusterFile.read(Path.of(CommandRun.of(
                                "account",
                                "add-agent",
                                name,
                                "--host",
                                "127.0.0.1",
                                "--data",
                                root.resolve("data"),
                                "--out",
                                root.resolve(name),
                                "--broker-port",
                                brokerPort,
                                "--registry-port",
                                registryPort,
                                "--json")
                        .json()
                        .required("cluster")
                        .asText()))
                .access();
    }

    private static ClusterAccess as(String user, String password) throws IOException {
        String file = Files.readString(root.resolve("lab-pc/cluster.yaml"))
                .replace("lab-pc", user)
                .replace("{file: password.txt}", password);
        return ClusterFile.read(Files.writeString(root.resolve("lab-pc/other.yaml"), file))
                .access();
    }

    private static String password(String name) throws IOException {
        return Files.readString(root.resolve(name).resolve("password.txt")).strip();
    }
}
