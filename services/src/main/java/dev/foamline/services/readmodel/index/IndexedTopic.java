package dev.foamline.services.readmodel.index;

import static dev.foamline.services.readmodel.index.IndexField.CAUSE;
import static dev.foamline.services.readmodel.index.IndexField.DISPOSITION;
import static dev.foamline.services.readmodel.index.IndexField.INSTRUMENT;
import static dev.foamline.services.readmodel.index.IndexField.KIND;
import static dev.foamline.services.readmodel.index.IndexField.LINE;
import static dev.foamline.services.readmodel.index.IndexField.LOT;
import static dev.foamline.services.readmodel.index.IndexField.PANEL;
import static dev.foamline.services.readmodel.index.IndexField.PRODUCT;
import static dev.foamline.services.readmodel.index.IndexField.SOURCE;
import static dev.foamline.services.readmodel.index.IndexField.STATE;

import dev.foamline.schemas.Acceptance;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.DesignResult;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.LabReadings;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.Note;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.RetestProgress;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.PanelIds;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * How one topic is indexed.
 *
 * @param time what its lists are sorted by; null stands for the record's own time
 * @param number what can be read of each entry without decoding it
 */
public record IndexedTopic<T extends SpecificRecord>(
        Topic<T> topic,
        Function<T, @Nullable Instant> time,
        Map<IndexField, Function<T, @Nullable Object>> facets,
        Function<T, @Nullable Double> number) {
    /** The kind is whether it is running, and the disposition why it bears on no verdict. The lot marks a long test. */
    public static final IndexedTopic<ConductivityResult> CONDUCTIVITY = of(
                    Topics.CONDUCTIVITY, ConductivityResult::getStartedAt)
            .by(STATE, ConductivityResult::getStatus)
            .by(KIND, ConductivityResult::getRunning)
            .by(DISPOSITION, OpenDoubts::kind)
            .by(PANEL, result -> result.getTest().getPanel())
            .by(LOT, TestDuration::mark)
            .by(SOURCE, result -> result.getProvenance().getSource())
            .by(INSTRUMENT, result -> result.getProvenance().getInstrument());

    /** The kind is that of its first open doubt, and the panel is what its id shares with similar ones. */
    public static final IndexedTopic<Verdict> VERDICTS = of(Topics.VERDICTS, Verdict::getMadeAt)
            .by(LINE, Verdict::getLine)
            .by(PRODUCT, Verdict::getProduct)
            .by(KIND, OpenDoubts::kind)
            .by(STATE, Verdict::getVerdict)
            .by(DISPOSITION, Verdict::getDisposition)
            .by(CAUSE, Verdict::getCause)
            .by(LOT, Verdict::getLot)
            .by(PANEL, verdict -> PanelIds.similarityKey(verdict.getPanel()));

    /** The disposition is the state of its retest. */
    public static final IndexedTopic<Sample> SAMPLES = of(Topics.SAMPLES, Sample::getMadeAt)
            .by(LINE, Sample::getLine)
            .by(PRODUCT, Sample::getProduct)
            .by(KIND, Sample::getProperty)
            .by(
                    STATE,
                    sample ->
                            sample.getCheck() == null ? null : sample.getCheck().getOutcome())
            .by(PANEL, Sample::getPanel)
            .by(LOT, Sample::getLot)
            .by(
                    DISPOSITION,
                    sample -> Optional.ofNullable(sample.getCheck())
                            .map(Check::getRetest)
                            .map(RetestProgress::getState)
                            .orElse(null))
            .by(INSTRUMENT, Sample::getInstrument)
            .withNumber(Sample::getValue);

    public static final IndexedTopic<Lot> LOTS = of(Topics.LOTS, Lot::getLastMadeAt)
            .by(LINE, lot -> first(lot.getLines()))
            .by(PRODUCT, lot -> first(lot.getProducts()))
            .by(STATE, Lot::getVerdict)
            .by(DISPOSITION, Lot::getDisposition);
    public static final IndexedTopic<ChartResult> CHARTS = of(
                    Topics.CHARTS,
                    chart -> chart.getPoints().isEmpty()
                            ? null
                            : chart.getPoints()
                                    .get(chart.getPoints().size() - 1)
                                    .getAt())
            .by(LINE, ChartResult::getLine)
            .by(PRODUCT, ChartResult::getProduct)
            .by(KIND, ChartResult::getProperty)
            .by(STATE, ChartResult::getStatus)
            .by(INSTRUMENT, ChartResult::getInstrument);
    public static final IndexedTopic<DeclaredResult> DECLARED = of(Topics.DECLARED, DeclaredResult::getUntil);
    public static final IndexedTopic<Alert> ALERTS = of(Topics.ALERTS, Alert::getRaisedAt)
            .by(LINE, Alert::getLine)
            .by(KIND, Alert::getCause)
            .by(STATE, Alert::getState)
            .by(PANEL, Alert::getPanel)
            .by(INSTRUMENT, Alert::getInstrument);

    /** The state is whether it holds. */
    public static final IndexedTopic<Condition> CONDITIONS =
            of(Topics.CONDITIONS, condition -> null).by(STATE, condition -> condition.getMessage() != null);

    /** The source is the alert's id. */
    public static final IndexedTopic<HistoryEntry> HISTORY = of(Topics.HISTORY, entry -> null)
            .by(PANEL, HistoryEntry::getSubject)
            .by(
                    SOURCE,
                    entry -> entry.getAlert() == null ? null : entry.getAlert().getId());

    public static final IndexedTopic<DeadLetter> DEAD_LETTERS = of(Topics.DEAD_LETTERS, letter -> null);
    public static final IndexedTopic<AgeingResult> AGEING = of(Topics.AGEING, study -> null)
            .by(PRODUCT, study -> study.getTest().getProduct());
    public static final IndexedTopic<ShrinkageResult> SHRINKAGE = of(Topics.SHRINKAGE, ShrinkageResult::getFirstSentAt);
    public static final IndexedTopic<ConductivityCurveResult> CURVES = of(Topics.CURVES, curve -> null);
    public static final IndexedTopic<MeasurementEvent> MEASUREMENTS = of(
                    Topics.MEASUREMENT_EVENTS, MeasurementEvent::getAt)
            .by(SOURCE, MeasurementEvent::getSource)
            .by(
                    INSTRUMENT,
                    event -> event.getRows().stream()
                            .flatMap(row -> Stream.of(
                                    Optional.ofNullable(row.getPlain()).map(PropertyValue::getInstrument),
                                    Optional.ofNullable(row.getLab()).map(LabReadings::getInstrument)))
                            .flatMap(Optional::stream)
                            .findFirst()
                            .orElse(null));
    public static final IndexedTopic<LabResult> LAB_RESULTS = of(Topics.LAB_RESULTS, LabResult::getSentAt)
            .by(KIND, LabResult::getTest)
            .by(PANEL, LabResult::getPanel);
    public static final IndexedTopic<DesignResult> DESIGNS = of(Topics.DESIGNS, DesignResult::getSavedAt)
            .by(KIND, DesignResult::getKind)
            .by(STATE, DesignResult::getStatus);

    /** The source is that of a retraction. */
    public static final IndexedTopic<OperatorEvent> ACTIONS = of(Topics.OPERATOR_EVENTS, OperatorEvent::getAt)
            .by(KIND, ActionKind::of)
            .by(
                    SOURCE,
                    action -> action.getRetraction() == null
                            ? null
                            : action.getRetraction().getSource())
            .by(PANEL, IndexedTopic::panelOf);

    public static final IndexedTopic<Heartbeat> HEARTBEATS = of(Topics.HEARTBEATS, beat -> null);

    public static final IndexedTopic<ProcessMinute> PROCESS_MINUTES =
            of(Topics.PROCESS_MINUTES, ProcessMinute::getUntil).by(LINE, ProcessMinute::getLine);

    /** The kind is the material. */
    public static final IndexedTopic<MaterialLot> MATERIAL_LOTS = of(Topics.MATERIAL_LOTS, MaterialLot::getFrom)
            .by(LINE, MaterialLot::getLine)
            .by(KIND, MaterialLot::getMaterial)
            .by(LOT, MaterialLot::getLot);

    /** The kind is the property. It has the versions that later ones have replaced too. */
    public static final IndexedTopic<FittedModel> PROCESS_MODELS = of(
                    Topics.PROCESS_MODELS, FittedModel::getEffectiveFrom)
            .by(LINE, FittedModel::getLine)
            .by(PRODUCT, FittedModel::getProduct)
            .by(KIND, FittedModel::getProperty)
            .withNumber(model -> (double) model.getVersion());

    public static final IndexedTopic<Prediction> PREDICTIONS = ofPredictions(Topics.PREDICTIONS);
    public static final IndexedTopic<Prediction> PREDICTED_FAILURES = ofPredictions(Topics.PREDICTED_FAILURES);

    /** The topics whose time or facets differ from those of {@link #byDefault}. */
    private static final List<IndexedTopic<?>> CUSTOM = List.of(
            HEARTBEATS,
            CONDUCTIVITY,
            VERDICTS,
            SAMPLES,
            LOTS,
            CHARTS,
            DECLARED,
            ALERTS,
            CONDITIONS,
            HISTORY,
            DEAD_LETTERS,
            AGEING,
            SHRINKAGE,
            CURVES,
            LAB_RESULTS,
            DESIGNS,
            MEASUREMENTS,
            ACTIONS,
            PROCESS_MINUTES,
            MATERIAL_LOTS,
            PROCESS_MODELS,
            PREDICTIONS,
            PREDICTED_FAILURES);

    /** The facets that a result gets from text fields of the same names. */
    private static final List<IndexField> DEFAULT_FACETS = List.of(LINE, PRODUCT, PANEL, LOT, INSTRUMENT);

    public static final List<IndexedTopic<?>> ALL = including(Topics.RESULTS);

    /** The topics that are declared here, and then each other one of {@code results} with the defaults. */
    static List<IndexedTopic<?>> including(List<Topic<?>> results) {
        Stream<IndexedTopic<?>> others = results.stream()
                .filter(topic -> CUSTOM.stream().noneMatch(custom -> custom.topic.equals(topic)))
                .map(IndexedTopic::byDefault);
        return Stream.concat(CUSTOM.stream(), others).toList();
    }

    String table() {
        return topic.name().replace('.', '_').replace('-', '_');
    }

    boolean isCompacted() {
        return topic.retention() == Topic.Retention.COMPACTED || topic.retention() == Topic.Retention.RECENT;
    }

    @Nullable
    String facet(IndexField facet, T value) {
        Function<T, @Nullable Object> read = facets.get(facet);
        Object found = read == null ? null : read.apply(value);
        return found == null ? null : IndexField.text(found);
    }

    private static <T extends SpecificRecord> IndexedTopic<T> of(Topic<T> topic, Function<T, @Nullable Instant> time) {
        return new IndexedTopic<>(topic, time, Map.of(), value -> null);
    }

    /** They are found by their key, which saves an index of a million panels. */
    private static IndexedTopic<Prediction> ofPredictions(Topic<Prediction> topic) {
        return of(topic, Prediction::getMadeAt).by(LINE, Prediction::getLine).by(PRODUCT, Prediction::getProduct);
    }

    private static <T extends SpecificRecord> IndexedTopic<T> byDefault(Topic<T> topic) {
        IndexedTopic<T> view = of(topic, result -> null);
        for (IndexField facet : DEFAULT_FACETS) {
            Schema.Field field = topic.schema().getField(facet.column());
            if (field != null && isText(field.schema())) {
                view = view.by(facet, result -> result.get(field.pos()));
            }
        }
        return view;
    }

    private static boolean isText(Schema schema) {
        return schema.isUnion()
                ? schema.getTypes().stream().anyMatch(IndexedTopic::isText)
                : schema.getType() == Schema.Type.STRING;
    }

    private IndexedTopic<T> by(IndexField facet, Function<T, @Nullable Object> read) {
        Map<IndexField, Function<T, @Nullable Object>> more = new TreeMap<>(facets);
        more.put(facet, read);
        return new IndexedTopic<>(topic, time, more, number);
    }

    private IndexedTopic<T> withNumber(Function<T, @Nullable Double> read) {
        return new IndexedTopic<>(topic, time, facets, read);
    }

    private static @Nullable String panelOf(OperatorEvent action) {
        return Optional.ofNullable(action.getDecision())
                .map(Decision::getPanel)
                .or(() -> Optional.ofNullable(action.getAcceptance()).map(Acceptance::getPanel))
                .or(() -> Optional.ofNullable(action.getAssignment()).map(Assignment::getPanel))
                .or(() -> Optional.ofNullable(action.getChangeNoted()).map(ChangeNoted::getPanel))
                .or(() -> Optional.ofNullable(action.getRetest()).map(RetestOrder::getPanel))
                .or(() -> Optional.ofNullable(action.getNote()).map(Note::getPanel))
                .or(() -> Optional.ofNullable(action.getTestNamed())
                        .map(naming -> naming.getTest().getPanel()))
                .orElse(null);
    }

    private static @Nullable String first(List<String> names) {
        return names.isEmpty() ? null : names.get(0);
    }
}
