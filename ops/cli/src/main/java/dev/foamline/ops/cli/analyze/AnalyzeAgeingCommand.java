package dev.foamline.ops.cli.analyze;

import dev.foamline.connectors.measurements.AgeingTable;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.ops.cli.flags.OutputFile;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.reports.pdf.AgeingReport;
import dev.foamline.services.reports.pdf.AgeingTables;
import dev.foamline.services.reports.plot.AgeingPlot;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.topologies.rules.ageing.AgeingComputation;
import dev.foamline.topologies.rules.ageing.StudyContinuation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "ageing",
        description = {
            "Scale the ageing of thin slices to a product's life, by ISO 11561.",
            "Column roles: age, and conductivity or resistance. Optional: specimen, layer, slice, t_mean, delta_t."
        },
        footer =
                "  foamline analyze ageing examples/ageing.csv --slice 10mm --product-thickness 50mm --report ageing.pdf")
public class AnalyzeAgeingCommand extends TableCommand<AgeingResult> {
    @Option(
            names = "--report",
            paramLabel = "FILE.pdf",
            order = 70,
            description = "Write the test report to this file.")
    @Nullable
    Path report;

    @Option(
            names = "--earlier",
            paramLabel = "FILE",
            order = 71,
            description =
                    "A finished study of another batch of the same product, which narrows the forecast. It is read with the same flags. Repeat the flag for each. A server uses its own finished studies.")
    List<Path> earlier = new ArrayList<>();

    protected AnalyzeAgeingCommand() {
        super(AgeingTable.FORMAT, new AgeingComputation());
    }

    @Override
    List<AgeingResult> analyse() {
        AgeingResult study = super.analyse().get(0);
        List<AgeingResult> others = new ArrayList<>();
        List<String> warnings = new ArrayList<>(study.getWarnings());
        Set<String> seen = new HashSet<>();
        for (Path path : earlier) {
            AgeingResult other = AgeingResult.newBuilder(
                            resultsOf(TextFile.whole(path), path).get(0))
                    .setStudy(String.valueOf(path.getFileName()))
                    .build();
            Optional<String> whyNot = seen.add(other.getCurve().toString())
                    ? StudyContinuation.whyNotComparable(study, other)
                    : Optional.of("it has the same readings as another");
            if (StudyContinuation.isForecast(study)) {
                whyNot.ifPresentOrElse(
                        reason -> warnings.add(other.getStudy() + " is not used, because " + reason),
                        () -> others.add(other));
            }
        }
        return List.of(StudyContinuation.of(
                AgeingResult.newBuilder(study).setWarnings(warnings).build(), others));
    }

    @Override
    void writeFiles(List<AgeingResult> results) {
        plot.draw(() -> AgeingPlot.of(results.get(0)));
        if (report != null) {
            OutputFile.write("--report", report, "pdf", AgeingReport.pdf(results.get(0), DisplayUnits.SI));
        }
    }

    @Override
    protected void deliver(List<AgeingResult> results) {
        AgeingResult study = results.get(0);
        show(RecordJson.of(study), () -> {
            terminal.line(study.getStudy() + (study.getSimulated() ? " (simulated)" : "") + ": "
                    + AgeingTables.method(study) + ", " + study.getReadings().size() + " readings");
            List<List<String>> values = AgeingTables.values(study);
            if (values.size() > 1) {
                terminal.table(values.get(0), values.subList(1, values.size()));
            }
            AgeingTables.remarks(study).forEach(terminal::line);
            study.getDeviations().forEach(deviation -> terminal.line("Deviation: " + deviation + "."));
            terminal.warnings(study.getWarnings());
        });
    }
}
