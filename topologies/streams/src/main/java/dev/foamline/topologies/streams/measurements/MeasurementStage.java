package dev.foamline.topologies.streams.measurements;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.stages.Contribution;
import dev.foamline.schemas.stages.MeasurementSource;
import dev.foamline.schemas.stages.SourceUpdate;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.rules.measurements.ContributionStore;
import dev.foamline.topologies.rules.measurements.LabTestEvaluator;
import dev.foamline.topologies.rules.measurements.MeasurementValidator;
import dev.foamline.topologies.rules.measurements.PlainValues;
import dev.foamline.topologies.rules.measurements.ResultContributions;
import dev.foamline.topologies.rules.trust.PlausibilityRules;
import dev.foamline.topologies.streams.support.EventHandler;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import dev.foamline.topologies.streams.support.ValueChange;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** Measurements by source, then by subject, then to each computation's topic. */
public final class MeasurementStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = ComputationProcessor.INDEX;

    private final KStream<String, ValueChange<MeasurementEvent>> sources;
    private final KStream<String, ComputationProcessor.Computed> computed;

    public MeasurementStage(
            TopologyBuilder flow,
            List<Computation<?>> computations,
            KStream<String, ValueChange<ConductivityResult>> results,
            KStream<String, OperatorEvent> actions) {
        KStream<String, SourceUpdate> sent = flow.read(Topics.MEASUREMENT_EVENTS, () -> new Reader(computations));
        KStream<String, SourceUpdate> retractions = actions.filter(
                        (source, action) -> action.getRetraction() != null || action.getAssignment() != null)
                .mapValues(action -> new SourceUpdate(null, action));
        flow.addStore(SourceProcessor.STORE, MeasurementSource.class);
        flow.addStore(ComputationProcessor.STORE, Contribution.class);
        flow.addIndex(ComputationProcessor.INDEX);
        sources = sent.merge(retractions)
                .repartition(flow.repartitioned("by-source", SourceUpdate.class))
                .processValues(flow.stageEntry())
                .process(SourceProcessor::new, Named.as("measurement-sources"), SourceProcessor.STORE);
        computed = sources.flatMap((source, change) -> contributions(
                        "source/" + source, change, event -> MeasurementValidator.parts(event, computations)))
                .merge(results.flatMap((id, change) ->
                        contributions("result/" + id, change, result -> ResultContributions.of(result, computations))))
                .merge(actions.filter((study, action) -> action.getStudyCorrected() != null)
                        .map((study, action) -> KeyValue.pair(
                                MeasurementValidator.subjectKey(Topics.AGEING, study),
                                new Contribution(ContributionStore.CORRECTION + action.getId(), null, action))))
                .repartition(flow.repartitioned("by-subject", Contribution.class))
                .processValues(flow.stageEntry())
                .process(
                        () -> new ComputationProcessor(computations),
                        Named.as("computations"),
                        ComputationProcessor.STORE,
                        ComputationProcessor.INDEX);
        // An ageing study has one more stage to pass.
        computations.stream()
                .map(Computation::topic)
                .filter(topic -> !topic.equals(Topics.AGEING))
                .forEach(topic -> write(flow, topic));
        write(flow, Topics.DEAD_LETTERS);
        flow.write(
                sources.flatMap((source, change) -> change.split(LabTestEvaluator::results))
                        .mapValues(ValueChange::after),
                Topics.LAB_RESULTS);
    }

    private record Reader(List<Computation<?>> computations) implements EventHandler<MeasurementEvent, SourceUpdate> {
        @Override
        public MeasurementEvent arrived(MeasurementEvent event, Instant at) {
            return PlausibilityRules.notAfter(at, event);
        }

        @Override
        public void handle(String key, MeasurementEvent event, BiConsumer<String, SourceUpdate> out) {
            EventHandler.requireKey(key, "source", event.getSource());
            MeasurementValidator.check(event, computations);
            out.accept(key, new SourceUpdate(event, null));
        }
    }

    /** Each change of a plain value whose test has this purpose, keyed by its id. */
    public KStream<String, ValueChange<PlainValues.Filed>> valuesFor(Purpose purpose) {
        return sources.flatMap((source, change) -> change.split(event -> PlainValues.of(event, purpose)));
    }

    /** Each new value of a topic, which is null if there is none any more. It may be too large for a record. */
    public <R extends SpecificRecord> KStream<String, R> resultsOf(Topic<R> topic) {
        return computed.filter((subject, result) -> result.topic().equals(topic))
                .mapValues(result -> topic.type().cast(result.value()));
    }

    /** Likewise, but one that is too large is null too. */
    public <R extends SpecificRecord> KStream<String, R> publishableResultsOf(Topic<R> topic) {
        return computed.filter((subject, result) -> result.topic().equals(topic))
                .mapValues(result -> topic.type().cast(result.tooLarge() ? null : result.value()));
    }

    private <R extends SpecificRecord> void write(TopologyBuilder flow, Topic<R> topic) {
        flow.write(publishableResultsOf(topic), topic);
    }

    /** A source that is corrected to another subject must leave the first. */
    private static <T> List<KeyValue<String, Contribution>> contributions(
            String id, ValueChange<T> change, Function<T, Map<String, MeasurementEvent>> parts) {
        return change.split(parts).stream()
                .map(part -> KeyValue.pair(part.key, new Contribution(id, part.value.after(), null)))
                .toList();
    }
}
