package dev.foamline.topologies;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.rules.ageing.AgeingComputation;
import dev.foamline.topologies.rules.curves.CurveComputation;
import dev.foamline.topologies.rules.events.OperatorEventValidator;
import dev.foamline.topologies.rules.events.PlantEventValidator;
import dev.foamline.topologies.rules.shrinkage.ShrinkageComputation;
import dev.foamline.topologies.streams.charts.ChartStage;
import dev.foamline.topologies.streams.conductivity.ResultStage;
import dev.foamline.topologies.streams.lots.LotStage;
import dev.foamline.topologies.streams.measurements.MeasurementStage;
import dev.foamline.topologies.streams.plateaus.PlateauStage;
import dev.foamline.topologies.streams.predictions.PredictionStage;
import dev.foamline.topologies.streams.studies.StudyStage;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import dev.foamline.topologies.streams.verdicts.VerdictStage;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;

/** Raw events in, results out. No stage reads a clock or relies on the order between topics. */
public final class QualityTopology {
    public static final List<Computation<?>> COMPUTATIONS =
            List.of(new AgeingComputation(), new ShrinkageComputation(), new CurveComputation());

    /** The compacted topics that it writes: all of {@link Topics#RESULTS}, beginning with these in this order. */
    public static final List<Topic<?>> RESULTS = Stream.concat(
                    Stream.<Topic<?>>of(
                            Topics.CONDUCTIVITY,
                            Topics.VERDICTS,
                            Topics.SAMPLES,
                            Topics.LOTS,
                            Topics.CHARTS,
                            Topics.DECLARED,
                            Topics.AGEING,
                            Topics.SHRINKAGE),
                    Topics.RESULTS.stream())
            .distinct()
            .toList();

    /** The samples of the panels that {@link Wiring#onlyPanels} leaves out. A live plant has no such topic. */
    public static final Topic<Sample> OTHER_SAMPLES =
            new Topic<>("foamline.other-samples", Sample.class, Topic.Retention.COMPACTED);

    /** The results that it reads again itself. */
    public static final List<Topic<?>> FED_BACK = List.of(Topics.SAMPLES, Topics.PREDICTED_FAILURES);

    /** The stores that hold deferred work. The topology has finished only when its input is read and they hold none. */
    public static final List<String> CHORES = List.of(
            PlateauStage.DEFERRED_WORK_STORE,
            ResultStage.DEFERRED_WORK_STORE,
            MeasurementStage.DEFERRED_WORK_STORE,
            VerdictStage.DEFERRED_WORK_STORE,
            LotStage.DEFERRED_WORK_STORE,
            ChartStage.DEFERRED_WORK_STORE,
            PredictionStage.DEFERRED_WORK_STORE,
            StudyStage.DEFERRED_WORK_STORE);

    /** The most topics that one raw event's consequences pass through before they reach a result. */
    public static final int HOPS = 10;

    private QualityTopology() {}

    /** The topics that it reads, without those between its stages. */
    public static List<String> sources(Wiring wiring) {
        List<Topic<?>> others = wiring.onlyPanels().isPresent() ? List.of(OTHER_SAMPLES) : List.of();
        return Stream.of(Topics.RAW_EVENTS, FED_BACK, others)
                .flatMap(List::stream)
                .flatMap(topic -> wiring.sources(topic).stream())
                .toList();
    }

    public static Topology build(SchemaRegistry registry) {
        return build(registry, Wiring.LIVE);
    }

    public static Topology build(SchemaRegistry registry, Wiring wiring) {
        TopologyBuilder flow = new TopologyBuilder(registry, wiring);
        KStream<String, PlantEvent> plant = flow.read(Topics.PLANT_EVENTS, () -> PlantEventValidator::accept);

        KStream<String, InstrumentUpdate> setPoints = PlateauStage.addTo(flow, wiring::rule);
        KStream<String, OperatorEvent> actions =
                flow.read(Topics.OPERATOR_EVENTS, () -> OperatorEventValidator::accept);
        KStream<String, ValueChange<ConductivityResult>> results = ResultStage.addTo(flow, setPoints, plant, actions);
        MeasurementStage measurements = new MeasurementStage(flow, COMPUTATIONS, results, actions);
        KStream<String, FittedModel> models = PredictionStage.readModels(flow);
        VerdictStage verdicts = new VerdictStage(
                flow,
                results,
                measurements,
                plant,
                actions,
                models,
                wiring.onlyPanels()
                        .map(panels -> new VerdictStage.Subset(panels, OTHER_SAMPLES))
                        .orElse(null));
        LotStage.addTo(flow, verdicts.verdicts());
        ChartStage.addTo(
                flow, verdicts.samples(), results, measurements.valuesFor(Purpose.CHECK_STANDARD), plant, actions);

        PredictionStage.addTo(flow, models, verdicts.panels(), verdicts.samples());
        StudyStage.addTo(flow, measurements.publishableResultsOf(Topics.AGEING));
        return flow.build();
    }
}
