package dev.foamline.ops.cli.serve;

import dev.foamline.connectors.certificates.PemFiles;
import dev.foamline.connectors.commandline.CommandFlags;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.cli.flags.ClusterFlags;
import dev.foamline.ops.cli.flags.EmbeddedPortFlags;
import dev.foamline.ops.cluster.AgentAccess;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.HostedRegistry;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.PortAllocator;
import dev.foamline.ops.cluster.registry.RegistryServer;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.DiskGuard;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ServerRole;
import dev.foamline.services.plantfile.PlantFileReader;
import dev.foamline.services.web.access.AccountStore;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.services.web.http.WebServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description =
                "Run the pipeline, alerting, the console and the API, on an embedded broker and registry or on your own.",
        footer = "  foamline serve --data plant-data --plant examples/plant.yaml")
public final class ServeCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            required = true,
            description = "The data folder, where everything is stored. It is created if it does not exist.")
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

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The PEM key of that certificate.")
    @Nullable
    Path key;

    @Mixin
    EmbeddedPortFlags ports;

    @Option(
            names = "--role",
            paramLabel = "PART",
            split = ",",
            description = "Run only these: topologies, alerting, api, registry. Default: the first three.")
    List<String> roles = new ArrayList<>();

    @Option(
            names = "--keep-free",
            paramLabel = "MIB",
            description = "Stop, with an error, when the data folder's disk has less room than this. Default: 100.")
    int keepFree = (int) (DiskGuard.DEFAULT_RESERVE_BYTES >> 20);

    @Mixin
    ClusterFlags clusterFlags;

    @Override
    public void run() {
        // Refused here, before the broker takes its time to start.
        Optional.ofNullable(plantFile).ifPresent(PlantFileReader::read);
        Set<ServerRole> serverRoles = roles.isEmpty()
                ? ServerRole.DEFAULT
                : CommandFlags.of(command).list("role").stream()
                        .map(role -> role.choice(EnumSet.allOf(ServerRole.class)))
                        .collect(Collectors.toSet());
        ListenAddress listener = listener(serverRoles.contains(ServerRole.API));
        Optional<KafkaCluster> existing = clusterFlags.existing();
        if (existing.isEmpty()) {
            EmbeddedCluster.requireSupported();
        }
        DiskGuard disk = new DiskGuard(data, (long) keepFree << 20);
        disk.check();
        try {
            ShutdownScope.run((parts, stop) -> {
                DataFolder folder = parts.add(new DataFolder(data));
                CompletableFuture<Void> full = new CompletableFuture<>();
                parts.add(disk.watch(full));
                boolean serves = serverRoles.stream().anyMatch(ServerRole.DEFAULT::contains);
                PortAllocator.claim(
                        existing.isPresent()
                                ? Map.of("--port", serves ? port : 0)
                                : Map.of(
                                        "--port",
                                        port,
                                        "--broker-port",
                                        ports.broker,
                                        "--registry-port",
                                        ports.registry));
                command.commandLine().getErr().println("Starting Foamline…");
                KafkaCluster cluster = existing.orElseGet(() -> embedded(folder, parts));
                if (existing.isPresent() && serverRoles.contains(ServerRole.REGISTRY)) {
                    hostRegistry(cluster, parts);
                }
                CompletableFuture<Object> over = CompletableFuture.anyOf(stop, full);
                String ready = "Foamline is ready";
                if (serves) {
                    FoamlineServer server =
                            parts.add(new FoamlineServer(folder, cluster, plantFile, listener, serverRoles));
                    over = CompletableFuture.anyOf(over, server.failure());
                    server.awaitHealthy(over);
                    ready += " at " + server.address();
                }
                if (!over.isDone()) {
                    printAddresses(ready, cluster);
                }
                over.join();
            });
        } catch (RuntimeException e) {
            throw disk.explain(e);
        }
    }

    private void printAddresses(String ready, KafkaCluster cluster) {
        AgentAccess gate = AgentAccess.of(data);
        boolean guarded = cluster instanceof EmbeddedCluster && gate.isSetUp();
        command.commandLine()
                .getOut()
                .printf(
                        "%s%nBroker: %s%nRegistry: %s%n",
                        ready,
                        guarded ? gate.host() + ":" + ports.broker + " (TLS and a login)" : cluster.bootstrap(),
                        guarded ? "https://" + gate.host() + ":" + ports.registry : cluster.registry());
    }

    private KafkaCluster embedded(DataFolder folder, Closer parts) {
        AgentAccess gate = AgentAccess.of(data);
        if (gate.isSetUp() && (ports.broker == 0 || ports.registry == 0)) {
            throw new BadInputException(
                    "agents with credentials need fixed ports, so --broker-port and --registry-port cannot be 0");
        }
        EmbeddedCluster cluster = parts.add(new EmbeddedCluster(folder.broker(), ports.broker, ports.registry, gate));
        try {
            DurableFile.writePrivate(DataFolder.running(data), cluster.asFile());
        } catch (IOException e) {
            throw new UncheckedIOException(data + ": cannot be written (" + e + ")", e);
        }
        parts.add(() -> Files.deleteIfExists(DataFolder.running(data)));
        return cluster;
    }

    /** It has no logins here, so it is only for processes on this machine. */
    private static void hostRegistry(KafkaCluster cluster, Closer parts) {
        URI address = cluster.registry();
        if (!address.toString().matches("http://(127\\.0\\.0\\.1|localhost):[1-9]\\d*")) {
            throw new BadInputException(
                    "--role registry serves the registry's address, which must be http://127.0.0.1:PORT");
        }
        PortAllocator.claim(Map.of("--registry", address.getPort()));
        parts.add(new HostedRegistry(cluster))
                .serve(ListenAddress.loopback(address.getPort()), RegistryServer.AccessCheck.OPEN);
    }

    private ListenAddress listener(boolean showsThePlant) {
        if ((certificate == null) != (key == null)) {
            throw new BadInputException("TLS needs both --tls-cert and --tls-key");
        }
        InetAddress address = PortAllocator.localAddress("--host", host);
        ListenAddress listener = new ListenAddress(
                address, port, certificate == null || key == null ? null : PemFiles.serving(certificate, key));
        if (!showsThePlant) {
            return listener;
        }
        boolean noAccounts = new AccountStore(data).all().isEmpty();
        if (!listener.isLoopback() && noAccounts) {
            throw new BadInputException(
                    "--host: with no accounts only loopback is served; add one with foamline account add-user");
        }
        if (!listener.isLoopback() && listener.tls() == null) {
            throw new BadInputException(
                    "--host: passwords would cross the network in the clear; give --tls-cert and --tls-key");
        }
        return listener;
    }
}
