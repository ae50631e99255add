package dev.foamline.topologies.streams.conductivity;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.KnownSetPoint;
import dev.foamline.topologies.rules.conductivity.ResultTracker;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link ResultTracker} on the stores of one task. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class ResultProcessor
        extends ContextualProcessor<String, InstrumentUpdate, String, ValueChange<ConductivityResult>> {

    private static final String SET_POINTS = "set-points";
    private static final String BY_START = "set-points-by-start";
    private static final String BY_SOURCE = "set-points-by-source";
    private static final String RETRACTIONS = "retractions";
    private static final String CALIBRATIONS = "calibrations";
    private static final String NAMINGS = "namings-by-end";
    static final String DEFERRED_WORK = "result-chores";
    private ResultTracker tracker;
    private DeferredWorkQueue deferredWork;

    static String[] addStores(TopologyBuilder flow) {
        flow.addStore(SET_POINTS, KnownSetPoint.class);
        flow.addSortedIndex(BY_START);
        flow.addStore(CALIBRATIONS, InstrumentCalibration.class);
        flow.addStore(NAMINGS, OperatorEvent.class);
        flow.addIndex(BY_SOURCE);
        flow.addStore(RETRACTIONS, OperatorEvent.class);
        flow.addSortedIndex(DEFERRED_WORK);
        return new String[] {SET_POINTS, BY_START, BY_SOURCE, RETRACTIONS, CALIBRATIONS, NAMINGS, DEFERRED_WORK};
    }

    @Override
    public void init(ProcessorContext<String, ValueChange<ConductivityResult>> context) {
        super.init(context);
        deferredWork =
                new DeferredWorkQueue(context, DEFERRED_WORK, (from, until) -> tracker.recomputeRange(from, until));
        tracker = new ResultTracker(
                new ResultTracker.Stores(
                        StreamsStore.of(context, SET_POINTS),
                        StreamsStore.of(context, BY_START),
                        StreamsStore.of(context, BY_SOURCE),
                        StreamsStore.of(context, CALIBRATIONS),
                        StreamsStore.of(context, NAMINGS),
                        StreamsStore.of(context, RETRACTIONS)),
                deferredWork,
                ValueChange.forwardTo(context));
    }

    @Override
    public void process(Record<String, InstrumentUpdate> record) {
        tracker.apply(record.key(), record.value());
        deferredWork.workIfFull();
    }
}
