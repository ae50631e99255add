package dev.foamline.topologies;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.conductivity.ResultStage;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.flow.Flow;
import dev.foamline.topologies.plateaus.PlateauStage;
import dev.foamline.topologies.verdicts.VerdictStage;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;

/** Raw events in, results out. No stage reads a clock or relies on the order between topics. */
public final class QualityTopology {
    private QualityTopology() {}

    public static Topology build(SchemaRegistry registry) {
        Flow flow = new Flow(registry);
        KStream<String, PlantEvent> plant = flow.read(Topics.PLANT_EVENTS, () -> PlantEvents::accept);

        KStream<String, InstrumentUpdate> setPoints = PlateauStage.addTo(flow);
        KStream<String, Change<ConductivityResult>> results = ResultStage.addTo(flow, setPoints, plant);
        VerdictStage.addTo(flow, results, plant);

        return flow.build();
    }
}
