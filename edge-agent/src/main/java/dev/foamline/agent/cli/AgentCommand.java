package dev.foamline.agent.cli;

import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.text.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** Runs the agent. */
@Command(
        name = "agent",
        description = "Read instruments and watched folders into a spool on disk, and send it to the broker.",
        footer = "  foamline agent --config examples/agent.yaml",
        subcommands = {AgentCheckCommand.class, NameTestCommand.class})
public final class AgentCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The agent's file, which names the cluster and what to read. This flag is required.")
    @Nullable
    Path config;

    /** The file that was named before or after a subcommand. */
    static AgentSettings settings(CommandSpec running) {
        Path file = running.findOption("--config").getValue();
        if (file == null) {
            throw new BadInputException("name the agent's file with --config FILE");
        }
        return AgentSettings.read(file);
    }

    @Override
    public void run() {
        AgentSettings settings = settings(command);
        if (settings.folders().isEmpty()
                && settings.stations().isEmpty()
                && settings.signals().isEmpty()
                && settings.exports().isEmpty()) {
            throw new BadInputException(
                    config + ": nothing would be stored; list rigs, gauges or lines that use the devices");
        }
        ShutdownScope.run((parts, stop) -> {
            EdgeAgent agent = parts.add(EdgeAgent.start(settings));
            PrintWriter out = command.commandLine().getOut();
            settings.folders().forEach(folder -> out.println("Watching " + folder.path()));
            settings.devices().forEach(device -> out.println("Reading " + device.id()));
            CompletableFuture.anyOf(stop, agent.stopped()).join();
        });
    }
}
