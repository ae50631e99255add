package dev.foamline.ops.server.streams;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.streams.support.ArrivalTimeInterceptor;
import dev.foamline.topologies.streams.support.StreamThreadLoad;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;

/**
 * Starts applications on one cluster, exactly-once.
 *
 * @param state the folder for their stores
 * @param member names this process, so that a restart takes its work back at once; null for work that has no successor
 * @param onSaved hears whenever an application's stores are current and on their way to the disk
 */
public record StreamsLauncher(
        KafkaCluster cluster,
        TopicSetup topics,
        Path state,
        @Nullable String member,
        Runnable onSaved) {
    public static final String QUALITY = "foamline-quality";
    public static final String ALERTING = "foamline-alerting";

    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(400);

    /** The quality topology asks for all the commits that it needs. More would only slow a backlog down. */
    private static final Duration QUALITY_COMMIT_INTERVAL = StreamThreadLoad.MAX_COMMIT_DELAY.multipliedBy(3);

    private static final String RESTORE_FETCH_WAIT =
            StreamsConfig.restoreConsumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG);

    public StreamsLauncher(KafkaCluster cluster, TopicSetup topics, Path state) {
        this(cluster, topics, state, null, () -> {});
    }

    /** For as long as the server runs. */
    public StreamsApplication startLongRunning(
            String id, Topology topology, int threads, Consumer<Throwable> onFailure) {
        Map<String, Object> settings = settings(id, topology, threads);
        settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, cluster.sizing().standbys());
        if (cluster.sizing().standbys() > 0) {
            // Standbys fetch all day, and would keep the brokers busy.
            settings.remove(RESTORE_FETCH_WAIT);
        }
        return new StreamsApplication(topology, settings, onSaved, onFailure);
    }

    /** For one piece of work. */
    public StreamsApplication startTemporary(String id, Topology topology, int threads, Consumer<Throwable> onFailure) {
        Map<String, Object> settings = settings(id, topology, threads);
        // A process that joins takes its share at once, since nobody waits for a task that is being restored.
        settings.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, Long.MAX_VALUE);
        // The others hear of it with their next heartbeat, which would be three seconds away.
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 300);
        return new StreamsApplication(topology, settings, onSaved, onFailure);
    }

    private Map<String, Object> settings(String id, Topology topology, int threads) {
        Map<String, Object> settings = new HashMap<>();
        Duration commitInterval =
                ApplicationLayout.of(id, topology).stores().keySet().containsAll(QualityTopology.CHORES)
                        ? QUALITY_COMMIT_INTERVAL
                        : COMMIT_INTERVAL;
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, commitInterval.toMillis());
        // The producer compresses nothing, because other programs read what it writes. Topics that may are compressed
        // by the broker.
        settings.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 20);
        // Each task that starts asks for its changelogs' offsets, and that waits behind the fetch of an empty one.
        settings.put(RESTORE_FETCH_WAIT, 20);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, topics.replicas());
        settings.put(
                StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG),
                String.valueOf(Topic.inSync(topics.replicas())));
        settings.put(StreamsConfig.TASK_TIMEOUT_MS_CONFIG, Duration.ofDays(365).toMillis());
        // No stage relies on the order between topics, so none need wait for another.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        // A static member is back in seconds after a restart. The newer protocol refuses one that was killed.
        settings.put(StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic");
        // The work of a process that has died, or of a thread that is replaced, waits this long.
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        // A process that joins takes its share at the next probe, which would be ten minutes away.
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // Stores then hold only what is committed, so a crash does not make Streams throw them away.
        settings.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        settings.put(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG),
                ArrivalTimeInterceptor.class.getName());
        if (topics.replicas() == 1) {
            settings.put(StreamsConfig.topicPrefix(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG), "1");
        }
        if (member != null) {
            settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), member);
        }
        settings.putAll(cluster.connection());
        settings.putAll(cluster.sizing().streams());
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, id);
        settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        return settings;
    }
}
