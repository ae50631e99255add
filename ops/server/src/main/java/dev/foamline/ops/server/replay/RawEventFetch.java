package dev.foamline.ops.server.replay;

import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** The raw events of chosen keys in one topic, read from where the {@link RawEventIndex} says that they are. */
final class RawEventFetch {
    /** Skipping fewer records than this saves less than a new request costs. Readings come in large records. */
    private static final int MIN_SKIP = 2000;

    private static final int MIN_SKIP_OF_READINGS = 100;

    private final ReplayContext context;
    private final Topic<?> topic;
    private final int minSkip;

    /** For each partition, the first and the last offset of each stretch to read. */
    private final Map<TopicPartition, NavigableMap<Long, Long>> stretches = new HashMap<>();

    RawEventFetch(ReplayContext context, Topic<?> topic) {
        this.context = context;
        this.topic = topic;
        this.minSkip = topic.equals(Topics.INSTRUMENT_EVENTS) ? MIN_SKIP_OF_READINGS : MIN_SKIP;
    }

    void addKey(String key) {
        context.rawEvents().spansOf(topic, key).forEach(this::add);
    }

    /** Gives {@code action} the keys' records before {@code ends}, in each partition's order, with those that lie between them. */
    void read(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<String, byte[]>> action) {
        stretches.forEach((partition, ofPartition) -> {
            try (TopicReader reader =
                    new TopicReader(context.cluster().connection(), Map.of(partition, ofPartition.firstKey()))) {
                ofPartition.forEach((first, last) -> {
                    reader.seek(partition, first);
                    reader.readUntil(Map.of(partition, Math.min(last + 1, ends.getOrDefault(partition, 0L))), action);
                });
            }
        });
    }

    private void add(RawEventIndex.Span span) {
        NavigableMap<Long, Long> known = stretches.computeIfAbsent(span.partition(), first -> new TreeMap<>());
        long first = span.first();
        long last = span.last();
        for (Map.Entry<Long, Long> near = known.floorEntry(last + minSkip);
                near != null && near.getValue() + minSkip >= first;
                near = known.floorEntry(last + minSkip)) {
            first = Math.min(first, near.getKey());
            last = Math.max(last, near.getValue());
            known.remove(near.getKey());
        }
        known.put(first, last);
    }
}
