package dev.foamline.ops.systemtests;

import dev.foamline.physics.process.SimulatedFoamLine;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A week of {@link SimulatedFoamLine} as the tables that a plant would import. A panel is made every five minutes. */
final class SimulatedLineImport {
    static final String PLANT = """
            zone: UTC
            lines: [{id: line-1, max-lag: 30min, signals: [{id: belt, min: 30, max: 70}, {id: resin, lag: 14min}]}]
            products: [{id: pir, limits: {conductivity: {max: 23mW/mK, hold-predicted: true}}}]
            """;
    static final int MINUTES = 7 * 1440;
    static final int PANEL_INTERVAL = 5;

    static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    final SimulatedFoamLine line = new SimulatedFoamLine(2, 7, 1);

    /** On the last day, the agent's flow is low from this minute on for 50 minutes, between two good samples. */
    final int fault = 20
            + IntStream.range(MINUTES - 1300, MINUTES)
                    .filter(minute -> !Double.isNaN(line.samples[minute])
                            && IntStream.rangeClosed(minute, minute + SimulatedFoamLine.SAMPLE_INTERVAL)
                                    .allMatch(each -> line.truth[each] < 22.6))
                    .findFirst()
                    .orElseThrow();

    final String panelInTheFault = "P-" + (fault + 40);

    SimulatedLineImport() {
        IntStream.range(fault, fault + 50).forEach(minute -> line.signals.get("agent")[minute] *= 0.8);
    }

    static Instant time(int minute) {
        return START.plusSeconds(60L * minute);
    }

    void importPanelsAndSamples(TestPlant plant) throws IOException {
        plant.importTable(
                "panels",
                table(
                        "panel,line,product,time",
                        IntStream.range(0, MINUTES).filter(i -> i % PANEL_INTERVAL == 0),
                        i -> "P-" + i + ",line-1,pir," + time(i)));
        plant.importTable(
                "measurements",
                table(
                        "panel,time,conductivity [mW/mK]",
                        IntStream.range(0, MINUTES).filter(i -> !Double.isNaN(line.samples[i])),
                        i -> "P-" + i + "," + time(i + SimulatedFoamLine.DELAY) + "," + sample(i)));
    }

    String signals(int from, int until, boolean withSamples) {
        return table(
                "time," + String.join(",", line.signals.keySet()) + ",resin" + (withSamples ? ",k" : ""),
                IntStream.range(from, until),
                i -> time(i) + ","
                        + line.signals.values().stream()
                                .map(readings -> String.valueOf((float) readings[i]))
                                .collect(Collectors.joining(","))
                        + "," + line.lots[i] + (withSamples ? "," + sample(i) : ""));
    }

    private String sample(int minute) {
        return Double.isNaN(line.samples[minute]) ? "" : String.format(Locale.ROOT, "%.3f", line.samples[minute]);
    }

    private static String table(String header, IntStream rows, IntFunction<String> row) {
        return header + "\n" + rows.mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }
}
