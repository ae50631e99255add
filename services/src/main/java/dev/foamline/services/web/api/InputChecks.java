package dev.foamline.services.web.api;

import dev.foamline.connectors.conductivity.FinishedLog;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.ProcessEvent;
import java.util.List;
import java.util.function.IntFunction;

/** Tries input as the pipeline will, so that what is stored can be used. Each throws {@link BadInput} if it cannot. */
public interface InputChecks {
    /** The ids of the results that a table joins, and what its sender should know. */
    record Joined(List<String> results, List<String> warnings) {}

    /** What a log gives by itself, and what its sender should know. */
    record Tried(long readings, List<ConductivityResult> results, List<String> warnings) {}

    Tried log(FinishedLog log);

    /** {@code place} names a row for messages, or the whole table for row 0. */
    Joined table(MeasurementEvent table, IntFunction<String> place);

    /** Likewise for a laboratory test, which gives a result for each panel. */
    List<LabResult> lab(MeasurementEvent table, IntFunction<String> place);

    void signals(ProcessEvent batch, String file);

    /** Names the rows of a file whose rows are its lines. */
    static IntFunction<String> lines(String file) {
        return row -> file + (row == 0 ? "" : ":" + row);
    }
}
