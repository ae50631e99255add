package dev.foamline.ops.cli.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.LogSetup;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.bench.speed.LatencyBenchmark;
import dev.foamline.ops.bench.speed.ThroughputBenchmark;
import dev.foamline.ops.cluster.ClusterSizing;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description =
                "Time alerts under 1 Hz load. Then measure the pipeline beside a plain consumer, an application that only reads, and one built the usual way. It takes about a quarter of an hour, and 10 GB of disk.",
        footer = "  foamline bench --json",
        subcommands = {
            BenchYearCommand.class,
            BenchExplorerCommand.class,
            BenchProcessCommand.class,
            BenchScaleOutCommand.class,
            BenchRefitsCommand.class,
            BenchSolversCommand.class,
            BenchConsoleCommand.class,
            BenchAgentCommand.class,
            BenchFaultsCommand.class,
            BenchRecoveryCommand.class
        })
public final class BenchCommand implements Runnable {
    private enum Part {
        THROUGHPUT,
        LATENCY
    }

    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--instruments",
            paramLabel = "N",
            description = "How many send at 1 Hz while alerts are timed, from 100 to 5000. Default: 1000.")
    int instruments = 1000;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long alerts are timed, from 4 to 3600. Default: 60.")
    int seconds = 60;

    @Option(
            names = "--tests",
            paramLabel = "N",
            description =
                    "How many tests of 7200 readings make a lap, from 10 to 15000. Default: three for each instrument.")
    @Nullable
    String tests;

    @Option(
            names = "--flink",
            paramLabel = "JAR",
            description = "Also time Flink, with the job that ./mvnw package -Pflink -DskipTests builds in a checkout.")
    @Nullable
    Path flink;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads of each Streams application that is timed. Default: 2, as in serve.")
    int threads = ClusterSizing.DEFAULT_THREADS;

    @Option(names = "--only", paramLabel = "PART", description = "Run only one part: throughput or latency.")
    @Nullable
    String only;

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        int many = flags.require("instruments").wholeNumber(100, 5000);
        flags.require("threads").wholeNumber(1, 16);
        flags.require("seconds").wholeNumber(4, 3600);
        int lap = flags.get("tests").map(given -> given.wholeNumber(10, 15_000)).orElse(3 * many);
        if (flink != null && !Files.isRegularFile(flink)) {
            throw new BadInputException(flink + ": no such file; ./mvnw package -Pflink -DskipTests builds it");
        }
        Set<Part> parts = flags.get("only")
                .map(part -> EnumSet.of(part.choice(EnumSet.allOf(Part.class))))
                .orElse(EnumSet.allOf(Part.class));
        LogSetup.showOnlyWarnings();
        ObjectNode json =
                RecordJson.object().putNull("ratios").putNull("alertLatencyP99").putNull("residentBytes");
        List<List<String>> rows = new ArrayList<>();
        ShutdownScope.run((started, stop) -> {
            try {
                if (parts.contains(Part.LATENCY)) {
                    terminal.note("Measuring: alerts under load");
                    report(
                            LatencyBenchmark.measure(
                                    many, seconds, command.root().userObject().getClass(), stop),
                            json,
                            rows);
                }
                if (parts.contains(Part.THROUGHPUT)) {
                    report(
                            ThroughputBenchmark.measure(
                                    new ThroughputBenchmark.Settings(lap / 10 * 10, threads, flink),
                                    stop,
                                    doing -> terminal.note("Measuring: " + doing)),
                            json,
                            rows);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        });
        terminal.show(json, () -> {
            terminal.table(List.of("What", "Measured", "Ours over it"), rows);
            terminal.line("Every result was checked against the simulation.");
        });
    }

    private static void report(LatencyBenchmark latency, ObjectNode json, List<List<String>> rows) {
        json.put("alertLatencyP99", latency.p99())
                .put("residentBytes", latency.residentBytes())
                .set("latency", RecordJson.value(latency));
        rows.add(List.of(
                "From reading to alert, median of " + latency.alerts(),
                Math.round(1000 * latency.median()) + " ms",
                ""));
        rows.add(List.of("The same, p99", Math.round(1000 * latency.p99()) + " ms", ""));
        rows.add(List.of(
                "The server's peak resident memory",
                Optional.ofNullable(latency.residentBytes())
                        .map(bytes -> (bytes >> 20) + " MiB")
                        .orElse(Display.NONE),
                ""));
    }

    private static void report(ThroughputBenchmark rates, ObjectNode json, List<List<String>> rows) {
        json.putObject("ratios")
                .put("baseline", rates.batches() / rates.baseline())
                .put("flink", rates.flink() == null ? null : rates.batches() / rates.flink())
                .put("replay", rates.replay() / rates.batches())
                .put("ceiling", rates.batches() / rates.ceiling())
                .put("readAndDrop", rates.singles() / rates.readAndDrop());
        json.set("throughput", RecordJson.value(rates));
        rows.addAll(List.of(
                rate("Pipeline, batches", rates.batches(), null),
                rate("  Its first lap", rates.coldBatches(), null),
                rate("  Baseline", rates.baseline(), rates.batches())));
        Optional.ofNullable(rates.flink())
                .ifPresent(best -> rows.add(rate("  Flink's best lap", best, rates.batches())));
        rows.addAll(List.of(
                rate("  Plain consumer", rates.ceiling(), rates.batches()),
                rate("  Replay, from request to report", rates.replay(), null),
                rate("Pipeline, single readings", rates.singles(), null),
                rate("  Read-and-drop", rates.readAndDrop(), rates.singles()),
                rate("  Plain consumer", rates.singlesCeiling(), rates.singles()),
                List.of(
                        "Ten times the instruments",
                        Display.fixed(rates.instrumentsTimesTen(), 1) + " times the time",
                        ""),
                List.of("Ten times the history", Display.fixed(rates.historyTimesTen(), 1) + " times the time", "")));
    }

    private static List<String> rate(String what, double rate, @Nullable Double ours) {
        return List.of(
                what,
                String.format(Locale.ROOT, "%,d readings/s", Math.round(rate / 1000) * 1000),
                Display.cell(ours, own -> Display.fixed(own / rate, 2)));
    }
}
