package dev.foamline.schemas.topics;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads the committed records of whole topics, in no consumer group. For one thread. */
public final class TopicReader implements AutoCloseable {
    private final KafkaConsumer<String, byte[]> consumer;

    /**
     * Opens all partitions of the topics. Each begins at the offset that {@code from} gives, or at its oldest record if
     * that offset is gone.
     *
     * @throws UnknownTopicOrPartitionException if the cluster lacks one of the topics
     */
    public TopicReader(Map<String, Object> connection, Collection<String> topics, ToLongFunction<TopicPartition> from) {
        consumer = consumer(connection);
        try {
            List<TopicPartition> partitions = new ArrayList<>();
            for (String topic : topics) {
                List<PartitionInfo> found = consumer.partitionsFor(topic);
                if (found.isEmpty()) {
                    throw new UnknownTopicOrPartitionException("the cluster has no topic " + topic);
                }
                found.forEach(partition -> partitions.add(new TopicPartition(topic, partition.partition())));
            }
            consumer.assign(partitions);
            partitions.forEach(partition -> consumer.seek(partition, from.applyAsLong(partition)));
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** Reads only these partitions, each from its offset. */
    public TopicReader(Map<String, Object> connection, Map<TopicPartition, Long> from) {
        consumer = consumer(connection);
        consumer.assign(from.keySet());
        from.forEach(consumer::seek);
    }

    /** Gives {@code action} every record that the topic holds now. */
    public static void readAll(
            Map<String, Object> connection, String topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        try (TopicReader reader = new TopicReader(connection, List.of(topic), partition -> 0)) {
            reader.catchUp(records -> records.forEach(action));
        }
    }

    /** Reads up to where the topics end now. */
    public void catchUp(Consumer<ConsumerRecords<String, byte[]>> action) {
        Map<TopicPartition, Long> ends = ends();
        while (!hasReached(ends)) {
            action.accept(poll());
        }
    }

    /** Gives {@code action} each record before {@code ends}, and leaves the reader there. */
    public void readUntil(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<String, byte[]>> action) {
        while (!hasReached(ends)) {
            ConsumerRecords<String, byte[]> records = poll();
            for (TopicPartition partition : records.partitions()) {
                long end = ends.getOrDefault(partition, 0L);
                records.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(action);
                if (consumer.position(partition) >= end) {
                    consumer.seek(partition, end);
                    consumer.pause(List.of(partition));
                }
            }
        }
        consumer.resume(consumer.assignment());
    }

    /** Goes on at another offset of one of its partitions. */
    public void seek(TopicPartition partition, long offset) {
        consumer.seek(partition, offset);
    }

    /** Returns the offset at which each partition ends now, or at which its first open transaction begins. */
    public Map<TopicPartition, Long> ends() {
        return consumer.endOffsets(consumer.assignment());
    }

    /**
     * Returns whether every partition has been read up to its offset in {@code ends}. A partition that is not listed
     * counts as read.
     */
    public boolean hasReached(Map<TopicPartition, Long> ends) {
        return consumer.assignment().stream()
                .allMatch(partition -> consumer.position(partition) >= ends.getOrDefault(partition, 0L));
    }

    /** Returns the next records, or none after waiting for 100 ms. */
    public ConsumerRecords<String, byte[]> poll() {
        return consumer.poll(Duration.ofMillis(100));
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private static KafkaConsumer<String, byte[]> consumer(Map<String, Object> connection) {
        Map<String, Object> settings = new HashMap<>(connection);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }
}
