package dev.foamline.ops.cli.bench;

import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.LogSetup;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.ops.bench.speed.ScaleOutBenchmark;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "scale-out",
        description =
                "Show how two topologies processes share a backlog, and how a second process shares a replay. It takes about three minutes.",
        footer = "  foamline bench scale-out")
final class BenchScaleOutCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--tests",
            paramLabel = "N",
            description = "How many tests of 7200 readings make the backlog, from 10 to 15000. Default: 3000.")
    int tests = 3000;

    @Override
    public void run() {
        CommandFlags.of(command).require("tests").wholeNumber(10, 15_000);
        LogSetup.showOnlyWarnings();
        ShutdownScope.run((parts, stop) -> {
            try {
                ScaleOutBenchmark report = ScaleOutBenchmark.measure(
                        tests, command.root().userObject().getClass(), stop, terminal::note);
                terminal.show(RecordJson.value(report), () -> show(report));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void show(ScaleOutBenchmark report) {
        List<List<String>> rows = new ArrayList<>();
        for (ScaleOutBenchmark.Share share : report.processes()) {
            rows.add(List.of(
                    String.valueOf(rows.size() + 1),
                    String.valueOf(share.tasks()),
                    String.valueOf(share.events()),
                    Display.fixed(share.cpuSeconds(), 1) + " s"));
        }
        terminal.table(List.of("Process", "Tasks", "Raw events", "Processor time"), rows);
        terminal.line("The process that joined the replay ran " + report.replayTasks() + " tasks, which took "
                + report.replayRecords() + " records.");
        terminal.line("Every result was checked against the simulation, and the replay gave the same results.");
    }
}
