package dev.foamline.ops.cli.bench;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.ops.bench.speed.RecoveryBenchmark;
import dev.foamline.services.json.RecordJson;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "recovery",
        description = {
            "Time restarts after kill -9 as a server's history grows. Also measure the server when idle, and while a calibration revises many results.",
            "It needs Linux, and takes over an hour. A value of 0 leaves that part out."
        },
        footer = "  foamline bench recovery --live-minutes 0 --results 0")
final class BenchRecoveryCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(names = "--panels", paramLabel = "N", description = "How many panels to import. Default: 100000.")
    int panels = 100_000;

    @Option(
            names = "--idle-minutes",
            paramLabel = "N",
            description = "How long to measure the idle server. Default: 5.")
    int idleMinutes = 5;

    @Option(
            names = "--live-minutes",
            paramLabel = "N",
            description = "How long 50 rigs send a reading each second. Default: 30.")
    int liveMinutes = 30;

    @Option(
            names = "--results",
            paramLabel = "N",
            description = "How many results the calibration changes. Default: 100000.")
    int results = 100_000;

    @Mixin
    BenchFolderOption folder = new BenchFolderOption();

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        RecoveryBenchmark.Settings settings = new RecoveryBenchmark.Settings(
                flags.require("panels").wholeNumber(0, 1_000_000),
                flags.require("idle-minutes").wholeNumber(0, 1440),
                flags.require("live-minutes").wholeNumber(0, 120),
                flags.require("results").wholeNumber(0, 1_000_000));
        folder.run((root, stop) -> {
            RecoveryBenchmark.Report report = RecoveryBenchmark.run(
                    settings, root, command.root().userObject().getClass(), stop, terminal::note);
            terminal.show(RecordJson.value(report), () -> show(report));
        });
    }

    private void show(RecoveryBenchmark.Report report) {
        terminal.table(
                List.of("Stored", "From restart to healthy", "Data folder"),
                report.restarts().stream()
                        .map(each -> List.of(
                                each.after(),
                                each.seconds().stream().map("%.1f s"::formatted).collect(Collectors.joining(", ")),
                                each.folderBytes() / 1_000_000 + " MB"))
                        .toList());
        report.idle()
                .forEach(idle -> terminal.line("Idle, it took %.1f %% of a core, and wrote %d MB a day."
                        .formatted(100 * idle.shareOfACore(), idle.bytesADay() / 1_000_000)));
        report.calibration()
                .forEach(run -> terminal.line(
                        "A calibration revised %d results in %.0f s. The %d samples sent meanwhile were judged in %.1f s (median), and at worst %.1f s."
                                .formatted(
                                        run.results(),
                                        run.seconds(),
                                        run.newSamples(),
                                        run.medianWait(),
                                        run.longestWait())));
    }
}
