package dev.foamline.agent.uplink;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hears what the server tells agents through one compacted topic. {@code listener} gets each key with its value. */
public record TopicFeed<T extends SpecificRecord>(
        BrokerConnection uplink, Topic<T> topic, BiConsumer<String, T> listener) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicFeed.class);

    /** A fetch returns as soon as there is a record, so a long wait only spares the broker. */
    private static final int FETCH_WAIT_MILLIS = 2000;

    /** Returns only by an exception. Of the values that came before it, each key gets the latest. */
    public void follow(Runnable working) {
        AvroDeserializer<T> decoder = new AvroDeserializer<>(topic.type(), uplink.registry());
        Map<String, Object> connection = new HashMap<>(uplink.connection());
        connection.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS);
        Map<String, T> latest = new HashMap<>();
        Consumer<ConsumerRecords<String, byte[]>> collect = records -> records.forEach(record -> {
            try {
                Optional.ofNullable(decoder.deserialize(record.topic(), record.headers(), record.value()))
                        .ifPresent(value -> latest.put(requireNonNullElse(record.key(), ""), value));
            } catch (UnreadableValue e) {
                LOG.debug("a record of {} cannot be read", topic.name(), e);
            }
        });
        try (TopicReader reader = new TopicReader(connection, List.of(topic.name()), partition -> 0)) {
            reader.catchUp(collect);
            working.run();
            while (true) {
                latest.forEach(listener);
                latest.clear();
                collect.accept(reader.poll());
            }
        }
    }
}
