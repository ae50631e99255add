package dev.foamline.topologies.streams.verdicts;

import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.topologies.rules.verdicts.PanelTracker;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link PanelTracker} on the stores of one task. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class VerdictProcessor extends ContextualProcessor<String, PanelUpdate, String, ValueChange<PanelState>> {
    private static final String PANELS = "panels";
    private static final String FACTS = "panel-facts";
    static final String INDEX = "panel-index";
    private static final String PLANT = "specifications";

    private PanelTracker tracker;
    private DeferredWorkQueue deferredWork;

    static String[] addStores(TopologyBuilder flow) {
        flow.addSortedStore(PANELS, PanelState.class);
        flow.addSortedStore(FACTS, PanelUpdate.class);
        flow.addSortedIndex(INDEX);
        flow.addSortedStore(PLANT, PlantEvent.class);
        return new String[] {PANELS, FACTS, INDEX, PLANT};
    }

    @Override
    public void init(ProcessorContext<String, ValueChange<PanelState>> context) {
        super.init(context);
        deferredWork = new DeferredWorkQueue(context, INDEX, (name, until) -> tracker.doDeferredWork(name, until));
        tracker = new PanelTracker(
                new PanelTracker.Stores(
                        StreamsStore.of(context, PANELS),
                        StreamsStore.of(context, FACTS),
                        StreamsStore.of(context, INDEX),
                        StreamsStore.of(context, PLANT)),
                deferredWork,
                ValueChange.forwardTo(context));
    }

    @Override
    public void process(Record<String, PanelUpdate> record) {
        tracker.apply(record.key(), record.value());
        deferredWork.workIfFull();
    }
}
