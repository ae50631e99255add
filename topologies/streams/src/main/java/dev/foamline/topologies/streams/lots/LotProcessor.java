package dev.foamline.topologies.streams.lots;

import dev.foamline.schemas.Lot;
import dev.foamline.schemas.LotCheck;
import dev.foamline.schemas.stages.LotUpdate;
import dev.foamline.topologies.rules.lots.LotTracker;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link LotTracker} on the stores of one task, and sums up a lot once for a run of changes. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class LotProcessor extends ContextualProcessor<String, LotUpdate, String, Lot> {
    static final String INDEX = "lot-index";
    private static final String CHECKS = "lot-checks";
    /** Summing up a lot takes about as long as this many reads of a store. */
    private static final int COST_OF_A_SUMMARY = 20;

    private LotTracker tracker;
    private DeferredWorkQueue deferredWork;

    static String[] addStores(TopologyBuilder flow) {
        flow.addSortedIndex(INDEX);
        flow.addSortedStore(CHECKS, LotCheck.class);
        return new String[] {INDEX, CHECKS};
    }

    @Override
    public void init(ProcessorContext<String, Lot> context) {
        super.init(context);
        SortedStore<String> index = StreamsStore.buffered(context, INDEX);
        tracker = new LotTracker(index, StreamsStore.of(context, CHECKS));
        deferredWork = new DeferredWorkQueue(context, INDEX, index, () -> true, (lot, until) -> {
            context.forward(new Record<>(lot, tracker.summarize(lot), context.currentSystemTimeMs()));
            return COST_OF_A_SUMMARY;
        });
    }

    @Override
    public void process(Record<String, LotUpdate> record) {
        tracker.apply(record.key(), record.value().getBefore(), record.value().getAfter());
        deferredWork.add(record.key());
        deferredWork.workIfFull();
    }
}
