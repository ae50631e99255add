package dev.foamline.ops.cli.analyze;

import dev.foamline.connectors.measurements.AgeingTable;
import dev.foamline.ops.cli.flags.OutputFile;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.reports.pdf.AgeingReport;
import dev.foamline.services.reports.pdf.AgeingTables;
import dev.foamline.services.reports.plot.AgeingPlot;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.topologies.rules.ageing.AgeingComputation;
import java.nio.file.Path;
import java.util.List;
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

    protected AnalyzeAgeingCommand() {
        super(AgeingTable.FORMAT, new AgeingComputation());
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
