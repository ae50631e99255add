package dev.foamline.ops.cli.bench;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.ops.bench.speed.PlantYearBenchmark;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "year",
        description = {
            "Give a new server a plant's history, and time its first start, the release of the panels, and a replay of one day.",
            "A million panels are a year of four lines in two shifts. They take six minutes or more, and 10 GB of disk."
        },
        footer = "  foamline bench year --panels 100000")
final class BenchYearCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--panels",
            paramLabel = "N",
            description = "How many panels, from 1000 to 1000000. One in 100 is a sample. Default: 1000000.")
    int panels = 1_000_000;

    @Option(
            names = "--rigs",
            paramLabel = "N",
            description =
                    "How many rigs test the samples, for two hours each: from 8 to 100, or 0 for none. Default: 10.")
    int rigs = 10;

    @Option(
            names = "--live-seconds",
            paramLabel = "N",
            description =
                    "How long an agent reads a rig at 1 Hz, to find what that stores; 0 leaves it out. Default: 120.")
    int liveSeconds = 120;

    @Mixin
    BenchFolderOption folder = new BenchFolderOption();

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        PlantYearBenchmark.Settings settings = new PlantYearBenchmark.Settings(
                flags.require("panels").wholeNumber(1000, 1_000_000),
                // With fewer, a rig would get its next sample before it had finished the last.
                rigs == 0 ? 0 : flags.require("rigs").wholeNumber(8, 100),
                flags.require("live-seconds").wholeNumber(0, 3600));
        folder.run((root, stop) -> {
            PlantYearBenchmark.Report report = PlantYearBenchmark.run(
                    settings, root, command.root().userObject().getClass(), stop, terminal::note);
            terminal.show(RecordJson.value(report), () -> show(report));
        });
    }

    private void show(PlantYearBenchmark.Report report) {
        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("First start", seconds(report.firstStart()), ""),
                List.of(
                        report.panels() + " panels and " + report.samples()
                                + " samples, until all are released or held",
                        seconds(report.released()),
                        ""),
                List.of(
                        "  Until nothing is left to do",
                        seconds(report.settled()),
                        megabytes(report.bytesWithPanels()))));
        if (report.readings() > 0) {
            rows.add(List.of(
                    report.readings() + " readings of those samples",
                    seconds(report.readingsDone()),
                    megabytes(report.bytesWithReadings())));
        }
        rows.add(List.of(
                "A replay of one day, with " + report.panelsReplayed() + " panels",
                seconds(report.replayOfADay()),
                ""));
        terminal.table(List.of("What", "Time", "Data folder"), rows);
        if (report.rigBytesAYear() > 0) {
            terminal.line(
                    "A year of one rig at 1 Hz would take " + megabytes(report.rigBytesAYear()) + " on the broker.");
        }
        terminal.line(
                "The results and the number of panels with each disposition were checked against the simulation.");
    }

    private static String seconds(double seconds) {
        return Display.fixed(seconds, 1) + " s";
    }

    private static String megabytes(long bytes) {
        return bytes / 1_000_000 + " MB";
    }
}
