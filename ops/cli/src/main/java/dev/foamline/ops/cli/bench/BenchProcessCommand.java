package dev.foamline.ops.cli.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.ops.bench.speed.ProcessBenchmark;
import dev.foamline.ops.bench.speed.ProcessMonthBenchmark;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "process",
        description = {
            "Measure what lines of 50 signals at 1 Hz add to a server's work, and how soon a panel has its prediction. Then time analyze process on a month of one line.",
            "It takes about seven minutes, and 1 GB of disk."
        },
        footer = "  foamline bench process --only month --interval 60")
final class BenchProcessCommand implements Runnable {
    private enum Part {
        LIVE,
        MONTH
    }

    @Spec
    CommandSpec command;

    @Mixin
    TerminalOutput terminal;

    @Option(names = "--lines", paramLabel = "N", description = "How many lines run, from 1 to 16. Default: 10.")
    int lines = 10;

    @Option(names = "--seconds", paramLabel = "N", description = "For how long their cost is measured. Default: 60.")
    int seconds = 60;

    @Option(names = "--days", paramLabel = "N", description = "How many days are analysed, from 5 to 31. Default: 30.")
    int days = 30;

    @Option(
            names = "--interval",
            paramLabel = "N",
            description = "The seconds from row to row of those days, from 1 to 60. Default: 1.")
    int interval = 1;

    @Option(names = "--only", paramLabel = "PART", description = "Run only one part: live or month.")
    @Nullable
    String only;

    @Mixin
    BenchFolderOption folder = new BenchFolderOption();

    @Override
    public void run() {
        Setting flags = CommandFlags.of(command);
        flags.require("lines").wholeNumber(1, 16);
        flags.require("seconds").wholeNumber(10, 3600);
        flags.require("days").wholeNumber(5, 31);
        flags.require("interval").wholeNumber(1, 60);
        Set<Part> parts = flags.get("only")
                .map(part -> EnumSet.of(part.choice(EnumSet.allOf(Part.class))))
                .orElse(EnumSet.allOf(Part.class));
        Class<?> program = command.root().userObject().getClass();
        folder.run((root, stop) -> {
            ObjectNode json = RecordJson.object().putNull("live").putNull("month");
            List<String> text = new ArrayList<>();
            if (parts.contains(Part.LIVE)) {
                ProcessBenchmark.Report live =
                        ProcessBenchmark.run(lines, seconds, root, program, stop, terminal::note);
                json.set("live", RecordJson.value(live));
                text.add("The server took " + Display.fixed(live.coresWithout(), 3) + " of a core, and "
                        + Display.fixed(live.coresWith(), 3) + " with the signals of " + lines + " lines.");
                text.add("From announcement to prediction: a median of " + Math.round(1000 * live.median())
                        + " ms, and " + Math.round(1000 * live.worst()) + " ms at worst, for " + live.predictions()
                        + " panels.");
            }
            if (parts.contains(Part.MONTH)) {
                terminal.note("Writing and analysing " + days + " days of one line…");
                ProcessMonthBenchmark month = ProcessMonthBenchmark.measure(days, interval, root, program, stop);
                json.set("month", RecordJson.value(month));
                text.add(month.rows() + " rows, of " + month.bytes() / 1_000_000 + " MB, were analysed in "
                        + Display.fixed(month.seconds(), 1) + " s.");
            }
            terminal.show(json, () -> text.forEach(terminal::line));
        });
    }
}
