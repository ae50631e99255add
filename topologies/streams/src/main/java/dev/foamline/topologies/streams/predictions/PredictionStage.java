package dev.foamline.topologies.streams.predictions;

import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.stages.LinePanel;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.predictions.LineInputs;
import dev.foamline.topologies.rules.predictions.MinuteSummaries;
import dev.foamline.topologies.rules.predictions.ModelRecords;
import dev.foamline.topologies.streams.support.EventHandler;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** Signals, models, samples and panels, brought together by line, to the topics of minutes, material lots and predictions. */
public final class PredictionStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = PredictionProcessor.INDEX;

    private PredictionStage() {}

    public static KStream<String, FittedModel> readModels(TopologyBuilder flow) {
        return flow.read(Topics.PROCESS_MODELS, () -> (key, model, out) -> {
            EventHandler.requireKey(key, "line", model.getLine());
            ModelRecords.check(model);
            out.accept(key, model);
        });
    }

    public static void addTo(
            TopologyBuilder flow,
            KStream<String, FittedModel> models,
            KStream<String, ValueChange<PanelState>> panels,
            KStream<String, ValueChange<Sample>> samples) {
        KStream<String, PredictionProcessor.Result> results = flow.read(
                        Topics.PROCESS_EVENTS, () -> PredictionStage::sumUp)
                .merge(models.mapValues(
                        model -> LineUpdate.newBuilder().setModel(model).build()))
                .merge(panels.flatMap((panel, change) -> change.split(LineInputs::ofPanel))
                        .flatMapValues(PredictionStage::panelUpdates))
                .merge(samples.flatMap((id, change) -> change.split(LineInputs::ofSample))
                        .flatMapValues(change -> updates(
                                change, sample -> LineUpdate.newBuilder().setSample(sample))))
                .repartition(flow.repartitioned("by-line", LineUpdate.class))
                .processValues(flow.stageEntry())
                .process(PredictionProcessor::new, Named.as("predictions"), PredictionProcessor.addStores(flow));
        List.of(Topics.PROCESS_MINUTES, Topics.MATERIAL_LOTS, Topics.PREDICTIONS, Topics.PREDICTED_FAILURES)
                .forEach(topic -> write(flow, results, topic));
    }

    private static void sumUp(String key, ProcessEvent batch, BiConsumer<String, LineUpdate> out) {
        EventHandler.requireKey(key, "line", batch.getLine());
        MinuteSummaries.of(batch)
                .forEach(minute -> out.accept(
                        key, LineUpdate.newBuilder().setMinute(minute).build()));
    }

    /** A panel that keeps its place is only revised, so that its prediction is not taken away in between. */
    private static List<LineUpdate> panelUpdates(ValueChange<LinePanel> change) {
        LinePanel before = change.before();
        LinePanel after = change.after();
        boolean samePlace =
                before != null && after != null && before.getMadeAt().equals(after.getMadeAt());
        return updates(
                new ValueChange<>(samePlace ? null : before, after),
                panel -> LineUpdate.newBuilder().setPanel(panel));
    }

    private static <T> List<LineUpdate> updates(ValueChange<T> change, Function<T, LineUpdate.Builder> update) {
        return Stream.concat(
                        Stream.ofNullable(change.before())
                                .map(value ->
                                        update.apply(value).setRemoved(true).build()),
                        Stream.ofNullable(change.after())
                                .map(value -> update.apply(value).build()))
                .toList();
    }

    private static <T extends SpecificRecord> void write(
            TopologyBuilder flow, KStream<String, PredictionProcessor.Result> results, Topic<T> topic) {
        flow.write(
                results.filter((key, result) -> result.topic().equals(topic))
                        .mapValues(result -> topic.type().cast(result.value())),
                topic);
    }
}
