package dev.foamline.ops.bench.speed;

import static dev.foamline.ops.bench.speed.BenchmarkRunner.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.schemas.Disposition;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gives a new server a plant's history, times the explorer over it, and measures what open consoles cost while the lines run. */
public final class ExplorerBenchmark {
    private static final int REPEATS = 5;
    private static final String SHIFTS = """
            shifts:
              - {id: early, from: "06:00", until: "14:00"}
              - {id: late, from: "14:00", until: "22:00"}
              - {id: night, from: "22:00", until: "06:00"}
            """;

    /** {@code seconds} is how long the cost is measured, first with no console and then with all. */
    public record Settings(int panels, int consoles, int seconds) {}

    /** In seconds, for all the requests that the explorer makes of one range. The first time is not among the others. */
    public record Range(String what, long samples, double first, double slowest) {}

    /**
     * Cores are the server's processor time for each second.
     *
     * @param changedAnswers the share of the consoles' questions that brought a change
     */
    public record Report(
            int panels,
            int samples,
            List<Range> ranges,
            int consoles,
            double coresWithout,
            double coresWith,
            double changedAnswers,
            double bytesPerConsoleSecond) {}

    private final BenchmarkServer server;
    private final SimulatedHistory history;

    private ExplorerBenchmark(BenchmarkServer server, SimulatedHistory history) {
        this.server = server;
        this.history = history;
    }

    /** {@code program} has the command's main method. */
    public static Report run(Settings settings, Path root, Class<?> program, Future<?> stop, Consumer<String> progress)
            throws IOException {
        SimulatedHistory history = new SimulatedHistory(settings.panels);
        HistoryTables tables = new HistoryTables(history, root);
        try (BenchmarkServer server = new BenchmarkServer(root, SimulatedHistory.PLANT + SHIFTS, program, stop)) {
            ExplorerBenchmark bench = new ExplorerBenchmark(server, history);
            progress.accept("Importing " + settings.panels + " panels and "
                    + history.samples().size() + " samples…");
            tables.importInto(server.api());
            bench.awaitIndex();
            bench.scrapWhatIsHeld();
            progress.accept("Exploring…");
            List<Range> ranges = bench.explore();

            OpenConsoles consoles = new OpenConsoles(server.api().address(), bench.addresses(settings.consoles));
            try (RunningLines lines = new RunningLines(server)) {
                progress.accept("Running the lines for " + settings.seconds + " s with no console open…");
                lines.run(settings.seconds / 2, () -> {});
                double without = server.coresDuring(() -> lines.run(settings.seconds, () -> {}));
                progress.accept("And with " + settings.consoles + " consoles…");
                consoles.open();
                lines.run(settings.seconds / 2, consoles::askForChanges);
                consoles.resetCounts();
                double with = server.coresDuring(() -> lines.run(settings.seconds, consoles::askForChanges));
                require(consoles.changedShare() > 0, "no console heard of the new panels");
                return new Report(
                        settings.panels,
                        history.samples().size(),
                        ranges,
                        settings.consoles,
                        without,
                        with,
                        consoles.changedShare(),
                        consoles.bytesPerAnswer());
            }
        }
    }

    /** So that the Pareto chart has something to count. */
    private void scrapWhatIsHeld() {
        List<String> causes = List.of("Conductivity", "Density", "Facing", "Other");
        for (int line = 0; line < SimulatedHistory.LINES; line++) {
            ObjectNode decision = RecordJson.object()
                    .put("disposition", "scrapped")
                    .put("cause", causes.get(line))
                    .put("by", "benchmark")
                    .put("reason", "held");
            decision.putObject("filter").put("line", "line-" + line).put("disposition", "held");
            if (server.api()
                            .post("/api/decisions", decision.deepCopy().put("preview", true))
                            .required("panels")
                            .asInt()
                    > 0) {
                server.api().post("/api/decisions", decision);
            }
        }
        awaitIndex();
        long scrapped = server.api()
                .get("/api/causes")
                .required("causes")
                .valueStream()
                .mapToLong(cause -> cause.required("count").asLong())
                .sum();
        require(
                scrapped == history.dispositions().getOrDefault(Disposition.HELD, 0L),
                "the causes count " + scrapped + " panels, which is not all that were held");
    }

    /** The index follows the topologies, and has caught up when it stands still. */
    private void awaitIndex() {
        server.awaitPipeline();
        String before;
        String now = "";
        do {
            server.waitFor(Duration.ofSeconds(2));
            before = now;
            now = server.api().get("/api/lines") + " " + server.api().get("/api/history?limit=1");
        } while (!now.equals(before));
    }

    private List<Range> explore() {
        Instant middle = SimulatedHistory.madeAt(history.panels() / 2);
        List<Range> ranges = new ArrayList<>();
        ranges.add(time("All history", "", "", panel -> true));
        ranges.add(time("All history, compared by shift", "", "&by=shift", panel -> true));
        ranges.add(time(
                "All night shifts",
                "shift=night",
                "",
                panel -> (SimulatedHistory.madeAt(panel).atZone(ZoneOffset.UTC).getHour() + 2) % 24 < 8));
        ranges.add(time(
                "One line, compared by product",
                "line=line-1",
                "&by=product",
                panel -> panel % SimulatedHistory.LINES == 1));
        ranges.add(time(
                "All but the first minute",
                "from=" + SimulatedHistory.madeAt(SimulatedHistory.LINES),
                "",
                panel -> panel >= SimulatedHistory.LINES));
        for (int days : List.of(30, 1)) {
            Instant until = middle.plus(Duration.ofDays(days));
            ranges.add(time(
                    days == 1 ? "One day" : days + " days",
                    "from=" + middle + "&until=" + until,
                    "",
                    panel -> !SimulatedHistory.madeAt(panel).isBefore(middle)
                            && SimulatedHistory.madeAt(panel).isBefore(until)));
        }
        return ranges;
    }

    private Range time(String what, String filters, String grouping, IntPredicate inRange) {
        long expected = history.samples().stream()
                .filter(sample -> inRange.test(sample.panel()))
                .count();
        double[] seconds = new double[1 + REPEATS];
        for (int i = 0; i < seconds.length; i++) {
            long began = System.nanoTime();
            JsonNode found = server.api()
                    .get("/api/explore?property=conductivity" + grouping + (filters.isEmpty() ? "" : "&" + filters));
            server.api().get("/api/causes" + (filters.isEmpty() ? "" : "?" + filters));
            seconds[i] = (System.nanoTime() - began) / 1e9;
            require(
                    found.required("points").size() == expected,
                    what + " has " + found.required("points").size() + " samples, and should have " + expected);
        }
        return new Range(
                what, expected, seconds[0], Arrays.stream(seconds).skip(1).max().orElseThrow());
    }

    /** Of every ten consoles, two show the overview, and the others each a page of their own as far as there are that many. */
    private List<String> addresses(int consoles) {
        return IntStream.range(0, consoles)
                .mapToObj(i -> {
                    String line = "line-" + i / 10 % SimulatedHistory.LINES;
                    return List.of(
                                    "/",
                                    "/wall/" + line,
                                    "/panels?line=" + line,
                                    "/alerts?line=" + line,
                                    "/due?line=" + line,
                                    "/",
                                    "/shift?line=" + line,
                                    "/charts?line=" + line,
                                    "/lots?line=" + line,
                                    "/panels/" + SimulatedHistory.id(i))
                            .get(i % 10);
                })
                .toList();
    }
}
