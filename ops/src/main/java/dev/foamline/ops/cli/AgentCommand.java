package dev.foamline.ops.cli;

import dev.foamline.agent.Agent;
import dev.foamline.agent.AgentSettings;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "agent",
        description = "Watch folders, follow the logs in them as they grow, and publish their readings.",
        footer = "  foamline agent --config examples/agent.yaml")
final class AgentCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            required = true,
            description = "The cluster's address, and the folders to watch.")
    Path config;

    @Override
    public void run() {
        AgentSettings settings = AgentSettings.read(config);
        Lifetime.run((parts, stop) -> {
            Agent agent = parts.add(Agent.start(settings));
            settings.folders().forEach(folder -> command.commandLine().getOut().println("Watching " + folder.path()));
            CompletableFuture.anyOf(stop, agent.stopped()).join();
        });
    }
}
