package dev.foamline.ops.cli;

import dev.foamline.agent.program.Terminal;
import dev.foamline.ops.bench.Refits;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.Json;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "refits",
        description = "Time a refit of an ageing study, a panel's shrinkage and a curve, once warm.",
        footer = "  foamline bench refits")
final class BenchRefitsCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        List<Refits.Timing> timings = Refits.measure(terminal::aside);
        terminal.show(
                Json.object().set("refits", Json.of(timings)),
                () -> terminal.table(
                        List.of("Computation", "Measurements", "Median", "99th percentile"),
                        timings.stream()
                                .map(timing -> List.of(
                                        timing.computation(),
                                        String.valueOf(timing.measurements()),
                                        Display.fixed(1000 * timing.median(), 1) + " ms",
                                        Display.fixed(1000 * timing.p99(), 1) + " ms"))
                                .toList()));
    }
}
