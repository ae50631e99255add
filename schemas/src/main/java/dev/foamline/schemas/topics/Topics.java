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
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.TestOrder;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The catalogue. */
public final class Topics {
    public static final Topic<InstrumentEvent> INSTRUMENT_EVENTS =
            topic("instrument-events", InstrumentEvent.class, RAW);
    public static final Topic<PanelEvent> PANEL_EVENTS = topic("panel-events", PanelEvent.class, RAW);
    public static final Topic<PlantEvent> PLANT_EVENTS = topic("plant-events", PlantEvent.class, RAW);
    public static final Topic<OperatorEvent> OPERATOR_EVENTS = topic("operator-events", OperatorEvent.class, RAW);
    public static final Topic<MeasurementEvent> MEASUREMENT_EVENTS =
            topic("measurement-events", MeasurementEvent.class, RAW);
    public static final Topic<ConductivityResult> CONDUCTIVITY =
            topic("conductivity", ConductivityResult.class, COMPACTED);
    public static final Topic<ConductivityCurveResult> CURVES =
            topic("conductivity-curves", ConductivityCurveResult.class, COMPACTED);
    public static final Topic<AgeingResult> AGEING = topic("ageing", AgeingResult.class, COMPACTED);
    public static final Topic<ShrinkageResult> SHRINKAGE = topic("shrinkage", ShrinkageResult.class, COMPACTED);
    public static final Topic<LabResult> LAB_RESULTS = topic("lab-results", LabResult.class, COMPACTED);
    public static final Topic<DesignResult> DESIGNS = topic("designs", DesignResult.class, COMPACTED);
    public static final Topic<Verdict> VERDICTS = topic("verdicts", Verdict.class, COMPACTED);
    public static final Topic<Sample> SAMPLES = topic("samples", Sample.class, COMPACTED);
    public static final Topic<Lot> LOTS = topic("lots", Lot.class, COMPACTED);
    public static final Topic<ChartResult> CHARTS = topic("control-charts", ChartResult.class, COMPACTED);
    public static final Topic<DeclaredResult> DECLARED = topic("declared-values", DeclaredResult.class, COMPACTED);
    public static final Topic<Condition> CONDITIONS = topic("conditions", Condition.class, COMPACTED);
    public static final Topic<Alert> ALERTS = topic("alerts", Alert.class, COMPACTED);
    public static final Topic<HistoryEntry> HISTORY = topic("history", HistoryEntry.class, LOG);
    public static final Topic<DeadLetter> DEAD_LETTERS = topic("dead-letters", DeadLetter.class, LOG);

    public static final Topic<Heartbeat> HEARTBEATS = topic("heartbeats", Heartbeat.class, Topic.Retention.RECENT);
    public static final Topic<TestOrder> TEST_ORDERS = topic("test-orders", TestOrder.class, COMPACTED);

    public static final List<Topic<?>> ALL = List.of(
            INSTRUMENT_EVENTS,
            PANEL_EVENTS,
            PLANT_EVENTS,
            OPERATOR_EVENTS,
            MEASUREMENT_EVENTS,
            CONDUCTIVITY,
            CURVES,
            AGEING,
            SHRINKAGE,
            LAB_RESULTS,
            DESIGNS,
            VERDICTS,
            SAMPLES,
            LOTS,
            CHARTS,
            DECLARED,
            CONDITIONS,
            ALERTS,
            HISTORY,
            DEAD_LETTERS,
            HEARTBEATS,
            TEST_ORDERS);

    /** Every result can be computed again from these. */
    public static final List<Topic<?>> RAW_EVENTS =
            ALL.stream().filter(topic -> topic.retention() == RAW).toList();

    public static final List<Topic<?>> WRITTEN_BY_AGENTS =
            List.of(INSTRUMENT_EVENTS, PANEL_EVENTS, MEASUREMENT_EVENTS, HEARTBEATS);

    static {
        GeneratedClasses.trust();
    }

    private Topics() {}

    private static <T extends SpecificRecord> Topic<T> topic(String name, Class<T> type, Topic.Retention retention) {
        return new Topic<>("foamline." + name, type, retention);
    }
}
