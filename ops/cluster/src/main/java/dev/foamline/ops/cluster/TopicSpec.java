package dev.foamline.ops.cluster;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.COMPRESSION_GZIP_LEVEL_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.COMPRESSION_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.streams.StreamsConfig;

/**
 * How one topic must be set.
 *
 * @param required settings on which a guarantee rests, besides those that follow from its replicas
 * @param initial further settings, which are the cluster's keeper's to change
 */
public record TopicSpec(String name, Map<String, String> required, Map<String, String> initial) {
    private static final Map<String, String> KEEPS_ALL = Map.of(
            CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE, RETENTION_MS_CONFIG, "-1", RETENTION_BYTES_CONFIG, "-1");
    private static final Map<String, String> KEEPS_LATEST = Map.of(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT);

    /** A larger value does as well. */
    private static final Set<String> MINIMUMS = Set.of(MIN_IN_SYNC_REPLICAS_CONFIG, MAX_MESSAGE_BYTES_CONFIG);

    /** On the embedded broker. Few enough files for years of readings, and the open ones are quickly read after a crash. */
    private static final String LOG_SEGMENT_BYTES = String.valueOf(32 << 20);

    /** On other clusters, whose usual gigabyte would never be compacted. Some refuse less than 50 MB. */
    private static final String COMPACTED_SEGMENT_BYTES = String.valueOf(64 << 20);

    /** One of the catalogue's, or one like it under another name. */
    public static TopicSpec of(Topic<?> topic, String name, KafkaCluster cluster) {
        TopicSpec spec = switch (topic.retention()) {
            case RAW -> log(name, cluster).requiring(MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
            case LOG -> log(name, cluster);
            case COMPACTED -> compacted(name, cluster);
            case RECENT -> new TopicSpec(name, Map.of(), topic.settings(1));
        };
        // These have a record for each panel. Gzip is the one kind that every client reads: KafkaJS has no other.
        return cluster.isEmbedded() && (topic.equals(Topics.VERDICTS) || topic.equals(Topics.HISTORY))
                ? spec.initially(COMPRESSION_TYPE_CONFIG, "gzip").initially(COMPRESSION_GZIP_LEVEL_CONFIG, "1")
                : spec;
    }

    public static TopicSpec compacted(String name, KafkaCluster cluster) {
        return new TopicSpec(
                name,
                KEEPS_LATEST,
                cluster.isEmbedded() ? Map.of() : Map.of(SEGMENT_BYTES_CONFIG, COMPACTED_SEGMENT_BYTES));
    }

    /** Commit markers are kept as long as tombstones, and the embedded broker has no reader that could be away. */
    public static TopicSpec changelog(String name, KafkaCluster cluster) {
        return cluster.isEmbedded()
                ? new TopicSpec(
                        name,
                        KEEPS_LATEST,
                        Map.of(
                                DELETE_RETENTION_MS_CONFIG,
                                String.valueOf(Duration.ofMinutes(10).toMillis())))
                : compacted(name, cluster);
    }

    /** Keeps each record until its reader deletes it. */
    public static TopicSpec queue(String name, KafkaCluster cluster) {
        return new TopicSpec(name, KEEPS_ALL, compacted(name, cluster).initial);
    }

    private static TopicSpec log(String name, KafkaCluster cluster) {
        TopicSpec spec = new TopicSpec(name, KEEPS_ALL, Map.of());
        return cluster.isEmbedded() ? spec.requiring(SEGMENT_BYTES_CONFIG, LOG_SEGMENT_BYTES) : spec;
    }

    /** With the settings that a cluster file gives for Streams' own topics, as {@code topic.NAME}. */
    public TopicSpec withStreamsSettings(Map<String, String> streams) {
        Map<String, String> more = new HashMap<>(initial);
        streams.forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                more.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value);
            }
        });
        return new TopicSpec(name, required, more);
    }

    /** For a topic that only Foamline reads. Panels in a row differ little, so their records shrink to a fifth. */
    public TopicSpec compressed() {
        return initially(COMPRESSION_TYPE_CONFIG, "lz4");
    }

    private TopicSpec initially(String key, String value) {
        Map<String, String> more = new HashMap<>(initial);
        more.put(key, value);
        return new TopicSpec(name, required, more);
    }

    TopicSpec requiring(String key, String value) {
        Map<String, String> more = new HashMap<>(required);
        more.put(key, value);
        return new TopicSpec(name, more, initial);
    }

    public NewTopic toNewTopic(int partitions, int replicas) {
        Map<String, String> settings = new HashMap<>(initial);
        settings.putAll(required);
        settings.putAll(durability(replicas));
        return new NewTopic(name, partitions, (short) replicas).configs(settings);
    }

    /** The settings that must change, with their right values. One that the cluster does not report is left alone. */
    Map<String, String> corrections(Map<String, String> actual, int replicas) {
        Map<String, String> wrong = new TreeMap<>(required);
        wrong.putAll(durability(replicas));
        wrong.put(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "false");
        wrong.put(MAX_MESSAGE_BYTES_CONFIG, String.valueOf(1 << 20));
        wrong.entrySet().removeIf(wanted -> {
            String found = actual.get(wanted.getKey());
            return found == null
                    || found.equals(wanted.getValue())
                    || (MINIMUMS.contains(wanted.getKey())
                            && Long.parseLong(found) > Long.parseLong(wanted.getValue()));
        });
        return wrong;
    }

    private static Map<String, String> durability(int replicas) {
        String inSync = String.valueOf(Topic.inSync(replicas));
        // With no second copy, only the disk can vouch for a record.
        return replicas == 1
                ? Map.of(MIN_IN_SYNC_REPLICAS_CONFIG, inSync, FLUSH_MESSAGES_INTERVAL_CONFIG, "1")
                : Map.of(MIN_IN_SYNC_REPLICAS_CONFIG, inSync);
    }
}
