package dev.foamline.ops.server.replay;

import static dev.foamline.services.readmodel.index.IndexQuery.ALL;

import dev.foamline.schemas.Acceptance;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.NamingCancelled;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.TestDuration;
import dev.foamline.services.readmodel.process.ModelSeries;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.rules.conductivity.TestNameResolver;
import dev.foamline.topologies.streams.support.ArrivalTimeInterceptor;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Copies what an extent needs to its replay's own topics: the raw events of its panels and sources, and the live samples of the
 * panels around them. Copying all of it again changes no result.
 */
final class ExtentCopier implements AutoCloseable {
    private final ReplayContext context;
    private final ReplayTopics topics;
    private final ReplayExtent extent;
    private final Runnable heartbeat;
    private final RawEventDecoder decoder;
    private final AvroSerializer<SpecificRecord> serializer;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** When the extent's panels were made, and when its tests began. */
    private final Map<ProductSeries, ProductSeries.Period> making = new HashMap<>();

    private final Map<String, ProductSeries.Period> testing = new HashMap<>();

    /** {@code heartbeat} is called now and then, and may throw to stop the work. */
    ExtentCopier(ReplayContext context, ReplayTopics topics, ReplayExtent extent, Runnable heartbeat) {
        this.context = context;
        this.topics = topics;
        this.extent = extent;
        this.heartbeat = heartbeat;
        this.decoder = new RawEventDecoder(context.registry());
        this.serializer = new AvroSerializer<>(context.registry());
        Map<String, Object> settings = new HashMap<>(context.cluster().connection());
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 256 << 10);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 50);
        settings.put(ProducerConfig.ACKS_CONFIG, "all");
        settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        this.producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    }

    /** {@code cut} is where the raw topics end for the replay. */
    void copy(ResultPairs live, ReplayPlan plan, Map<TopicPartition, Long> cut) {
        live.forEach(
                Topics.VERDICTS,
                pair -> pair.sides()
                        .forEach(verdict -> noteMaking(verdict.getLine(), verdict.getProduct(), verdict.getMadeAt())));
        live.forEach(
                Topics.SAMPLES,
                pair -> pair.sides()
                        .forEach(sample -> noteMaking(sample.getLine(), sample.getProduct(), sample.getMadeAt())));
        live.forEach(Topics.CONDUCTIVITY, pair -> pair.sides().forEach(this::noteTesting));
        copyPanels(cut);
        copySources(Topics.INSTRUMENT_EVENTS, ReplayExtent.Part.SOURCE, cut);
        copySources(Topics.MEASUREMENT_EVENTS, ReplayExtent.Part.TABLE, cut);
        try (TopicReader reader =
                new TopicReader(context.cluster().connection(), List.of(Topics.OPERATOR_EVENTS.name()), any -> 0)) {
            reader.readUntil(
                    cut,
                    record -> decoder.decode(Topics.OPERATOR_EVENTS, record)
                            .filter(this::bearsOnTheExtent)
                            .ifPresent(action -> send(Topics.OPERATOR_EVENTS, record)));
        }
        copyOtherSamples(plan);
        producer.flush();
        throwAnyFailure();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void copyPanels(Map<TopicPartition, Long> cut) {
        // These say since when each line has announced its panels.
        Set<String> firstPanels = Set.copyOf(context.rawEvents().firstPanels());
        RawEventFetch fetch = fetchOf(Topics.PANEL_EVENTS, ReplayExtent.Part.PANEL);
        firstPanels.forEach(fetch::addKey);
        fetch.read(cut, record -> {
            if (extent.has(ReplayExtent.Part.PANEL, record.key())) {
                decoder.announcement(record)
                        .ifPresent(made -> noteMaking(made.getLine(), made.getProduct(), made.getMadeAt()));
                send(Topics.PANEL_EVENTS, record);
            } else if (record.key() != null && firstPanels.contains(record.key())) {
                send(Topics.PANEL_EVENTS, record);
            }
        });
    }

    private void copySources(Topic<?> topic, ReplayExtent.Part part, Map<TopicPartition, Long> cut) {
        fetchOf(topic, part).read(cut, record -> {
            if (extent.has(part, record.key())) {
                ArrivalTimeInterceptor.stamp(record);
                send(topic, record);
            }
        });
    }

    private RawEventFetch fetchOf(Topic<?> topic, ReplayExtent.Part part) {
        RawEventFetch fetch = new RawEventFetch(context, topic);
        extent.forEachPage(part, keys -> {
            heartbeat.run();
            keys.forEach(fetch::addKey);
        });
        return fetch;
    }

    private boolean bearsOnTheExtent(OperatorEvent action) {
        TestNamed naming = action.getTestNamed();
        NamingCancelled cancelled = action.getNamingCancelled();
        Optional<String> panel = Optional.ofNullable(action.getDecision())
                .map(Decision::getPanel)
                .or(() -> Optional.ofNullable(action.getAcceptance()).map(Acceptance::getPanel))
                .or(() -> Optional.ofNullable(action.getRetest()).map(RetestOrder::getPanel));
        if (panel.isPresent()) {
            return extent.has(ReplayExtent.Part.PANEL, panel.get());
        } else if (naming != null) {
            return isNearATest(naming.getInstrument(), naming.getFrom());
        } else if (cancelled != null) {
            return isNearATest(cancelled.getInstrument(), cancelled.getFrom());
        }
        return true;
    }

    /** Near enough to name one of the extent's tests, or one of their rivals for a name. */
    private boolean isNearATest(String instrument, Instant time) {
        ProductSeries.Period tests = testing.get(instrument);
        long margin = TestNameResolver.MAX_NAMING_PERIOD.multipliedBy(2).toMillis();
        return tests != null
                && new ProductSeries.Period(tests.first() - margin, tests.last() + margin)
                        .contains(time.toEpochMilli());
    }

    /** A sample that only a chart needs loses its check, which spares the panels' stage. */
    private void copyOtherSamples(ReplayPlan plan) {
        Predicate<String> judged = panel -> extent.has(ReplayExtent.Part.PANEL, panel);
        Set<String> sent = new HashSet<>();
        PlantHistory plant = context.plant().catchUp();
        making.forEach((series, period) -> limitedProperties(plant, plan, series.product())
                .map(property -> series.query(series.outToGoodSamples(context.index(), property, period, judged))
                        .where(IndexField.KIND, property))
                .flatMap(query -> context.index().stream(IndexedTopic.SAMPLES, query))
                .filter(sample -> !judged.test(sample.getPanel()) && sent.add(sample.getId()))
                .forEach(this::send));
        PredictionInputs predictions = new PredictionInputs(context.index(), plant, plan);
        making.forEach((series, period) -> predictions
                .thatHold(series)
                .forEach(modelled -> copyForPredictions(predictions, modelled, period).stream()
                        .filter(sample -> !judged.test(sample.getPanel()) && sent.add(sample.getId()))
                        .forEach(sample ->
                                send(Sample.newBuilder(sample).setCheck(null).build()))));
        extent.forEachPage(
                ReplayExtent.Part.PRODUCT,
                products -> products.stream()
                        .flatMap(product ->
                                context.index().stream(IndexedTopic.SAMPLES, ALL.where(IndexField.PRODUCT, product)))
                        .filter(sample -> !judged.test(sample.getPanel()) && !sent.contains(sample.getId()))
                        .forEach(sample ->
                                send(Sample.newBuilder(sample).setCheck(null).build())));
    }

    /** Sends the models and the signals, and returns the samples that are needed too. */
    private List<Sample> copyForPredictions(
            PredictionInputs predictions, ModelSeries series, ProductSeries.Period panels) {
        List<Sample> needed = predictions.samplesFor(series, panels);
        predictions.modelsFor(series, panels).forEach(model -> send(Topics.PROCESS_MODELS, series.line(), model));
        predictions.forEachBatch(
                series.line(),
                needed.stream()
                        .map(sample -> ProductSeries.Period.at(sample.getMadeAt()))
                        .reduce(panels, ProductSeries.Period::with),
                batch -> send(Topics.PROCESS_EVENTS, series.line(), batch));
        return needed;
    }

    private <T extends SpecificRecord> void send(Topic<T> topic, String key, T value) {
        send(new ProducerRecord<>(topics.copyName(topic), key, serializer.serialize(topic.name(), value)));
    }

    private static Stream<String> limitedProperties(PlantHistory plant, ReplayPlan plan, String product) {
        Stream<ProductVersion> overrides = plan.getPlant().stream()
                .flatMap(event -> Stream.ofNullable(event.getProduct()))
                .filter(version -> version.getProduct().equals(product));
        return Stream.concat(plant.versions(product).stream(), overrides)
                .flatMap(version -> version.getLimits().stream())
                .map(Limit::getProperty)
                .distinct();
    }

    private void noteMaking(@Nullable String line, @Nullable String product, Instant madeAt) {
        ProductSeries.of(line, product)
                .ifPresent(series -> making.merge(series, ProductSeries.Period.at(madeAt), ProductSeries.Period::with));
    }

    private void noteTesting(ConductivityResult result) {
        testing.merge(
                result.getProvenance().getInstrument(),
                ProductSeries.Period.at(result.getStartedAt()).with(ProductSeries.Period.at(TestDuration.end(result))),
                ProductSeries.Period::with);
    }

    /** To the same partition, because its sender may have chosen one in another way. */
    private void send(Topic<?> topic, ConsumerRecord<String, byte[]> record) {
        send(new ProducerRecord<>(
                topics.copyName(topic), record.partition(), record.key(), record.value(), record.headers()));
    }

    private void send(Sample sample) {
        send(new ProducerRecord<>(
                topics.name(QualityTopology.OTHER_SAMPLES),
                sample.getId(),
                serializer.serialize(Topics.SAMPLES.name(), sample)));
    }

    private void send(ProducerRecord<String, byte[]> record) {
        heartbeat.run();
        throwAnyFailure();
        Future<?> unused = producer.send(record, (stored, problem) -> failure.compareAndSet(null, problem));
    }

    private void throwAnyFailure() {
        Exception problem = failure.get();
        if (problem != null) {
            throw new KafkaException("the replay's events could not be copied: " + problem.getMessage(), problem);
        }
    }
}
