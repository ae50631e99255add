package dev.foamline.topologies.streams.verdicts;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.ModelStatus;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.ModelledSince;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.events.SampleValidator;
import dev.foamline.topologies.rules.history.HistoryRules;
import dev.foamline.topologies.rules.measurements.PlainValues;
import dev.foamline.topologies.rules.verdicts.ConductivityEvidence;
import dev.foamline.topologies.rules.verdicts.ShrinkageLimitEvaluator;
import dev.foamline.topologies.streams.measurements.MeasurementStage;
import dev.foamline.topologies.streams.support.EventHandler;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.jspecify.annotations.Nullable;

/** All that bears on a panel, brought together by panel, to the verdicts and samples topics. */
public final class VerdictStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = VerdictProcessor.INDEX;

    private final KStream<String, ValueChange<PanelState>> changes;
    private final KStream<String, ValueChange<Verdict>> verdicts;
    private final KStream<String, ValueChange<Sample>> samples;

    /** The only panels to judge, and the topic that has the samples of the others. */
    public record Subset(Predicate<String> panels, Topic<Sample> otherSamples) {}

    /** With no {@code subset}, every panel is judged. */
    public VerdictStage(
            TopologyBuilder flow,
            KStream<String, ValueChange<ConductivityResult>> results,
            MeasurementStage measurements,
            KStream<String, PlantEvent> plant,
            KStream<String, OperatorEvent> actions,
            KStream<String, FittedModel> models,
            @Nullable Subset subset) {
        KStream<String, PanelUpdate> updates = results.flatMap(VerdictStage::conductivityUpdates)
                .merge(measurements.resultsOf(Topics.SHRINKAGE).mapValues(VerdictStage::shrinkageUpdate))
                .merge(measurements.valuesFor(Purpose.QC).flatMap(VerdictStage::valueUpdates))
                .merge(flow.read(Topics.PANEL_EVENTS, PanelEventHandler::new))
                .merge(actions.filter((panel, action) -> action.getDecision() != null)
                        .mapValues(action ->
                                PanelUpdate.newBuilder().setDecision(action).build()))
                .merge(actions.filter((panel, action) -> action.getAcceptance() != null)
                        .mapValues(action ->
                                PanelUpdate.newBuilder().setAcceptance(action).build()))
                .merge(actions.filter((panel, action) -> action.getRetest() != null)
                        .mapValues(action ->
                                PanelUpdate.newBuilder().setRetest(action).build()))
                .merge(plant.mapValues(
                        event -> PanelUpdate.newBuilder().setPlant(event).build()))
                .merge(models.filter((line, model) -> model.getStatus() == ModelStatus.PROVEN)
                        .mapValues(model -> PanelUpdate.newBuilder()
                                .setModelled(new ModelledSince(
                                        model.getLine(), model.getProduct(), model.getEffectiveFrom()))
                                .build()))
                .merge(flow.read(Topics.PREDICTED_FAILURES, PredictedFailureHandler::new))
                .merge(flow.read(Topics.SAMPLES, SampleFeedbackHandler::new));
        KStream<String, PanelUpdate> others = null;
        if (subset != null) {
            others = flow.read(subset.otherSamples, SampleFeedbackHandler::new);
            updates = updates.filter((key, update) -> isForEveryPartition(update) || subset.panels.test(key))
                    .merge(others.filter((id, update) ->
                            update.getSample() != null && update.getSample().getCheck() != null));
        }
        changes = updates.repartition(
                        flow.repartitioned("by-panel", PanelUpdate.class, VerdictStage::isForEveryPartition))
                .processValues(flow.stageEntry())
                .process(VerdictProcessor::new, Named.as("verdicts"), VerdictProcessor.addStores(flow));
        verdicts = changes.flatMap((panel, change) ->
                change.split(state -> state.getVerdict() == null ? Map.of() : Map.of(panel, state.getVerdict())));
        KStream<String, ValueChange<Sample>> own = changes.flatMap((panel, change) ->
                change.split(state -> state.getSamples().isEmpty()
                        ? Map.of()
                        : state.getSamples().stream().collect(Collectors.toMap(Sample::getId, Function.identity()))));
        flow.write(verdicts.mapValues(ValueChange::after), Topics.VERDICTS);
        flow.write(own.mapValues(ValueChange::after), Topics.SAMPLES);
        flow.write(verdicts.flatMap(VerdictStage::history), Topics.HISTORY);
        samples = others == null
                ? own
                : own.merge(others.mapValues(update -> new ValueChange<>(null, update.getSample())));
    }

    /** What a change to a verdict adds to the history. */
    public static List<KeyValue<String, HistoryEntry>> history(String panel, ValueChange<Verdict> change) {
        return HistoryRules.ofVerdict(panel, change.before(), change.after()).stream()
                .map(entry -> KeyValue.pair(panel, entry))
                .toList();
    }

    public KStream<String, ValueChange<PanelState>> panels() {
        return changes;
    }

    public KStream<String, ValueChange<Verdict>> verdicts() {
        return verdicts;
    }

    public KStream<String, ValueChange<Sample>> samples() {
        return samples;
    }

    /** Limits and samples go to every partition. That leaves one writer for each verdict, and no further hop before an alert. */
    private static boolean isForEveryPartition(PanelUpdate update) {
        return update.getPlant() != null
                || update.getLineAnnounced() != null
                || update.getModelled() != null
                || update.getSample() != null
                || update.getSampleRemoved();
    }

    /** The stage's own samples come back to it, to release or hold the panels around them. */
    private static final class SampleFeedbackHandler implements EventHandler<Sample, PanelUpdate> {
        @Override
        public void handle(String key, Sample sample, BiConsumer<String, PanelUpdate> out) {
            SampleValidator.check(sample);
            out.accept(
                    SampleValidator.checkKey(key),
                    PanelUpdate.newBuilder().setSample(sample).build());
        }

        @Override
        public void removed(String key, BiConsumer<String, PanelUpdate> out) {
            out.accept(
                    SampleValidator.checkKey(key),
                    PanelUpdate.newBuilder().setSampleRemoved(true).build());
        }
    }

    private static List<KeyValue<String, PanelUpdate>> conductivityUpdates(
            String id, ValueChange<ConductivityResult> change) {
        return updates(
                new ValueChange<>(ConductivityEvidence.of(change.before()), ConductivityEvidence.of(change.after()))
                        .by(result -> result.getTest().getPanel()),
                PanelUpdate.newBuilder().setResultRemoved(id),
                result -> PanelUpdate.newBuilder().setConductivity(result));
    }

    private static List<KeyValue<String, PanelUpdate>> valueUpdates(String id, ValueChange<PlainValues.Filed> change) {
        return updates(
                change.by(filed -> filed.value().getPanel()),
                PanelUpdate.newBuilder().setValueRemoved(id),
                filed -> PanelUpdate.newBuilder().setPlain(filed.value()));
    }

    private static <T> List<KeyValue<String, PanelUpdate>> updates(
            List<KeyValue<String, ValueChange<T>>> byPanel,
            PanelUpdate.Builder removal,
            Function<T, PanelUpdate.Builder> news) {
        return byPanel.stream()
                .map(entry -> KeyValue.pair(
                        entry.key,
                        Optional.ofNullable(entry.value.after())
                                .map(news)
                                .orElse(removal)
                                .build()))
                .toList();
    }

    private static PanelUpdate shrinkageUpdate(@Nullable ShrinkageResult result) {
        if (result == null) {
            return PanelUpdate.newBuilder().setShrinkageRemoved(true).build();
        }
        return PanelUpdate.newBuilder()
                .setShrinkage(ShrinkageLimitEvaluator.asEvidence(result))
                .build();
    }
}
