package dev.foamline.topologies.streams.verdicts;

import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.topologies.rules.store.ValueChangeListener;
import dev.foamline.topologies.rules.verdicts.PanelTracker;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link PanelTracker} on the stores of one task. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class VerdictProcessor extends ContextualProcessor<String, PanelUpdate, String, ValueChange<PanelState>> {
    private static final String PANELS = "panels";
    private static final String FACTS = "panel-facts";
    static final String INDEX = "panel-index";
    private static final String PLANT = "specifications";

    private final ReturningSamples returning = new ReturningSamples();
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
        ValueChangeListener<PanelState> next = ValueChange.forwardTo(context);
        deferredWork = new DeferredWorkQueue(
                context,
                INDEX,
                StreamsStore.of(context, INDEX),
                () -> !returning.areAwaited(context.currentSystemTimeMs()),
                (name, until) -> tracker.doDeferredWork(name, until));
        tracker = new PanelTracker(
                new PanelTracker.Stores(
                        StreamsStore.of(context, PANELS),
                        StreamsStore.of(context, FACTS),
                        StreamsStore.of(context, INDEX),
                        StreamsStore.of(context, PLANT)),
                deferredWork,
                (panel, before, after) -> {
                    noteWrittenSamples(before, after);
                    next.changed(panel, before, after);
                });
    }

    @Override
    public void process(Record<String, PanelUpdate> record) {
        if (record.value().getSample() != null) {
            returning.returned(record.key());
        }
        tracker.apply(record.key(), record.value());
        deferredWork.workIfFull();
    }

    private void noteWrittenSamples(@Nullable PanelState before, @Nullable PanelState after) {
        if (before != null && after != null && !after.getSamples().isEmpty() && deferredWork.isInBurst()) {
            after.getSamples().stream()
                    .filter(sample -> !before.getSamples().contains(sample))
                    .forEach(sample ->
                            returning.written(sample.getId(), context().currentSystemTimeMs()));
        }
    }
}
