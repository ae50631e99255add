package dev.foamline.ops.cli;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.Ports;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.Server;
import dev.foamline.schemas.topics.Addresses;
import dev.foamline.services.plant.Plant;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Run the pipeline, alerting and the API, on an embedded broker and registry or on your own.",
        footer = "  foamline serve --data plant-data --plant examples/plant.yaml")
final class ServeCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "Where everything is kept. It is created if need be.")
    Path data;

    @Option(
            names = "--plant",
            paramLabel = "FILE",
            description = "Lines, products, limits and calibrations. Default: those already recorded.")
    @Nullable
    Path plantFile;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "Of the API. Default: 8080. For any port, 0 takes a free one.")
    int port = 8080;

    @Option(names = "--broker-port", paramLabel = "PORT", description = "Of the embedded broker. Default: 9092.")
    int brokerPort = Addresses.BROKER_PORT;

    @Option(names = "--registry-port", paramLabel = "PORT", description = "Of the embedded registry. Default: 8081.")
    int registryPort = Addresses.REGISTRY_PORT;

    @Option(names = "--bootstrap", paramLabel = "HOST:PORT", description = "Use these brokers, with --registry.")
    String bootstrap;

    @Option(names = "--registry", paramLabel = "URL", description = "Use this schema registry, with --bootstrap.")
    String registry;

    @Override
    public void run() {
        Plant plant = plantFile == null ? Plant.EMPTY : Plant.read(plantFile);
        Optional<Cluster> existing = existingCluster();
        Lifetime.run((parts, stop) -> {
            DataFolder folder = parts.add(new DataFolder(data));
            Ports.claim(
                    existing.isPresent()
                            ? Map.of("--port", port)
                            : Map.of("--port", port, "--broker-port", brokerPort, "--registry-port", registryPort));
            Cluster cluster =
                    parts.add(existing.orElseGet(() -> new EmbeddedCluster(folder.broker(), brokerPort, registryPort)));
            Server server = parts.add(new Server(folder, cluster, plant, port));
            server.awaitHealthy(stop);
            if (!stop.isDone()) {
                command.commandLine()
                        .getOut()
                        .printf(
                                "Foamline is ready at %s%nBroker: %s%nRegistry: %s%n",
                                server.address(), cluster.bootstrap(), cluster.registry());
            }
            CompletableFuture.anyOf(stop, server.failure()).join();
        });
    }

    private Optional<Cluster> existingCluster() {
        Setting flags = Flags.of(command);
        if (flags.get("bootstrap").isPresent() != flags.get("registry").isPresent()) {
            throw new BadInput("an existing cluster needs both --bootstrap and --registry");
        }
        return flags.get("bootstrap")
                .map(brokers -> new Cluster.Existing(
                        brokers.as(Addresses::brokers),
                        flags.require("registry").as(Addresses::http)));
    }
}
