package dev.foamline.topologies.streams.lots;

import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.LotUpdate;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.lots.LotTracker;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import java.util.List;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** Verdicts, brought together by lot, to the lots topic. */
public final class LotStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = LotProcessor.INDEX;

    private LotStage() {}

    public static void addTo(TopologyBuilder flow, KStream<String, ValueChange<Verdict>> verdicts) {
        flow.write(
                verdicts.flatMap((panel, change) -> change.by(Verdict::getLot))
                        .flatMapValues(change -> LotTracker.update(change.before(), change.after())
                                .map(List::of)
                                .orElse(List.of()))
                        .repartition(flow.repartitioned("by-lot", LotUpdate.class))
                        .processValues(flow.stageEntry("lot-input-positions"))
                        .process(LotProcessor::new, Named.as("lots"), LotProcessor.addStores(flow)),
                Topics.LOTS);
    }
}
