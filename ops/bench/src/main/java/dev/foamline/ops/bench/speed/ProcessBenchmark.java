package dev.foamline.ops.bench.speed;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.process.ProcessBatcher;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Measures what lines' signals and predictions add to a server's work, and how soon a panel has its prediction. */
public final class ProcessBenchmark {
    private static final Duration HISTORY = Duration.ofDays(5);
    private static final Duration SAMPLE_INTERVAL = Duration.ofHours(2);
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** As an agent's default. Each line also makes a panel in that time. */
    private static final int SECONDS_PER_BATCH = 10;

    /**
     * Cores are the server's processor time for each second.
     *
     * @param coresWithout the lower of a run before and a run after, in which the same lines make panels of a product with no model
     * @param median the seconds from the broker's stamp on a panel's announcement until a consumer of committed records has its prediction
     */
    public record Report(
            int lines,
            int signals,
            double coresWithout,
            double coresWith,
            int predictions,
            double median,
            double worst) {}

    private record Line(String id, SimulatedSignals signals, ProcessBatcher batcher) {}

    private final BenchmarkServer server;
    private final EventPublisher publisher;
    private final Instant origin = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(HISTORY);
    private final List<Line> lines;
    private final Map<String, Instant> announced = new HashMap<>();
    private final Map<String, Instant> predicted = new ConcurrentHashMap<>();
    private int made;
    private volatile boolean over;

    private ProcessBenchmark(BenchmarkServer server, EventPublisher publisher, int lines) {
        this.server = server;
        this.publisher = publisher;
        this.lines = IntStream.range(0, lines)
                .mapToObj(i -> new Line(
                        "line-" + i,
                        new SimulatedSignals(i, origin, HISTORY.plusDays(1)),
                        new ProcessBatcher(
                                "line-" + i,
                                true,
                                batch -> publisher.publish(Topics.PROCESS_EVENTS, batch.getLine(), batch))))
                .toList();
    }

    /** Each run is measured for {@code seconds}, after half as long. {@code program} has the command's main method. */
    public static Report run(
            int lines, int seconds, Path root, Class<?> program, Future<?> stop, Consumer<String> progress)
            throws IOException {
        String plant =
                "products: [{id: pir, limits: {conductivity: {max: 24mW/mK}}}, {id: plain, limits: {conductivity: {max: 24mW/mK}}}]";
        try (BenchmarkServer server = new BenchmarkServer(root, plant, program, stop);
                EventPublisher publisher = new EventPublisher(
                        server.cluster().connection(), server.cluster().registry(TIMEOUT), TIMEOUT)) {
            ProcessBenchmark bench = new ProcessBenchmark(server, publisher, lines);
            progress.accept("Running the lines with no signals…");
            double before = bench.cores(seconds, false);
            progress.accept("Sending " + HISTORY.toDays() + " days of signals and samples…");
            bench.sendHistory(root);
            BenchmarkRunner.await(stop, TIMEOUT, () -> bench.provenModels() == lines);
            server.awaitPipeline();

            progress.accept("Running them with their signals…");
            CompletableFuture<Void> listening =
                    CompletableFuture.runAsync(bench::listen, task -> new Thread(task, "predictions").start());
            double with;
            try {
                with = bench.cores(seconds, true);
                BenchmarkRunner.await(
                        stop,
                        TIMEOUT,
                        () -> listening.isDone() || bench.predicted.keySet().containsAll(bench.announced.keySet()));
            } finally {
                bench.over = true;
                listening.join();
            }
            double[] waits = bench.waits();

            progress.accept("And again with none…");
            double without = Math.min(before, bench.cores(seconds, false));
            return new Report(
                    lines,
                    SimulatedSignals.SIGNALS,
                    without,
                    with,
                    waits.length,
                    waits[waits.length / 2],
                    waits[waits.length - 1]);
        }
    }

    /** One row for each minute, because the model takes only their means. */
    private void sendHistory(Path root) throws IOException {
        List<String> panels = new ArrayList<>(List.of("Simulated: yes", "panel,line,product,time"));
        List<String> samples = new ArrayList<>(List.of("Simulated: yes", "panel,time,conductivity [mW/mK]"));
        for (Line line : lines) {
            for (Instant time = origin; time.isBefore(Instant.now()); time = time.plusSeconds(60)) {
                line.signals.addRow(line.batcher, time);
            }
            line.batcher.flush();
            for (Instant time = origin.plus(SAMPLE_INTERVAL);
                    time.isBefore(origin.plus(HISTORY));
                    time = time.plus(SAMPLE_INTERVAL)) {
                String panel = "SAMPLE-" + samples.size();
                panels.add(String.join(",", panel, line.id, "pir", time.toString()));
                samples.add(String.join(
                        ",", panel, time.plusSeconds(3600).toString(), Display.fixed(line.signals.sample(time), 3)));
            }
        }
        server.api().importFile("panels", Files.write(root.resolve("panels.csv"), panels), "{}");
        server.api().importFile("measurements", Files.write(root.resolve("samples.csv"), samples), "{}");
    }

    private long provenModels() {
        server.waitFor(Duration.ofSeconds(1));
        return server.api()
                .get("/api/prediction-records")
                .required("records")
                .valueStream()
                .filter(model -> model.required("status").asText().equals("proven"))
                .count();
    }

    private double cores(int seconds, boolean withSignals) {
        runLines(seconds / 2, withSignals);
        announced.clear();
        return server.coresDuring(() -> runLines(seconds, withSignals));
    }

    /** The lines take turns, so that the server is never at rest for long. */
    private void runLines(int seconds, boolean withSignals) {
        long began = System.nanoTime();
        for (int second = 1; second <= seconds; second++) {
            Instant now = Instant.now();
            for (int i = 0; i < lines.size(); i++) {
                Line line = lines.get(i);
                boolean itsTurn = (second + i) % SECONDS_PER_BATCH == 0;
                if (withSignals) {
                    line.signals.addRow(line.batcher, now);
                    if (itsTurn) {
                        line.batcher.flush();
                    }
                }
                if (itsTurn) {
                    String panel = "LIVE-" + ++made;
                    PanelProduced produced = new PanelProduced(line.id, withSignals ? "pir" : "plain", now, true, null);
                    announced.put(
                            panel,
                            publisher.publish(Topics.PANEL_EVENTS, panel, new PanelEvent(panel, produced, false)));
                }
            }
            server.waitFor(Duration.ofSeconds(second).minusNanos(System.nanoTime() - began));
        }
    }

    private void listen() {
        AvroDeserializer<Prediction> predictions =
                new AvroDeserializer<>(Prediction.class, server.cluster().registry(TIMEOUT));
        try (TopicReader reader =
                new TopicReader(server.cluster().connection(), List.of(Topics.PREDICTIONS.name()), partition -> 0)) {
            while (!over) {
                reader.poll()
                        .forEach(record -> Optional.ofNullable(predictions.deserialize(record.topic(), record.value()))
                                .filter(prediction ->
                                        prediction.getValues().get(0).getValue() != null)
                                .ifPresent(prediction -> predicted.putIfAbsent(prediction.getPanel(), Instant.now())));
            }
        }
    }

    private double[] waits() {
        return announced.entrySet().stream()
                .mapToDouble(panel -> Duration.between(panel.getValue(), requireNonNull(predicted.get(panel.getKey())))
                                .toMillis()
                        / 1000.0)
                .sorted()
                .toArray();
    }
}
