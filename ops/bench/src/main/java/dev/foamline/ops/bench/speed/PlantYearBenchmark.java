package dev.foamline.ops.bench.speed;

import static dev.foamline.ops.bench.speed.BenchmarkRunner.require;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * Gives a new server a plant's history: its panels, their samples, and a two-hour test at 1 Hz on each sample. Four lines make a
 * million panels in the working hours of a year of two shifts.
 */
public final class PlantYearBenchmark {
    private static final Duration REQUEST_TIMEOUT = Duration.ofMinutes(2);
    private static final Duration STALL_TIMEOUT = Duration.ofMinutes(10);
    private static final Duration TIME_TO_THE_RIG = Duration.ofMinutes(10);
    private static final int MAX_PANELS_A_MILLISECOND = 25;
    private static final Pattern PANEL_COUNT =
            Pattern.compile("(?m)^foamline_panels\\{.*disposition=\"(\\w+)\".*} (\\S+)$");

    /** With no rigs, the samples have only their typed values. {@code liveSeconds} of 0 leaves the live rig out. */
    public record Settings(int panels, int rigs, int liveSeconds) {}

    /**
     * Times are in seconds, and sizes are those of the data folder.
     *
     * @param firstStart from the start of {@code serve} on an empty folder until {@code /health} is up
     * @param released from the first import until the API shows the right number of panels with each disposition
     * @param settled from the first import until the topologies have nothing left to do
     * @param readingsDone from the first of the rigs' readings until the topologies have nothing left to do
     * @param replayOfADay of the day in the middle of the history, from the request to the report
     * @param rigBytesAYear on the broker, for a rig that an agent reads once a second, calculated from a short run
     */
    public record Report(
            double firstStart,
            int panels,
            int samples,
            double released,
            double settled,
            long bytesWithPanels,
            long readings,
            double readingsDone,
            long bytesWithReadings,
            double replayOfADay,
            long panelsReplayed,
            long rigBytesAYear) {}

    private final Path root;
    private final BenchmarkServer server;
    private final SimulatedHistory history;

    private PlantYearBenchmark(Path root, BenchmarkServer server, SimulatedHistory history) {
        this.root = root;
        this.server = server;
        this.history = history;
    }

    /** {@code program} has the command's main method. */
    public static Report run(Settings settings, Path root, Class<?> program, Future<?> stop, Consumer<String> progress)
            throws IOException {
        SimulatedHistory history = new SimulatedHistory(settings.panels);
        HistoryTables tables = new HistoryTables(history, root);
        Map<Disposition, Long> expected = history.dispositions();
        int samples = history.samples().size();
        long began = System.nanoTime();
        try (BenchmarkServer server = new BenchmarkServer(root, SimulatedHistory.PLANT, program, stop)) {
            double firstStart = secondsSince(began);
            PlantYearBenchmark bench = new PlantYearBenchmark(root, server, history);

            progress.accept("Importing " + settings.panels + " panels and " + samples + " samples…");
            began = System.nanoTime();
            tables.importInto(server.api());
            bench.awaitDispositions(expected);
            double released = secondsSince(began);
            server.awaitPipeline();
            double settled = secondsSince(began);
            long bytesWithPanels = server.folderBytes();
            require(bench.dispositions().equals(expected), "the dispositions were right only for a moment");

            long readings = settings.rigs == 0 ? 0 : (long) samples * SimulatedWorkload.READINGS;
            double readingsDone = 0;
            if (readings > 0) {
                progress.accept("Sending " + readings + " readings from " + settings.rigs + " rigs…");
                readingsDone = bench.timeRigs(settings.rigs);
            }
            long bytesWithReadings = server.folderBytes();

            progress.accept("Replaying one day…");
            TimedReplay replay = bench.replayOneDay(stop);

            long rigBytesAYear = 0;
            if (settings.liveSeconds > 0) {
                progress.accept("Reading a rig for " + settings.liveSeconds + " s…");
                rigBytesAYear = new LiveRigStorage(server, root).bytesAYear(settings.liveSeconds);
            }
            return new Report(
                    firstStart,
                    settings.panels,
                    samples,
                    released,
                    settled,
                    bytesWithPanels,
                    readings,
                    readingsDone,
                    bytesWithReadings,
                    replay.seconds(),
                    replay.panelsCompared(),
                    rigBytesAYear);
        }
    }

    private void awaitDispositions(Map<Disposition, Long> expected) throws IOException {
        Map<Disposition, Long> before = Map.of();
        long changed = System.nanoTime();
        for (Map<Disposition, Long> now = dispositions(); !now.equals(expected); now = dispositions()) {
            changed = now.equals(before) ? changed : System.nanoTime();
            require(
                    System.nanoTime() - changed < STALL_TIMEOUT.toNanos(),
                    "the panels ended as " + now + ", and should be " + expected);
            before = now;
            // Each answer takes the server's time, so it is asked for often only near the end.
            long left = expected.getOrDefault(Disposition.RELEASED, 0L) - now.getOrDefault(Disposition.RELEASED, 0L);
            server.waitFor(Duration.ofMillis(Math.max(250, left / MAX_PANELS_A_MILLISECOND)));
        }
    }

    private Map<Disposition, Long> dispositions() throws IOException {
        Path metrics = root.resolve("metrics.txt");
        Files.deleteIfExists(metrics);
        server.api().download("/metrics", metrics);
        Map<Disposition, Long> counts = new EnumMap<>(Disposition.class);
        PANEL_COUNT
                .matcher(Files.readString(metrics))
                .results()
                .forEach(line -> counts.merge(
                        Disposition.valueOf(line.group(1).toUpperCase(Locale.ROOT)),
                        Math.round(Double.parseDouble(line.group(2))),
                        Long::sum));
        counts.values().removeIf(count -> count == 0);
        return counts;
    }

    /** The rigs take the samples in turn, and send their logs in batches, as agents do with a backlog. */
    private double timeRigs(int rigs) {
        List<SimulatedHistory.Sample> samples = history.samples();
        Map<String, Object> connection = new HashMap<>(server.cluster().connection());
        connection.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        connection.put(ProducerConfig.LINGER_MS_CONFIG, 20);
        long began = System.nanoTime();
        try (EventPublisher publisher =
                new EventPublisher(connection, server.cluster().registry(REQUEST_TIMEOUT), REQUEST_TIMEOUT)) {
            publisher.publishAll(
                    Topics.INSTRUMENT_EVENTS,
                    InstrumentEvent::getSource,
                    IntStream.range(0, samples.size())
                            .boxed()
                            .flatMap(i -> SimulatedWorkload.goodTest(
                                    i,
                                    "rig-" + i % rigs,
                                    SimulatedHistory.madeAt(samples.get(i).panel())
                                            .plus(TIME_TO_THE_RIG),
                                    SimulatedHistory.id(samples.get(i).panel())))
                            .iterator());
        }
        server.awaitPipeline();
        double seconds = secondsSince(began);
        new WorkloadCheck(server.cluster(), server.cluster().registry(REQUEST_TIMEOUT))
                .requireRightResults(samples.size(), Topics.CONDUCTIVITY.name());
        return seconds;
    }

    private TimedReplay replayOneDay(Future<?> stop) {
        Instant from = SimulatedHistory.madeAt(history.panels() / 2).truncatedTo(ChronoUnit.DAYS);
        Instant to = from.plus(Duration.ofDays(1));
        TimedReplay replay = TimedReplay.run(
                server.api(), RecordJson.object().put("from", from.toString()).put("to", to.toString()), stop);
        long madeThatDay = IntStream.range(0, history.panels())
                .mapToObj(SimulatedHistory::madeAt)
                .filter(made -> !made.isBefore(from) && made.isBefore(to))
                .count();
        // More, if a test of the day before ran past midnight.
        require(replay.panelsCompared() >= madeThatDay, "the replay left out panels of its day");
        return replay;
    }

    private static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}
