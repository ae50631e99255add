package dev.foamline.ops.bench.demo;

import dev.foamline.ops.server.ScratchServer;
import dev.foamline.physics.units.Display;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line's quiet past, as spreadsheets, so that its charts have their limits and its model is proven when the demo begins. */
final class DemoHistory {
    private static final int SAMPLES = 40;
    private static final int DAYS_OF_CHECKS = 24;
    private static final int PANELS = SAMPLES * SimulatedLine.PANELS_PER_SAMPLE;
    private static final double STANDARD = 32.4;

    private DemoHistory() {}

    static void send(ScratchServer server, SimulatedLine.Recipe recipe, SimulatedProcess process, Instant until) {
        Random random = new Random(recipe.line().hashCode() * 31L);
        IntFunction<String> panel = i -> String.format(Locale.ROOT, "SIM-%s-E%03d", recipe.line(), i + 1);
        IntFunction<Instant> made = i -> until.minus(SimulatedLine.PANEL_INTERVAL.multipliedBy(PANELS - i));
        process.sendUntil(made.apply(0));
        process.sendUntil(made.apply(PANELS - 1));
        server.importTable(
                "panels",
                "{}",
                table(
                        "panel,line,product,time",
                        PANELS,
                        i -> List.of(panel.apply(i), recipe.line(), recipe.product(), made.apply(i))));
        server.importTable(
                "measurements",
                "{\"temperature\": \"10C\"}",
                table("panel,time,conductivity [mW/mK],density [kg/m3]", SAMPLES, sample -> {
                    int i = sample * SimulatedLine.PANELS_PER_SAMPLE;
                    return List.of(
                            panel.apply(i),
                            made.apply(i),
                            Display.milli(process.conductivity(made.apply(i)) * SimulatedLine.scatter(random)),
                            Display.fixed(SimulatedLine.density(random), 1));
                }));
        server.importTable(
                "measurements",
                "{\"purpose\": \"check-standard\", \"specimen\": \"EPS board\"}",
                table(
                        "instrument,time,conductivity [mW/mK]",
                        DAYS_OF_CHECKS,
                        day -> List.of(
                                recipe.meter(),
                                until.minus(Duration.ofDays(DAYS_OF_CHECKS - day)),
                                Display.fixed(STANDARD * SimulatedLine.scatter(random), 2))));
    }

    private static Stream<String> table(String header, int rows, IntFunction<List<Object>> row) {
        return Stream.concat(
                Stream.of("Simulated: yes", header),
                IntStream.range(0, rows)
                        .mapToObj(row)
                        .map(cells -> cells.stream().map(String::valueOf).collect(Collectors.joining(","))));
    }
}
