package dev.foamline.services.alerting;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerde;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.UnreadableValue;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Verdicts in, alerts out. It is an application of its own, so that a replay of the results alerts nobody. */
public final class AlertTopology {
    private static final String STORE = "alerts";

    private AlertTopology() {}

    public static Topology build(SchemaRegistry registry) {
        Topology topology = new Topology()
                .addSource("verdicts", new StringDeserializer(), new ByteArrayDeserializer(), Topics.VERDICTS.name())
                .addProcessor(
                        "alerting", () -> new Alerting(new AvroDeserializer<>(Verdict.class, registry)), "verdicts")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(STORE),
                                Serdes.String(),
                                AvroSerde.of(Alert.class, registry)),
                        "alerting");
        for (Topic<?> topic : List.of(Topics.ALERTS, Topics.HISTORY, Topics.DEAD_LETTERS)) {
            topology.addSink(
                    topic.name(), topic.name(), new StringSerializer(), new AvroSerializer<>(registry), "alerting");
        }
        return topology;
    }

    private static final class Alerting extends ContextualProcessor<String, byte[], String, SpecificRecord> {
        private final AvroDeserializer<Verdict> verdicts;

        Alerting(AvroDeserializer<Verdict> verdicts) {
            this.verdicts = verdicts;
        }

        @Override
        public void process(Record<String, byte[]> record) {
            String panel = requireNonNullElse(record.key(), "");
            Verdict verdict;
            try {
                verdict = verdicts.deserialize(Topics.VERDICTS.name(), record.headers(), record.value());
            } catch (UnreadableValue e) {
                RecordMetadata origin = context().recordMetadata().orElseThrow();
                write(
                        Topics.DEAD_LETTERS,
                        panel,
                        new DeadLetter(
                                String.valueOf(e.getMessage()),
                                origin.topic(),
                                origin.partition(),
                                origin.offset(),
                                null));
                return;
            }
            KeyValueStore<String, Alert> alerts = context().getStateStore(STORE);
            String id = OutOfSpecification.id(panel);
            Alert before = alerts.get(id);
            Alert after = OutOfSpecification.next(before, verdict, Instant.ofEpochMilli(record.timestamp()));
            if (after == null || after.equals(before)) {
                return;
            }
            alerts.put(id, after);
            write(Topics.ALERTS, id, after);
            if (before == null || before.getState() != after.getState()) {
                write(
                        Topics.HISTORY,
                        panel,
                        HistoryEntry.newBuilder()
                                .setSubject(panel)
                                .setAlert(after)
                                .build());
            }
        }

        private <T extends SpecificRecord> void write(Topic<T> topic, String key, T value) {
            context().forward(new Record<>(key, value, context().currentSystemTimeMs()), topic.name());
        }
    }
}
