package dev.foamline.ops.cli;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.conductivity.WholeLog;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.ops.analyze.LogAnalysis;
import dev.foamline.ops.plot.SettlingPlot;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.services.api.Json;
import dev.foamline.topologies.conductivity.Analysis;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "conductivity",
        description = {
            "Find steady state and the effective conductivity at each set point.",
            "Column roles: time, t_hot, t_cold, and one of: q_hot and q_cold, or q; u_hot and u_cold, or u; power, or v_heater and v_shunt, with t_guard."
        },
        footer = "  foamline analyze conductivity examples/heat-flow-meter.csv --thickness 30mm --plot run.svg")
final class AnalyzeConductivityCommand implements Runnable {
    @Spec
    CommandSpec command;

    @Mixin
    Terminal terminal;

    @Mixin
    PlotFlag plot;

    @Mixin
    RigFlags rig;

    @Mixin
    SteadyFlags steady;

    @Mixin
    TableFlags table;

    @Parameters(paramLabel = "FILE", description = "A table or a WinTherm export.")
    Path file;

    @Override
    public void run() {
        WholeLog log = new WholeLog(TextFile.whole(file), Flags.log(command), Instant.now());
        log.requireComplete(false);
        Analysis analysis = LogAnalysis.of(
                log, terminal.progress("Reading " + file, file.toFile().length()));
        List<ConductivityResult> results = analysis.results();
        String title = log.file().baseName() + (log.start().getSimulated() ? " (simulated)" : "");
        plot.draw(() -> SettlingPlot.of(title, analysis, log.start().getOrigin()));
        terminal.show(Json.object().set("results", Json.of(results)), () -> print(title, results));
    }

    private void print(String title, List<ConductivityResult> results) {
        ConductivityResult first = results.get(0);
        String calibration = first.getProvenance().getCalibration();
        terminal.line(title + ": "
                + Display.number(1000 * requireNonNull(first.getTest().getThickness()), 5) + " mm, rule "
                + first.getProvenance().getRule().getName()
                + (calibration == null ? "" : ", calibration " + calibration));
        terminal.table(
                List.of(
                        "Set point",
                        "Status",
                        "Mean",
                        "k, mW/(m·K)",
                        "Hot plate",
                        "Cold plate",
                        "R, m²·K/W",
                        "Steady after"),
                results.stream().map(AnalyzeConductivityCommand::row).toList());
        if (results.stream().anyMatch(result -> result.getConductivity() != null)) {
            terminal.line("± is the expanded uncertainty, with coverage factor 2.");
        }
        results.forEach(result -> result.getWarnings()
                .forEach(warning -> terminal.line("Set point " + result.getSetPoint() + ": " + warning)));
    }

    private static List<String> row(ConductivityResult result) {
        DoubleFunction<String> milli = k -> Display.fixed(1000 * k, 2);
        return List.of(
                String.valueOf(result.getSetPoint()),
                Json.symbol(result.getStatus()),
                cell(result.getMeanTemperature(), Display::celsius),
                cell(result.getConductivity(), k -> milli.apply(k) + " ± " + cell(result.getUncertainty(), milli)),
                cell(result.getHotPlate(), milli),
                cell(result.getColdPlate(), milli),
                cell(result.getResistance(), resistance -> Display.fixed(resistance, 4)),
                cell(result.getSteadyAfter(), Display::minutes));
    }

    private static String cell(@Nullable Double value, DoubleFunction<String> format) {
        return value == null ? "-" : format.apply(value);
    }
}
