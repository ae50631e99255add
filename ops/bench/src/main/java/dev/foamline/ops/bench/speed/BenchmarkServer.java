package dev.foamline.ops.bench.speed;

import dev.foamline.ops.bench.process.ChildProcess;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.PortAllocator;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.services.web.http.WebServer;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;

/** {@code serve} in a process of its own, with this process's options, which the launcher makes the same as a server's. */
final class BenchmarkServer implements AutoCloseable {
    private static final Duration START_TIMEOUT = Duration.ofMinutes(2);

    private final Path root;
    private final Map<String, Integer> ports =
            PortAllocator.claim(Map.of("--port", 0, "--broker-port", 0, "--registry-port", 0));
    private final ApiClient api = new ApiClient(address("--port"));
    private final ChildProcess server;
    private final Future<?> stop;

    /** Returns once it is healthy. {@code program} has the command's main method. */
    BenchmarkServer(Path root, String plant, Class<?> program, Future<?> stop) throws IOException {
        this.root = root;
        this.stop = stop;
        this.server = new ChildProcess(
                "server",
                root,
                ChildProcess.javaLikeThis(program),
                Stream.concat(
                        Stream.of("serve", "--data", data(), "--plant", Files.writeString(plantFile(), plant)),
                        ports.entrySet().stream().map(port -> port.getKey() + "=" + port.getValue())));
        try {
            awaitHealthy();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Path data() {
        return root.resolve("data");
    }

    Path plantFile() {
        return root.resolve("plant.yaml");
    }

    Process process() {
        return server.process();
    }

    ApiClient api() {
        return api;
    }

    KafkaCluster cluster() {
        return new KafkaCluster.Existing(
                WebServer.LOOPBACK + ":" + ports.get("--broker-port"), address("--registry-port"));
    }

    /** Sends SIGKILL, and starts it again. Returns the seconds from that start until {@code /health} is up. */
    double killAndRestart() {
        server.kill();
        long began = System.nanoTime();
        server.start();
        awaitHealthy();
        return (System.nanoTime() - began) / 1e9;
    }

    /** Returns once the topologies have nothing left to do. */
    void awaitPipeline() {
        try (Admin admin = Admin.create(cluster().connection())) {
            OffsetSnapshot.take(new OffsetReader(admin, cluster().connection()), () -> waitFor(Duration.ZERO));
        }
    }

    /** Throws if the server or the benchmark stops meanwhile. */
    void waitFor(Duration time) {
        long until = System.nanoTime() + time.toNanos();
        do {
            BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped");
            BenchmarkRunner.require(process().isAlive(), "the server stopped by itself");
            LockSupport.parkNanos(Math.min(until - System.nanoTime(), 200_000_000));
        } while (System.nanoTime() - until < 0);
    }

    /** Its processor time for each second that the work takes. */
    double coresDuring(Runnable work) {
        Supplier<Duration> used = () -> process().info().totalCpuDuration().orElseThrow();
        Duration before = used.get();
        long began = System.nanoTime();
        work.run();
        return (double) used.get().minus(before).toNanos() / (System.nanoTime() - began);
    }

    /** The size of the data folder. */
    long folderBytes() {
        return bytes(data().toFile());
    }

    @Override
    public void close() {
        server.kill();
    }

    private void awaitHealthy() {
        for (long began = System.nanoTime(); !isHealthy(); LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200))) {
            BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped");
            BenchmarkRunner.require(
                    process().isAlive() && System.nanoTime() - began < START_TIMEOUT.toNanos(),
                    "the server did not become healthy");
        }
    }

    private boolean isHealthy() {
        try {
            return api.health().path("status").asText().equals("up");
        } catch (UncheckedIOException notListening) {
            return false;
        }
    }

    /** Without Kafka's index files, which are sparse while they are open. Files come and go meanwhile. */
    private static long bytes(File file) {
        File[] inside = file.listFiles();
        return inside != null
                ? Stream.of(inside).mapToLong(BenchmarkServer::bytes).sum()
                : file.getName().endsWith("index") ? 0 : file.length();
    }

    private URI address(String flag) {
        return URI.create("http://" + WebServer.LOOPBACK + ":" + ports.get(flag));
    }
}
