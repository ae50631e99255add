package dev.foamline.topologies.streams.studies;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.stages.StudyUpdate;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.ageing.StudyTracker;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** Ageing studies, each with the finished ones of its product, to the ageing topic. */
public final class StudyStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = StudyProcessor.INDEX;

    private StudyStage() {}

    /** Finished studies are few, so every partition gets them. That leaves one writer for each study. */
    public static void addTo(TopologyBuilder flow, KStream<String, AgeingResult> computed) {
        flow.write(
                computed.flatMapValues(StudyTracker::updates)
                        .repartition(flow.repartitioned("by-study", StudyUpdate.class, StudyUpdate::getForOthers))
                        .processValues(flow.stageEntry())
                        .process(StudyProcessor::new, Named.as("studies"), StudyProcessor.addStores(flow)),
                Topics.AGEING);
    }
}
