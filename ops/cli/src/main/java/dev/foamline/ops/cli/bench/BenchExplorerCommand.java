package dev.foamline.ops.cli.bench;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.ops.bench.speed.ExplorerBenchmark;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "explorer",
        description = {
            "Give a new server a plant's history, time the explorer over it, and measure what open consoles cost while the lines run.",
            "A million panels take about seven minutes, and 3 GB of disk."
        },
        footer = "  foamline bench explorer --panels 100000")
final class BenchExplorerCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--panels",
            paramLabel = "N",
            description = "How many panels, from 1000 to 1000000. One in 100 is a sample. Default: 1000000.")
    int panels = 1_000_000;

    @Option(names = "--consoles", paramLabel = "N", description = "How many consoles are open. Default: 50.")
    int consoles = 50;

    @Option(names = "--seconds", paramLabel = "N", description = "For how long their cost is measured. Default: 60.")
    int seconds = 60;

    @Mixin
    BenchFolderOption folder = new BenchFolderOption();

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        ExplorerBenchmark.Settings settings = new ExplorerBenchmark.Settings(
                flags.require("panels").wholeNumber(1000, 1_000_000),
                flags.require("consoles").wholeNumber(1, 500),
                flags.require("seconds").wholeNumber(4, 3600));
        folder.run((root, stop) -> {
            ExplorerBenchmark.Report report = ExplorerBenchmark.run(
                    settings, root, command.root().userObject().getClass(), stop, terminal::note);
            terminal.show(RecordJson.value(report), () -> show(report));
        });
    }

    private void show(ExplorerBenchmark.Report report) {
        terminal.table(
                List.of("Range", "Samples", "First", "Slowest after that"),
                report.ranges().stream()
                        .map(range -> List.of(
                                range.what(),
                                String.valueOf(range.samples()),
                                millis(range.first()),
                                millis(range.slowest())))
                        .toList());
        terminal.line("With the lines running, the server took " + Display.fixed(report.coresWithout(), 3)
                + " of a core, and " + Display.fixed(report.coresWith(), 3) + " with " + report.consoles()
                + " consoles open.");
        terminal.line("Each console fetched " + Math.round(report.bytesPerConsoleSecond()) + " bytes a second, and "
                + Display.percent(report.changedAnswers()) + " of its questions brought a change.");
    }

    private static String millis(double seconds) {
        return Math.round(1000 * seconds) + " ms";
    }
}
