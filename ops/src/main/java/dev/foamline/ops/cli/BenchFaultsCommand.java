package dev.foamline.ops.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.agent.program.Flags;
import dev.foamline.agent.program.Lifetime;
import dev.foamline.agent.program.Logging;
import dev.foamline.agent.program.Terminal;
import dev.foamline.ops.faults.FaultRun;
import dev.foamline.ops.faults.Findings;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.services.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "faults",
        description = {
            "Kill and pause three brokers, two topology processes, two agents and the registry while they work, and check that nothing is lost.",
            "All are started for the run, on loopback. It needs a Unix system and about 4 GiB. The exit status is 1 if the check fails."
        },
        footer = "  foamline bench faults --kills 1")
final class BenchFaultsCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    Terminal terminal;

    @Option(
            names = "--kills",
            paramLabel = "N",
            description = "Of each kind of process. Default: 5. The short form is 1.")
    int kills = 5;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the readings, and the moments of the faults. Default: 1.")
    long seed = 1;

    @Option(names = "--keep", paramLabel = "DIR", description = "Keep data and logs in this new folder.")
    @Nullable
    Path keep;

    @Override
    public Integer call() {
        Flags.of(command).require("kills").whole(1, 100);
        Optional.ofNullable(keep).ifPresent(OutputFile::requireEmptyFolder);
        Logging.hush();
        List<String> faults = new ArrayList<>();
        CompletableFuture<Findings> outcome = new CompletableFuture<>();
        Lifetime.run((parts, stop) -> {
            try {
                Path root = keep == null ? parts.add(new ScratchFolder()).path() : Files.createDirectories(keep);
                terminal.aside("Starting eight processes.");
                outcome.complete(FaultRun.run(new FaultRun.Settings(root, Foamline.class, kills, seed), stop, fault -> {
                    faults.add(fault);
                    terminal.aside("Fault " + faults.size() + ": " + fault);
                }));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Findings found = outcome.join();
        terminal.show(
                ((ObjectNode) Json.value(found)).put("passed", found.passed()).set("faults", Json.of(faults)), () -> {
                    terminal.table(
                            List.of("Checked", "Count"),
                            List.of(
                                    List.of("Faults", String.valueOf(faults.size())),
                                    List.of("Readings written", String.valueOf(found.readings())),
                                    List.of("Lost", String.valueOf(found.lost())),
                                    List.of("Sent again, and dropped", String.valueOf(found.repeatsDropped())),
                                    List.of(
                                            "Tests with a reading counted twice or not at all",
                                            String.valueOf(found.miscounted().size())),
                                    List.of("Results", String.valueOf(found.results())),
                                    List.of(
                                            "Unlike the undisturbed run's",
                                            String.valueOf(found.different().size()))));
                    terminal.warnings(Stream.concat(found.miscounted().stream(), found.different().stream())
                            .limit(20)
                            .toList());
                    terminal.line(found.passed() ? "Passed." : "FAILED.");
                });
        return found.passed() ? 0 : 1;
    }
}
