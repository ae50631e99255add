package dev.foamline.services.api;

import dev.foamline.connectors.conductivity.WholeLog;
import dev.foamline.schemas.MeasurementEvent;
import java.util.List;

/** Tries input as the pipeline will, so that what is stored can be used. Each throws {@link BadInput} if it cannot. */
public interface Checks {
    /** The ids of the results that a table joins, and what its sender should know. */
    record Joined(List<String> results, List<String> warnings) {}

    /** Gives the log's warnings. */
    List<String> log(WholeLog log);

    /** {@code name} is the file's, for messages. */
    Joined table(MeasurementEvent table, String name);
}
