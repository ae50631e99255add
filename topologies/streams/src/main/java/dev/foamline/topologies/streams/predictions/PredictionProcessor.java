package dev.foamline.topologies.streams.predictions;

import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.predictions.LineInputs;
import dev.foamline.topologies.rules.predictions.PredictionTracker;
import dev.foamline.topologies.streams.support.DeferredWorkQueue;
import dev.foamline.topologies.streams.support.StreamsStore;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Runs a {@link PredictionTracker} on the stores of one task. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class PredictionProcessor extends ContextualProcessor<String, LineUpdate, String, PredictionProcessor.Result>
        implements PredictionTracker.Listener {
    private static final String FACTS = "line-facts";
    static final String INDEX = "line-index";

    /** A value for a topic, or null to remove it. */
    record Result(Topic<?> topic, @Nullable SpecificRecord value) {}

    private PredictionTracker tracker;
    private DeferredWorkQueue deferredWork;

    static String[] addStores(TopologyBuilder flow) {
        flow.addSortedStore(FACTS, LineUpdate.class);
        flow.addSortedIndex(INDEX);
        return new String[] {FACTS, INDEX};
    }

    @Override
    public void init(ProcessorContext<String, Result> context) {
        super.init(context);
        deferredWork = new DeferredWorkQueue(context, INDEX, (from, until) -> tracker.doDeferredWork(from, until));
        tracker = new PredictionTracker(
                StreamsStore.of(context, FACTS), StreamsStore.of(context, INDEX), deferredWork, this);
    }

    @Override
    public void process(Record<String, LineUpdate> record) {
        tracker.apply(record.key(), record.value());
        deferredWork.workIfFull();
    }

    @Override
    public void minuteChanged(String key, ProcessMinute minute) {
        forward(key, Topics.PROCESS_MINUTES, minute);
    }

    @Override
    public void lotChanged(String key, @Nullable MaterialLot lot) {
        forward(key, Topics.MATERIAL_LOTS, lot);
    }

    @Override
    public void predictionChanged(String key, @Nullable Prediction before, @Nullable Prediction after) {
        forward(key, Topics.PREDICTIONS, after);
        Prediction failures = LineInputs.failures(after);
        if (!Objects.equals(LineInputs.failures(before), failures)) {
            forward(key, Topics.PREDICTED_FAILURES, failures);
        }
    }

    private <T extends SpecificRecord> void forward(String key, Topic<T> topic, @Nullable T value) {
        context().forward(new Record<>(key, new Result(topic, value), context().currentSystemTimeMs()));
    }
}
