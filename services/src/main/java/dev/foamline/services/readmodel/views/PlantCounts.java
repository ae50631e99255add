package dev.foamline.services.readmodel.views;

import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.Disposition;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.OpenDoubts;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.function.ToLongFunction;

/**
 * What is waiting in the whole plant now.
 *
 * @param doubts panels, and tests with no panel, that wait for a person
 */
public record PlantCounts(long openAlerts, long held, long waiting, long doubts, long runningTests, long deadLetters) {
    public static PlantCounts of(ResultIndex index) {
        ToLongFunction<Disposition> panels = disposition ->
                index.count(IndexedTopic.VERDICTS, IndexQuery.ALL.where(IndexField.DISPOSITION, disposition));
        return new PlantCounts(
                index.count(IndexedTopic.ALERTS, IndexQuery.ALL.where(IndexField.STATE, AlertState.OPEN)),
                panels.applyAsLong(Disposition.HELD),
                panels.applyAsLong(Disposition.WAITING),
                panelsInDoubt(index, IndexQuery.ALL)
                        + index.count(
                                IndexedTopic.CONDUCTIVITY,
                                IndexQuery.ALL.where(IndexField.DISPOSITION, OpenDoubts.Unjudged.NO_PANEL)),
                index.count(IndexedTopic.CONDUCTIVITY, IndexQuery.ALL.where(IndexField.KIND, true)),
                index.count(IndexedTopic.DEAD_LETTERS, IndexQuery.ALL));
    }

    static long panelsInDoubt(ResultIndex index, IndexQuery panels) {
        return index.count(IndexedTopic.VERDICTS, panels)
                - index.count(IndexedTopic.VERDICTS, panels.where(IndexField.KIND, ""));
    }
}
