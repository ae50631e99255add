package dev.foamline.ops.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gives one embedded server a growing history, and measures what that history must not slow: restarts, idling and new samples. */
public final class RecoveryBenchmark {
    private static final int RIGS = 50;
    private static final int RESTARTS = 3;
    private static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(1);

    /** The log cleaner compacts records once they are three minutes old. That is the import's work, and ends. */
    private static final Duration COMPACTION_TIME = Duration.ofMinutes(5);

    /** How much of each kind of work. Zero leaves that part out. */
    public record Settings(int panels, int idleMinutes, int liveMinutes, int results) {}

    /** Seconds from each start after {@code kill -9} until {@code /health} is up, and the size of the data folder's files. */
    public record Restarts(String after, List<Double> seconds, long folderBytes) {}

    /** The bytes are those that the process sent to the disk, in whole pages, as Linux counts them. */
    public record Idle(double shareOfACore, long bytesADay) {}

    /** A part that was left out has an empty list. */
    public record Report(List<Restarts> restarts, List<Idle> idle, List<CalibrationBenchmark.Report> calibration) {}

    private final Path root;
    private final BenchmarkServer server;
    private final Consumer<String> progress;

    private RecoveryBenchmark(Path root, BenchmarkServer server, Consumer<String> progress) {
        this.root = root;
        this.server = server;
        this.progress = progress;
    }

    /** {@code program} has the command's main method. */
    public static Report run(Settings settings, Path root, Class<?> program, Future<?> stop, Consumer<String> progress)
            throws IOException {
        String plant = SimulatedHistory.PLANT + "  - {id: pir, limits: {conductivity: {max: 23mW/mK}}}\n";
        try (BenchmarkServer server = new BenchmarkServer(root, plant, program, stop)) {
            RecoveryBenchmark bench = new RecoveryBenchmark(root, server, progress);
            List<Restarts> restarts = new ArrayList<>(List.of(bench.restarts("nothing")));
            if (settings.panels > 0) {
                bench.importHistory(settings.panels);
                restarts.add(bench.restarts(settings.panels + " panels"));
            }
            List<Idle> idle = settings.idleMinutes > 0
                    ? List.of(bench.idle(Duration.ofMinutes(settings.idleMinutes)))
                    : List.of();
            if (settings.liveMinutes > 0) {
                bench.runRigs(60 * settings.liveMinutes);
                restarts.add(bench.restarts(settings.liveMinutes + " minutes of " + RIGS + " live rigs"));
            }
            return new Report(
                    restarts,
                    idle,
                    settings.results > 0
                            ? List.of(new CalibrationBenchmark(server, server::awaitPipeline, stop, progress)
                                    .run(settings.results))
                            : List.of());
        }
    }

    private Restarts restarts(String after) {
        List<Double> seconds = new ArrayList<>();
        long bytes = server.folderBytes();
        for (int i = 0; i < RESTARTS; i++) {
            seconds.add(server.killAndRestart());
            progress.accept("Healthy %.1f s after a restart, with %s stored.".formatted(seconds.get(i), after));
        }
        server.awaitPipeline();
        // Nothing in this benchmark makes a failure go away and come back.
        for (JsonNode alert : server.api().list("alerts?cause=out-of-specification&limit=1000", "alerts")) {
            BenchmarkRunner.require(alert.path("occurrence").asInt() == 1, "an alert was raised again: " + alert);
        }
        return new Restarts(after, seconds, bytes);
    }

    private void importHistory(int panels) throws IOException {
        progress.accept("Importing " + panels + " panels and their samples…");
        new HistoryTables(new SimulatedHistory(panels), root).importInto(server.api());
        server.awaitPipeline();
        BenchmarkRunner.require(
                server.api()
                        .get("/api/panels/" + SimulatedHistory.id(panels - 1))
                        .has("verdict"),
                "the last panel is missing");
    }

    private Idle idle(Duration time) throws IOException {
        progress.accept("Leaving it idle…");
        server.waitFor(COMPACTION_TIME);
        Duration cpu = cpu();
        long written = bytesWritten();
        long began = System.nanoTime();
        server.waitFor(time);
        double seconds = (System.nanoTime() - began) / 1e9;
        return new Idle(
                cpu().minus(cpu).toNanos() / 1e9 / seconds, Math.round((bytesWritten() - written) * 86_400 / seconds));
    }

    /** One reading a second from each rig. The kill that follows finds the tests still running. */
    private void runRigs(int seconds) {
        progress.accept("Running " + RIGS + " rigs for " + seconds / 60 + " minutes…");
        SimulatedWorkload workload = new SimulatedWorkload(RIGS, 1, 0);
        try (EventPublisher publisher = new EventPublisher(
                server.cluster().connection(), server.cluster().registry(REQUEST_TIMEOUT), REQUEST_TIMEOUT)) {
            publisher.publishAll(
                    Topics.INSTRUMENT_EVENTS,
                    InstrumentEvent::getSource,
                    IntStream.range(0, RIGS).mapToObj(workload::start).iterator());
            long began = System.nanoTime();
            for (long i = 0; i < (long) RIGS * seconds; i++) {
                server.waitFor(Duration.ofNanos(began + i * 1_000_000_000L / RIGS - System.nanoTime()));
                int reading = (int) (i / RIGS);
                InstrumentEvent event = SimulatedWorkload.readings((int) (i % RIGS), reading, reading + 1);
                publisher.publish(Topics.INSTRUMENT_EVENTS, event.getSource(), event);
            }
        }
    }

    private Duration cpu() {
        return server.process().info().totalCpuDuration().orElseThrow();
    }

    private long bytesWritten() throws IOException {
        return Files.readAllLines(
                        Path.of("/proc", String.valueOf(server.process().pid()), "io"))
                .stream()
                .filter(line -> line.startsWith("write_bytes"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
