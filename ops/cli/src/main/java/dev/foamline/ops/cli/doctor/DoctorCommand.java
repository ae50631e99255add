package dev.foamline.ops.cli.doctor;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.commandline.LogSetup;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.ops.cli.flags.ClusterFlags;
import dev.foamline.ops.cli.flags.EmbeddedPortFlags;
import dev.foamline.ops.cli.flags.ServerFlags;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.http.WebServer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "doctor",
        description = {
            "Check the plant file, disk, ports, broker, registry, topics and lag, and say what to do. It changes nothing.",
            "Give it serve's --data, --plant, ports and cluster, and --server if that has TLS. It exits with 1 if it finds a problem."
        },
        footer = "  foamline doctor --data plant-data --plant examples/plant.yaml")
public final class DoctorCommand implements Callable<Integer> {
    @Mixin
    TerminalOutput terminal;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The server's data folder. Default: only the disk of this folder is checked.")
    @Nullable
    Path data;

    @Option(names = "--plant", paramLabel = "FILE", description = "A plant file to check.")
    @Nullable
    Path plant;

    @Option(names = "--port", paramLabel = "PORT", description = "The port of the console. Default: 8080.")
    int port = 8080;

    @Mixin
    EmbeddedPortFlags ports;

    @Mixin
    ServerFlags server;

    @Mixin
    ClusterFlags clusterFlags;

    @Override
    public Integer call() {
        LogSetup.showOnlyWarnings();
        Optional<KafkaCluster> named = clusterFlags.existing();
        List<CheckResult> findings = new ArrayList<>();
        Optional.ofNullable(plant).map(MachineChecks::plantFile).ifPresent(findings::add);
        findings.add(MachineChecks.disk(requireNonNullElse(data, Path.of(""))));
        MachineChecks.classArchive().ifPresent(findings::add);
        findings.add(
                server.server != null
                        ? MachineChecks.server(server.connect())
                        : MachineChecks.isFree(port)
                                ? MachineChecks.port("--port", port)
                                : MachineChecks.console(
                                        port, server.connect("http://" + WebServer.LOOPBACK + ":" + port)));
        Optional<KafkaCluster> cluster = named.or(this::embedded);
        if (cluster.isPresent()) {
            findings.addAll(ClusterChecks.of(cluster.get()));
        } else {
            findings.add(MachineChecks.port("--broker-port", ports.broker));
            findings.add(MachineChecks.port("--registry-port", ports.registry));
            findings.add(new CheckResult(
                    "broker",
                    CheckResult.Status.WARNING,
                    "no embedded broker is running, so registry, topics and lag were not checked",
                    "start foamline serve, or name your cluster with --cluster"));
        }
        boolean well = findings.stream().noneMatch(finding -> finding.status() == CheckResult.Status.PROBLEM);
        terminal.show(RecordJson.object().put("ok", well).set("checks", RecordJson.of(findings)), () -> {
            terminal.table(
                    List.of("Check", "Status", "Found"),
                    findings.stream()
                            .map(finding ->
                                    List.of(finding.check(), RecordJson.symbol(finding.status()), finding.found()))
                            .toList());
            findings.stream()
                    .filter(finding -> finding.advice() != null)
                    .forEach(finding -> terminal.line("To do (" + finding.check() + "): " + finding.advice() + "."));
        });
        return well ? 0 : 1;
    }

    /** A running server says in its data folder how to reach its cluster. After a crash that file is still there. */
    private Optional<KafkaCluster> embedded() {
        if (data != null) {
            return Optional.of(DataFolder.running(data))
                    .filter(Files::isReadable)
                    .<KafkaCluster>map(KafkaCluster.Existing::read);
        }
        return MachineChecks.isFree(ports.broker) || MachineChecks.isFree(ports.registry)
                ? Optional.empty()
                : Optional.of(new KafkaCluster.Existing(
                        WebServer.LOOPBACK + ":" + ports.broker,
                        URI.create("http://" + WebServer.LOOPBACK + ":" + ports.registry)));
    }
}
