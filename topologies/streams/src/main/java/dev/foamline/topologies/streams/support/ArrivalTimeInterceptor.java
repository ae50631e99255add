package dev.foamline.topologies.streams.support;

import dev.foamline.schemas.topics.Topics;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.record.TimestampType;

/**
 * Tells a handler when the broker stored a measurement. That time is part of the raw topic, so a replay sees the same. It is a
 * consumer's interceptor because Streams forgets whether a timestamp is the broker's or the sender's.
 */
public final class ArrivalTimeInterceptor implements ConsumerInterceptor<Object, Object> {
    private static final String HEADER = "foamline-arrival";

    @Override
    public ConsumerRecords<Object, Object> onConsume(ConsumerRecords<Object, Object> records) {
        records.records(Topics.MEASUREMENT_EVENTS.name()).forEach(ArrivalTimeInterceptor::stamp);
        return records;
    }

    /** Adds the broker's time to a record's headers, so that it also stays with a copy. */
    public static void stamp(ConsumerRecord<?, ?> record) {
        if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
            record.headers()
                    .add(
                            HEADER,
                            ByteBuffer.allocate(Long.BYTES)
                                    .putLong(record.timestamp())
                                    .array());
        }
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}

    /** Empty without this interceptor. Its header comes after any that a sender wrote. */
    static Optional<Instant> of(Headers headers) {
        return Optional.ofNullable(headers.lastHeader(HEADER))
                .filter(header -> header.value() != null && header.value().length == Long.BYTES)
                .map(header ->
                        Instant.ofEpochMilli(ByteBuffer.wrap(header.value()).getLong()));
    }
}
