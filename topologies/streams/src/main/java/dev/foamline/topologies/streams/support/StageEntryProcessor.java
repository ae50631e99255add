package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.flow.Wiring;
import org.apache.kafka.streams.processor.api.ContextualFixedKeyProcessor;
import org.apache.kafka.streams.processor.api.FixedKeyProcessorContext;
import org.apache.kafka.streams.processor.api.FixedKeyRecord;

/** The first step after a repartition. It notes each record's position, asks for a commit, and passes it on. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class StageEntryProcessor<T> extends ContextualFixedKeyProcessor<String, T, T> {
    private final String positionStore;
    private final Wiring wiring;
    private final InputBacklog backlog;
    private InputPositions positions;
    private AdaptiveCommitter committer;

    StageEntryProcessor(String positionStore, Wiring wiring, InputBacklog backlog) {
        this.positionStore = positionStore;
        this.wiring = wiring;
        this.backlog = backlog;
    }

    @Override
    public void init(FixedKeyProcessorContext<String, T> context) {
        super.init(context);
        wiring.taskStarts();
        StreamThreadLoad.current().joinTopology(backlog);
        positions = new InputPositions(context, positionStore);
        committer = new AdaptiveCommitter(context);
    }

    @Override
    public void process(FixedKeyRecord<String, T> record) {
        positions.advanceTo(context().recordMetadata().orElseThrow());
        context().forward(record);
        committer.afterRecord(true);
    }
}
