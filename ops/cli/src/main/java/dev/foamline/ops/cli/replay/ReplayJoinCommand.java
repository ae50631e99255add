package dev.foamline.ops.cli.replay;

import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.cli.flags.ClusterFlags;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.ops.server.replay.ReplayWorker;
import dev.foamline.services.json.RecordJson;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "join",
        description = {
            "Take a share of a replay's work, on this machine or another. The server still writes the report.",
            "It waits until the replay begins to compute, and ends with it."
        },
        footer = "  foamline replay join march --cluster cluster.yaml --threads 4")
final class ReplayJoinCommand implements Runnable {
    @Parameters(paramLabel = "NAME", description = "The name of the replay.")
    String name;

    @Mixin
    ClusterFlags cluster;

    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 8,
            description = "How many threads this process adds, from 1 to 16. Default: 1.")
    int threads = 1;

    @Spec
    CommandSpec command;

    @Override
    public void run() {
        if (threads < 1 || threads > 16) {
            throw new BadInputException("--threads: expected a whole number from 1 to 16");
        }
        KafkaCluster existing = cluster.existing()
                .orElseThrow(() -> new BadInputException("give either --cluster, or --bootstrap and --registry"));
        PrintWriter progress = command.commandLine().getErr();
        ShutdownScope.run((parts, stop) -> {
            progress.println("Waiting for the replay to begin computing…");
            ReplayWorker.join(
                            existing,
                            name,
                            parts.add(new ScratchFolder()).path(),
                            threads,
                            stop,
                            () -> progress.println("Joined."))
                    .ifPresent(share -> terminal.show(
                            RecordJson.object().put("tasks", share.tasks()).put("records", share.records()),
                            () -> terminal.line("This process ran " + share.tasks() + " tasks, which took "
                                    + share.records() + " records.")));
        });
    }
}
