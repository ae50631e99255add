package dev.foamline.ops.server.replay;

import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import dev.foamline.topologies.rules.events.PanelEventValidator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads raw records outside the topologies. A record that they would make a dead letter of gives nothing here. For one thread. */
final class RawEventDecoder {
    private final SchemaRegistry registry;
    private final Map<Topic<?>, AvroDeserializer<?>> deserializers = new HashMap<>();

    RawEventDecoder(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Empty if the value cannot be read. One that can may still be refused by the rules. */
    <T extends SpecificRecord> Optional<T> decode(Topic<T> topic, ConsumerRecord<String, byte[]> record) {
        try {
            return Optional.ofNullable(deserializers
                            .computeIfAbsent(topic, first -> new AvroDeserializer<>(topic.type(), registry))
                            .deserialize(record.topic(), record.headers(), record.value()))
                    .map(topic.type()::cast);
        } catch (UnreadableValue deadLetter) {
            return Optional.empty();
        }
    }

    /** What a record of the panel events announces. */
    Optional<PanelProduced> announcement(ConsumerRecord<String, byte[]> record) {
        try {
            return decode(Topics.PANEL_EVENTS, record)
                    .filter(event -> Ids.check("panel", event.getPanel()).equals(record.key()))
                    .map(PanelEventValidator::check);
        } catch (IllegalArgumentException deadLetter) {
            return Optional.empty();
        }
    }
}
