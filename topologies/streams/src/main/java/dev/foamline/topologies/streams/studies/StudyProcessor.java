package dev.foamline.topologies.streams.studies;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.stages.StudyUpdate;
import dev.foamline.topologies.rules.ageing.StudyTracker;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Runs a {@link StudyTracker} on the stores of one task. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class StudyProcessor extends ContextualProcessor<String, StudyUpdate, String, AgeingResult> {
    private static final String STUDIES = "studies";
    static final String INDEX = "study-index";

    private StudyTracker tracker;

    static String[] addStores(TopologyBuilder flow) {
        flow.addSortedStore(STUDIES, AgeingResult.class);
        flow.addSortedIndex(INDEX);
        return new String[] {STUDIES, INDEX};
    }

    @Override
    public void init(ProcessorContext<String, AgeingResult> context) {
        super.init(context);
        tracker = new StudyTracker(
                StreamsStore.of(context, STUDIES),
                StreamsStore.of(context, INDEX),
                new DeferredWorkQueue(context, INDEX, (from, until) -> tracker.doDeferredWork(from, until)),
                (study, result) -> context.forward(new Record<>(study, result, context.currentSystemTimeMs())));
    }

    @Override
    public void process(Record<String, StudyUpdate> record) {
        tracker.apply(record.key(), record.value());
    }
}
