package dev.foamline.topologies;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.ageing.Ageing;
import dev.foamline.topologies.charts.ChartStage;
import dev.foamline.topologies.conductivity.ResultStage;
import dev.foamline.topologies.curves.Curves;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.flow.Flow;
import dev.foamline.topologies.lots.LotStage;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.measurements.MeasurementStage;
import dev.foamline.topologies.plateaus.PlateauStage;
import dev.foamline.topologies.shrinkage.Shrinkage;
import dev.foamline.topologies.verdicts.VerdictStage;
import java.util.List;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;

/** Raw events in, results out. No stage reads a clock or relies on the order between topics. */
public final class QualityTopology {
    public static final List<Computation<?>> COMPUTATIONS = List.of(new Ageing(), new Shrinkage(), new Curves());

    private QualityTopology() {}

    public static Topology build(SchemaRegistry registry) {
        Flow flow = new Flow(registry);
        KStream<String, PlantEvent> plant = flow.read(Topics.PLANT_EVENTS, () -> PlantEvents::accept);

        KStream<String, InstrumentUpdate> setPoints = PlateauStage.addTo(flow);
        KStream<String, OperatorEvent> actions = flow.read(Topics.OPERATOR_EVENTS, () -> OperatorEvents::accept);
        KStream<String, Change<ConductivityResult>> results = ResultStage.addTo(flow, setPoints, plant, actions);
        MeasurementStage measurements = new MeasurementStage(flow, COMPUTATIONS, results, actions);
        VerdictStage verdicts = new VerdictStage(flow, results, measurements, plant, actions);
        LotStage.addTo(flow, verdicts.verdicts());
        ChartStage.addTo(
                flow, verdicts.samples(), results, measurements.valuesFor(Purpose.CHECK_STANDARD), plant, actions);

        return flow.build();
    }
}
