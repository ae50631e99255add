package dev.foamline.ops.server.streams;

import dev.foamline.topologies.streams.support.StreamThreadLoad;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * The main consumer of a stream thread. It follows {@link PollTimeout}, since Streams has only one fixed {@code poll.ms}. It also
 * tells {@link StreamThreadLoad} how much input is waiting.
 */
final class StreamThreadConsumer extends KafkaConsumer<byte[], byte[]> {
    private final PollTimeout timeout = new PollTimeout(System.nanoTime());
    private final Set<TopicPartition> lagging = new HashSet<>();

    StreamThreadConsumer(Map<String, Object> settings) {
        super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration requested) {
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout.before(requested, System.nanoTime()));
        timeout.noteResult(!records.isEmpty(), System.nanoTime());
        lagging.addAll(records.partitions());
        if (!lagging.isEmpty()) {
            lagging.retainAll(assignment());
            lagging.removeAll(paused());
            // Each fetch has told where its partition ends, so this asks nothing of the broker.
            lagging.removeIf(partition -> currentLag(partition).orElse(0) <= 0);
        }
        StreamThreadLoad.current().polled(records.count(), !lagging.isEmpty(), System.currentTimeMillis());
        return records;
    }
}
