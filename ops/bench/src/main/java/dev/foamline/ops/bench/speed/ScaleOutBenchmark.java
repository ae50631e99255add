package dev.foamline.ops.bench.speed;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.ops.bench.process.ChildProcess;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.PortAllocator;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.ops.server.ServerRole;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.WebServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/**
 * How two {@code topologies} processes share a backlog, and how much of a replay of it a second process takes. The broker and the
 * API run in this process.
 *
 * @param replayRecords how many records the process that joined the replay took, and {@code replayTasks} in how many tasks
 */
public record ScaleOutBenchmark(long readings, List<Share> processes, int replayTasks, long replayRecords) {
    private static final int PROCESSES = 2;
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** {@code events} are the raw events in its partitions, and {@code cpuSeconds} what it used while it worked them off. */
    public record Share(int tasks, long events, double cpuSeconds) {}

    /** {@code program} has the command's main method. */
    public static ScaleOutBenchmark measure(int tests, Class<?> program, Future<?> stop, Consumer<String> doing)
            throws IOException {
        try (Closer parts = new Closer()) {
            Path root = parts.add(new ScratchFolder()).path();
            DataFolder data = parts.add(new DataFolder(root.resolve("data")));
            KafkaCluster embedded = parts.add(new EmbeddedCluster(data.broker(), 0, 0));
            KafkaCluster cluster = new KafkaCluster.Existing(embedded.bootstrap(), embedded.registry());
            Admin admin = parts.add(Admin.create(cluster.connection()));
            OffsetReader offsets = new OffsetReader(admin, cluster.connection());
            List<Object> address = List.of("--bootstrap", cluster.bootstrap(), "--registry", cluster.registry());
            FoamlineServer server = parts.add(new FoamlineServer(
                    data,
                    cluster,
                    Files.writeString(root.resolve("plant.yaml"), SimulatedWorkload.PLANT),
                    ListenAddress.loopback(0),
                    Set.of(ServerRole.API, ServerRole.ALERTING)));

            doing.accept("Starting two processes, and waiting until they share the tasks…");
            List<TopologyProcess> processes = IntStream.rangeClosed(1, PROCESSES)
                    .mapToObj(number -> parts.add(new TopologyProcess(root, "topologies-" + number, program, address)))
                    .toList();
            BenchmarkRunner.await(
                    stop,
                    TIMEOUT,
                    () -> processes.stream()
                                            .map(TopologyProcess::tasks)
                                            .distinct()
                                            .count()
                                    == 1
                            && processes.get(0).tasks() > 0);

            doing.accept("Sending a backlog…");
            SimulatedWorkload workload = new SimulatedWorkload(tests, 1, 0);
            List<Double> cpuBefore =
                    processes.stream().map(TopologyProcess::cpuSeconds).toList();
            new BenchmarkRunner(cluster, admin, root.resolve("unused"), 1, stop)
                    .fill(Topics.INSTRUMENT_EVENTS.name(), workload, SimulatedWorkload.BATCH);
            OffsetSnapshot.take(offsets, () -> BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped"));
            Map<TopicPartition, Long> events = offsets.ends(List.of(Topics.INSTRUMENT_EVENTS.name()));
            List<Share> shares = IntStream.range(0, PROCESSES)
                    .mapToObj(i -> new Share(
                            processes.get(i).tasks(),
                            processes
                                    .get(i)
                                    .partitions(admin)
                                    .mapToLong(partition -> events.getOrDefault(partition, 0L))
                                    .sum(),
                            processes.get(i).cpuSeconds() - cpuBefore.get(i)))
                    .toList();
            new WorkloadCheck(cluster, cluster.registry(TIMEOUT))
                    .requireRight(tests, Topics.CONDUCTIVITY.name(), Topics.VERDICTS.name());

            doing.accept("Replaying it in two processes…");
            ChildProcess worker = parts.add(new ChildProcess(
                    "replay-worker",
                    root,
                    ChildProcess.javaLikeThis(program),
                    Stream.concat(Stream.of("replay", "join", TimedReplay.NAME), address.stream())));
            BenchmarkRunner.await(stop, TIMEOUT, () -> !worker.lastLogLine().isEmpty());
            TimedReplay.run(new ApiClient(server.address()), RecordJson.object(), stop);
            BenchmarkRunner.await(stop, TIMEOUT, () -> worker.exitStatus().isPresent());
            Matcher took =
                    Pattern.compile("(\\d+) tasks, which took (\\d+) records").matcher(worker.lastLogLine());
            BenchmarkRunner.require(took.find(), "the process that joined the replay failed: " + worker.lastLogLine());
            return new ScaleOutBenchmark(
                    workload.readings(), shares, Integer.parseInt(took.group(1)), Long.parseLong(took.group(2)));
        }
    }

    private static final class TopologyProcess implements AutoCloseable {
        private final Path data;
        private final ChildProcess process;
        private final ApiClient health;

        TopologyProcess(Path root, String name, Class<?> program, List<Object> address) {
            int port = requireNonNull(PortAllocator.claim(Map.of("--port", 0)).get("--port"));
            this.data = root.resolve(name);
            this.health = new ApiClient(URI.create("http://" + WebServer.LOOPBACK + ":" + port));
            this.process = new ChildProcess(
                    name,
                    root,
                    ChildProcess.javaLikeThis(program),
                    Stream.concat(
                            Stream.of("serve", "--role", "topologies", "--data", data, "--port", port),
                            address.stream()));
        }

        /** Its active ones. */
        int tasks() {
            process.requireAlive();
            try {
                return health.health().at("/tasks/topologies/active").asInt();
            } catch (UncheckedIOException notListening) {
                return 0;
            }
        }

        double cpuSeconds() {
            return process.process().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
        }

        /** Each of its threads is a member of the group, named after its data folder's id. */
        Stream<TopicPartition> partitions(Admin admin) {
            String id = SettingsReader.read(data.resolve("foamline.yaml"))
                    .require("id")
                    .text();
            return TopicSetup.await(admin.describeConsumerGroups(List.of(StreamsLauncher.QUALITY))
                            .all())
                    .values()
                    .stream()
                    .flatMap(group -> group.members().stream())
                    .filter(member -> member.groupInstanceId().orElse("").contains(id))
                    .flatMap(member -> member.assignment().topicPartitions().stream());
        }

        @Override
        public void close() {
            process.close();
        }
    }
}
