package dev.foamline.services.alerting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.AlertMemory;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerde;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.schemas.wire.UnreadableValue;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Results, conditions and people's answers in, alerts out. It is an application of its own, so that a replay of the results
 * alerts nobody. All its topics are keyed by the alert's subject, so they meet with no further hop.
 */
public final class AlertTopology {
    public static final String STORE = "alerts";

    /** The changelog of that store, in the live application. */
    public static final String MEMORY_TOPIC = "foamline-alerting-" + STORE + "-changelog";

    public static final List<String> SOURCES = List.of(
            Topics.VERDICTS.name(), Topics.CHARTS.name(), Topics.CONDITIONS.name(), Topics.OPERATOR_EVENTS.name());

    /** The name of its one source. */
    public static final String SOURCE = "causes";

    private static final Duration TIMER_INTERVAL = Duration.ofSeconds(1);
    private static final Duration MAX_WAIT = Duration.ofDays(1);
    private static final int MAX_DEAD_LETTER_BYTES = 2000;
    private static final int MAX_TIMERS_PER_TICK = 2000;
    private static final int SUBJECT_BITS = 1 << 20;

    private AlertTopology() {}

    /** An alert is remembered where its subject's verdicts go. */
    public static int partitionOf(Alert alert, int partitions) {
        return Utils.toPositive(Utils.murmur2(alert.getSubject().getBytes(UTF_8))) % partitions;
    }

    /** A task reads {@code escalateAfter} when it starts, so the application must start again when that changes. {@code stores} gives the store of a name. */
    public static Topology build(
            SchemaRegistry registry,
            Supplier<Duration> escalateAfter,
            Function<String, KeyValueBytesStoreSupplier> stores) {
        Topology topology = new Topology()
                // A record's own timestamp is not used, so a wild one must stop nothing.
                .addSource(
                        (AutoOffsetReset) null,
                        SOURCE,
                        new WallclockTimestampExtractor(),
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        SOURCES.toArray(String[]::new))
                .addProcessor("alerting", () -> new Alerting(registry, escalateAfter.get()), SOURCE)
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                stores.apply(STORE), Serdes.String(), AvroSerde.of(AlertMemory.class, registry)),
                        "alerting");
        for (Topic<?> topic : List.of(Topics.ALERTS, Topics.HISTORY, Topics.DEAD_LETTERS)) {
            topology.addSink(
                    topic.name(), topic.name(), new StringSerializer(), new AvroSerializer<>(registry), "alerting");
        }
        return topology;
    }

    @SuppressWarnings("NullAway.Init") // Streams calls init first
    private static final class Alerting extends ContextualProcessor<String, byte[], String, SpecificRecord> {
        private final SchemaRegistry registry;
        private final Duration escalateAfter;
        private final Map<Topic<?>, AvroDeserializer<?>> deserializers = new HashMap<>();

        /** The alerts that time can change, and when it will. */
        private final Map<String, Instant> timers = new HashMap<>();

        /** Where the search of the store for such alerts goes on. It is done in steps, so that no start waits for it. */
        private @Nullable String unsearched;

        /** By hash, the subjects that may have an alert, once that search is done. Nearly every panel has none. */
        private final BitSet subjects = new BitSet();

        private KeyValueStore<String, AlertMemory> store;
        private @Nullable Cancellable alarm;
        private Instant alarmAt = Instant.MAX;

        Alerting(SchemaRegistry registry, Duration escalateAfter) {
            this.registry = registry;
            this.escalateAfter = escalateAfter;
        }

        @Override
        public void init(ProcessorContext<String, SpecificRecord> context) {
            super.init(context);
            store = context.getStateStore(STORE);
            timers.clear();
            unsearched = "";
            alarmAt = Instant.MAX;
            wakeBy(Instant.EPOCH);
        }

        @Override
        public void process(Record<String, byte[]> record) {
            RecordMetadata origin = context().recordMetadata().orElseThrow();
            String key = requireNonNullElse(record.key(), "");
            try {
                if (origin.topic().equals(Topics.VERDICTS.name())) {
                    ResultConditions.of(key, read(Topics.VERDICTS, record)).forEach(this::apply);
                } else if (origin.topic().equals(Topics.CHARTS.name())) {
                    ResultConditions.of(key, read(Topics.CHARTS, record)).forEach(this::apply);
                } else if (origin.topic().equals(Topics.CONDITIONS.name())) {
                    Optional.ofNullable(read(Topics.CONDITIONS, record))
                            .map(ResultConditions::bounded)
                            .ifPresent(this::apply);
                } else {
                    Optional.ofNullable(read(Topics.OPERATOR_EVENTS, record)).ifPresent(this::answer);
                }
            } catch (UnreadableValue | IllegalArgumentException e) {
                // The topologies already set aside the operator events that cannot be read.
                if (!origin.topic().equals(Topics.OPERATOR_EVENTS.name())) {
                    write(
                            Topics.DEAD_LETTERS,
                            TextLimits.shorten(key, MAX_DEAD_LETTER_BYTES),
                            new DeadLetter(
                                    TextLimits.shorten(String.valueOf(e.getMessage()), MAX_DEAD_LETTER_BYTES),
                                    origin.topic(),
                                    origin.partition(),
                                    origin.offset(),
                                    null));
                }
            }
        }

        private void apply(Condition condition) {
            AlertMemory before = unsearched != null || subjects.get(bitOf(condition.getSubject()))
                    ? store.get(ResultConditions.id(condition.getCause(), condition.getSubject()))
                    : null;
            Optional.ofNullable(AlertLifecycle.next(
                            before, condition, Instant.ofEpochMilli(context().currentSystemTimeMs())))
                    .ifPresent(after -> save(before, after));
        }

        private void answer(OperatorEvent event) {
            Optional.ofNullable(event.getAlertAction())
                    .ifPresent(action -> change(action.getAlert(), alert -> AlertLifecycle.next(alert, event)));
        }

        /** Streams commits after every punctuation, so there is one only when something is due. */
        private void wakeBy(Instant due) {
            if (!due.isBefore(alarmAt)) {
                return;
            }
            Optional.ofNullable(alarm).ifPresent(Cancellable::cancel);
            alarmAt = due;
            Duration wait = Duration.between(Instant.ofEpochMilli(context().currentSystemTimeMs()), due);
            alarm = context()
                    .schedule(
                            Collections.min(List.of(MAX_WAIT, Collections.max(List.of(TIMER_INTERVAL, wait)))),
                            PunctuationType.WALL_CLOCK_TIME,
                            now -> tick(Instant.ofEpochMilli(now)));
        }

        private void tick(Instant now) {
            searchOn();
            timers.entrySet().stream()
                    .filter(timer -> !timer.getValue().isAfter(now))
                    .map(Map.Entry::getKey)
                    .limit(MAX_TIMERS_PER_TICK)
                    .toList()
                    .forEach(id -> change(id, alert -> AlertLifecycle.whenDue(alert, now)));
            Optional.ofNullable(alarm).ifPresent(Cancellable::cancel);
            alarmAt = Instant.MAX;
            wakeBy(
                    unsearched != null
                            ? now
                            : timers.values().stream().min(Instant::compareTo).orElse(Instant.MAX));
        }

        private void searchOn() {
            if (unsearched != null) {
                try (KeyValueIterator<String, AlertMemory> rest = store.range(unsearched, null)) {
                    for (int read = 0; read < MAX_TIMERS_PER_TICK && rest.hasNext(); read++) {
                        Alert alert = rest.next().value.getAlert();
                        subjects.set(bitOf(alert.getSubject()));
                        time(alert);
                    }
                    unsearched = rest.hasNext() ? rest.peekNextKey() : null;
                }
            }
        }

        private void change(String id, UnaryOperator<Alert> change) {
            AlertMemory before = store.get(id);
            if (before != null) {
                save(
                        before,
                        new AlertMemory(
                                change.apply(before.getAlert()),
                                before.getHolds(),
                                before.getLast(),
                                before.getExcess()));
            }
        }

        private void save(@Nullable AlertMemory before, AlertMemory after) {
            Alert alert = after.getAlert();
            if (!after.equals(before)) {
                store.put(alert.getId(), after);
                subjects.set(bitOf(alert.getSubject()));
            }
            if (before == null || !before.getAlert().equals(alert)) {
                time(alert);
                write(Topics.ALERTS, alert.getId(), alert);
            }
            if (before == null || !before.getAlert().getTrail().equals(alert.getTrail())) {
                write(Topics.HISTORY, alert.getSubject(), AlertLifecycle.historyEntry(alert));
            }
        }

        private static int bitOf(String subject) {
            return subject.hashCode() & (SUBJECT_BITS - 1);
        }

        private void time(Alert alert) {
            timers.remove(alert.getId());
            AlertLifecycle.timer(alert)
                    .map(since -> alert.getState() == AlertState.SHELVED ? since : since.plus(escalateAfter))
                    .ifPresent(due -> {
                        timers.put(alert.getId(), due);
                        wakeBy(due);
                    });
        }

        private <T extends SpecificRecord> @Nullable T read(Topic<T> topic, Record<String, byte[]> record) {
            return topic.type()
                    .cast(deserializers
                            .computeIfAbsent(topic, first -> new AvroDeserializer<>(topic.type(), registry))
                            .deserialize(topic.name(), record.headers(), record.value()));
        }

        private <T extends SpecificRecord> void write(Topic<T> topic, String key, T value) {
            context().forward(new Record<>(key, value, context().currentSystemTimeMs()), topic.name());
        }
    }
}
