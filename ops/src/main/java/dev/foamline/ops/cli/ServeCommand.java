package dev.foamline.ops.cli;

import dev.foamline.agent.program.Flags;
import dev.foamline.agent.program.Lifetime;
import dev.foamline.connectors.certificates.Pem;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.Ports;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.Server;
import dev.foamline.schemas.topics.Addresses;
import dev.foamline.services.access.Accounts;
import dev.foamline.services.http.Listener;
import dev.foamline.services.http.WebServer;
import dev.foamline.services.plant.Plant;
import java.net.InetAddress;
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
        description =
                "Run the pipeline, alerting, the console and the API, on an embedded broker and registry or on your own.",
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
            description =
                    "Lines, products, limits, instruments and receivers. Changes apply with no restart. Default: those already recorded.")
    @Nullable
    Path plantFile;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "Of the console and the API. Default: 8080. For any port, 0 takes a free one.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where they listen. Any but loopback needs an account and TLS. Default: 127.0.0.1.")
    String host = WebServer.LOOPBACK;

    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "Serve HTTPS with this PEM certificate and its chain.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM key.")
    @Nullable
    Path key;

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
        // Refused here, before the broker takes its time to start.
        Optional.ofNullable(plantFile).ifPresent(Plant::read);
        Listener listener = listener();
        Optional<Cluster> existing = existingCluster();
        Lifetime.run((parts, stop) -> {
            DataFolder folder = parts.add(new DataFolder(data));
            Ports.claim(
                    existing.isPresent()
                            ? Map.of("--port", port)
                            : Map.of("--port", port, "--broker-port", brokerPort, "--registry-port", registryPort));
            Cluster cluster =
                    parts.add(existing.orElseGet(() -> new EmbeddedCluster(folder.broker(), brokerPort, registryPort)));
            Server server = parts.add(new Server(folder, cluster, plantFile, listener));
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

    private Listener listener() {
        if ((certificate == null) != (key == null)) {
            throw new BadInput("TLS needs both --tls-cert and --tls-key");
        }
        InetAddress address = Ports.localAddress("--host", host);
        Listener listener =
                new Listener(address, port, certificate == null || key == null ? null : Pem.serving(certificate, key));
        boolean noAccounts = new Accounts(data).all().isEmpty();
        if (!listener.isLoopback() && noAccounts) {
            throw new BadInput(
                    "--host: with no accounts only loopback is served; add one with foamline account add-user");
        }
        if (!listener.isLoopback() && listener.tls() == null) {
            throw new BadInput("--host: passwords would cross the network in the clear; give --tls-cert and --tls-key");
        }
        return listener;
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
