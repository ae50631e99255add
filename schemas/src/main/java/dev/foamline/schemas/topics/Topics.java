package dev.foamline.schemas.topics;

import static dev.foamline.schemas.topics.Topic.Retention.COMPACTED;
import static dev.foamline.schemas.topics.Topic.Retention.LOG;
import static dev.foamline.schemas.topics.Topic.Retention.RAW;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.DesignResult;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.TestOrder;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Every topic. The lists follow from the declarations, so a new topic must be declared above {@link #ALL}. */
public final class Topics {
    private static final List<Topic<?>> DECLARED_TOPICS = new ArrayList<>();
    private static final List<Topic<?>> DECLARED_RESULTS = new ArrayList<>();

    /** The raw readings and other events of instruments, keyed by source. */
    public static final Topic<InstrumentEvent> INSTRUMENT_EVENTS =
            topic("instrument-events", InstrumentEvent.class, RAW);
    /** The raw events about panels, keyed by panel. */
    public static final Topic<PanelEvent> PANEL_EVENTS = topic("panel-events", PanelEvent.class, RAW);
    /** The changes to the plant's configuration, keyed by product, instrument or {@code site}. */
    public static final Topic<PlantEvent> PLANT_EVENTS = topic("plant-events", PlantEvent.class, RAW);
    /** The actions of people, keyed by their subject. */
    public static final Topic<OperatorEvent> OPERATOR_EVENTS = topic("operator-events", OperatorEvent.class, RAW);
    /** The raw measurements other than an instrument's readings, keyed by source. */
    public static final Topic<MeasurementEvent> MEASUREMENT_EVENTS =
            topic("measurement-events", MeasurementEvent.class, RAW);
    /** The raw signals and material lots of lines, keyed by line. */
    public static final Topic<ProcessEvent> PROCESS_EVENTS = topic("process-events", ProcessEvent.class, RAW);

    /** The models that were fitted to those signals, keyed by line. They are raw events, so that a replay uses the same ones. */
    public static final Topic<FittedModel> PROCESS_MODELS = topic("process-models", FittedModel.class, RAW);

    /** The conductivity results, keyed by result id. */
    public static final Topic<ConductivityResult> CONDUCTIVITY = result("conductivity", ConductivityResult.class);
    /** The curves of conductivity against temperature, keyed by curve id. */
    public static final Topic<ConductivityCurveResult> CURVES =
            result("conductivity-curves", ConductivityCurveResult.class);
    /** The results of ageing studies, keyed by study. */
    public static final Topic<AgeingResult> AGEING = result("ageing", AgeingResult.class);
    /** The shrinkage results, keyed by panel. */
    public static final Topic<ShrinkageResult> SHRINKAGE = result("shrinkage", ShrinkageResult.class);
    /** The laboratory's results, keyed by source and row. */
    public static final Topic<LabResult> LAB_RESULTS = result("lab-results", LabResult.class);
    /** The results of saved designs, keyed by name. */
    public static final Topic<DesignResult> DESIGNS = topic("designs", DesignResult.class, COMPACTED);
    /** The verdicts, keyed by panel. */
    public static final Topic<Verdict> VERDICTS = result("verdicts", Verdict.class);
    /** The samples for control charts, keyed by panel and property. */
    public static final Topic<Sample> SAMPLES = result("samples", Sample.class);
    /** The state of each lot, keyed by lot. */
    public static final Topic<Lot> LOTS = result("lots", Lot.class);
    /** The control charts, keyed by chart id. */
    public static final Topic<ChartResult> CHARTS = result("control-charts", ChartResult.class);
    /** The declared values, keyed by product. */
    public static final Topic<DeclaredResult> DECLARED = result("declared-values", DeclaredResult.class);
    /** The lines' signals minute by minute, keyed by line and minute. */
    public static final Topic<ProcessMinute> PROCESS_MINUTES = result("process-minutes", ProcessMinute.class);

    /** Each time that a line began to use a lot of a material, keyed by line, material and time. */
    public static final Topic<MaterialLot> MATERIAL_LOTS = result("material-lots", MaterialLot.class);

    /** The predictions, keyed by panel and line. */
    public static final Topic<Prediction> PREDICTIONS = result("predictions", Prediction.class);

    /** The predictions of the panels that are predicted to fail, with only the values that do. The keys are the same. */
    public static final Topic<Prediction> PREDICTED_FAILURES = result("predicted-failures", Prediction.class);

    /** The conditions from which alerts are raised, keyed by subject. */
    public static final Topic<Condition> CONDITIONS = topic("conditions", Condition.class, COMPACTED);
    /** The alerts, keyed by alert id. */
    public static final Topic<Alert> ALERTS = topic("alerts", Alert.class, COMPACTED);
    /** The history of each subject, keyed by subject. */
    public static final Topic<HistoryEntry> HISTORY = topic("history", HistoryEntry.class, LOG);
    /** The records that could not be processed, with the keys that they came with. */
    public static final Topic<DeadLetter> DEAD_LETTERS = topic("dead-letters", DeadLetter.class, LOG);

    /** The latest heartbeat of each agent, keyed by agent. */
    public static final Topic<Heartbeat> HEARTBEATS = topic("heartbeats", Heartbeat.class, Topic.Retention.RECENT);
    /** The order to test, keyed by instrument. */
    public static final Topic<TestOrder> TEST_ORDERS = topic("test-orders", TestOrder.class, COMPACTED);

    /** How to read each instrument's logs, keyed by instrument. It is a copy of the plant's settings, for agents. */
    public static final Topic<LogMapping> LOG_MAPPINGS = topic("log-mappings", LogMapping.class, COMPACTED);

    /** Every topic, in the order of the declarations. */
    public static final List<Topic<?>> ALL = List.copyOf(DECLARED_TOPICS);

    /** The compacted topics that the pipeline computes. Each is indexed, listed by the API, replayed and rebuilt. */
    public static final List<Topic<?>> RESULTS = List.copyOf(DECLARED_RESULTS);

    /** The topics of raw events, from which every result can be computed again. */
    public static final List<Topic<?>> RAW_EVENTS =
            ALL.stream().filter(topic -> topic.retention() == RAW).toList();

    /** The topics to which an edge agent writes. */
    public static final List<Topic<?>> WRITTEN_BY_AGENTS =
            List.of(INSTRUMENT_EVENTS, PANEL_EVENTS, MEASUREMENT_EVENTS, PROCESS_EVENTS, HEARTBEATS);

    /** The topics from which an edge agent reads. */
    public static final List<Topic<?>> READ_BY_AGENTS = List.of(TEST_ORDERS, LOG_MAPPINGS);

    static {
        GeneratedClasses.trust();
    }

    private Topics() {}

    private static <T extends SpecificRecord> Topic<T> topic(String name, Class<T> type, Topic.Retention retention) {
        if (ALL != null) {
            throw new IllegalStateException("declare the topic " + name + " above Topics.ALL");
        }
        Topic<T> topic = new Topic<>("foamline." + name, type, retention);
        DECLARED_TOPICS.add(topic);
        return topic;
    }

    private static <T extends SpecificRecord> Topic<T> result(String name, Class<T> type) {
        Topic<T> topic = topic(name, type, COMPACTED);
        DECLARED_RESULTS.add(topic);
        return topic;
    }
}
