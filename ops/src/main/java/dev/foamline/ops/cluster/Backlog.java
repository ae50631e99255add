package dev.foamline.ops.cluster;

import static dev.foamline.ops.cluster.TopicSetup.await;
import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.topics.TopicReader;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** How far topics reach, and how far an application has got in them. */
public record Backlog(Admin admin, Map<String, Object> connection) {
    /** With the records of open transactions. */
    public Map<TopicPartition, Long> ends(Collection<String> topics) {
        return offsets(topics, OffsetSpec.latest());
    }

    /** The topics that an application reads: those given, and its own between stages. */
    public List<String> inputs(String application, Collection<String> sources) {
        return Stream.concat(
                        sources.stream(),
                        await(admin.listTopics().names()).stream()
                                .filter(name -> name.startsWith(application + "-") && name.endsWith("-repartition")))
                .toList();
    }

    /** Offsets still to be read up to {@code ends}. The end of each transaction counts as one. */
    public long lag(String application, Map<TopicPartition, Long> ends) {
        return behind(application, ends).entrySet().stream()
                .mapToLong(next -> requireNonNull(ends.get(next.getKey())) - next.getValue())
                .sum();
    }

    /** Likewise, up to the ends of all that it reads. */
    public long lag(String application, Collection<String> sources) {
        return lag(application, ends(inputs(application, sources)));
    }

    /** Whether every committed record before {@code ends} has been processed, and its outputs committed. */
    public boolean hasPassed(String application, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> behind = behind(application, ends);
        if (behind.isEmpty()) {
            return true;
        }
        // An application commits nothing for offsets that hold only markers or aborted records.
        try (TopicReader reader = new TopicReader(connection, behind)) {
            while (!reader.hasReached(ends)) {
                for (ConsumerRecord<String, byte[]> record : reader.poll()) {
                    if (record.offset()
                            < requireNonNull(ends.get(new TopicPartition(record.topic(), record.partition())))) {
                        return false;
                    }
                }
            }
            return true;
        }
    }

    @Override
    public String toString() {
        return "backlog, whose connection may hold secrets";
    }

    private Map<TopicPartition, Long> behind(String application, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(application).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> next = offsets(
                ends.keySet().stream().map(TopicPartition::topic).distinct().toList(), OffsetSpec.earliest());
        next.replaceAll((partition, first) -> Math.max(
                first,
                Optional.ofNullable(committed.get(partition))
                        .map(OffsetAndMetadata::offset)
                        .orElse(0L)));
        next.entrySet().removeIf(each -> each.getValue() >= ends.getOrDefault(each.getKey(), 0L));
        return next;
    }

    private Map<TopicPartition, Long> offsets(Collection<String> topics, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        await(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(partition -> wanted.put(new TopicPartition(name, partition.partition()), which)));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(wanted).all()).forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
