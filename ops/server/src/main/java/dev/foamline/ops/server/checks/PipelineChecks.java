package dev.foamline.ops.server.checks;

import dev.foamline.connectors.conductivity.FinishedLog;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.services.web.api.InputChecks;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.rules.conductivity.ConductivityAnalysis;
import dev.foamline.topologies.rules.measurements.LabTestEvaluator;
import dev.foamline.topologies.rules.predictions.MinuteSummaries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.avro.specific.SpecificRecord;

/** Checks what the API is sent by running the pipeline's own code on it. */
public final class PipelineChecks implements InputChecks {
    @Override
    public Tried log(FinishedLog log) {
        ConductivityAnalysis analysis = ConductivityLogAnalyzer.of(log, position -> {});
        return new Tried(
                analysis.readings(),
                analysis.results(),
                analysis.setPoints().stream()
                        .filter(setPoint -> setPoint.getMeans().isEmpty())
                        .map(setPoint ->
                                "set point " + setPoint.getNumber() + " is not steady: " + setPoint.getReason())
                        .toList());
    }

    @Override
    public Joined table(MeasurementEvent table, IntFunction<String> place) {
        TableAnalysis.check(table, place);
        Joined joined = new Joined(new ArrayList<>(), new ArrayList<>(table.getWarnings()));
        QualityTopology.COMPUTATIONS.forEach(computation -> add(table, computation, joined));
        return joined;
    }

    @Override
    public List<LabResult> lab(MeasurementEvent table, IntFunction<String> place) {
        // A row is a whole panel here, so its line says something only if there are several.
        TableAnalysis.check(table, row -> place.apply(table.getRows().size() > 1 ? row : 0));
        return List.copyOf(LabTestEvaluator.results(table).values());
    }

    @Override
    public void signals(ProcessEvent batch, String file) {
        try {
            MinuteSummaries.check(batch);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": " + e.getMessage());
        }
    }

    private static <R extends SpecificRecord> void add(
            MeasurementEvent table, Computation<R> computation, Joined joined) {
        TableAnalysis.compute(table, computation).forEach((subject, result) -> {
            joined.results().add(subject);
            if (!computation.isWorthPublishing(result)) {
                joined.warnings().add("this table alone is too little to give " + subject + " a result");
            }
        });
    }
}
