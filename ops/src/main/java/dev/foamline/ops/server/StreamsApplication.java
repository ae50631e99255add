package dev.foamline.ops.server;

import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.services.json.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One topology, running exactly-once. */
final class StreamsApplication implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsApplication.class);

    private final String name;
    private final KafkaStreams streams;

    /** Outages are waited out. {@code onFailure} hears of anything else, after which the application has stopped. */
    StreamsApplication(String name, Topology topology, Map<String, Object> settings, Consumer<Throwable> onFailure) {
        this.name = name;
        Properties properties = new Properties();
        properties.putAll(settings);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, "foamline-" + name);
        this.streams = new KafkaStreams(topology, properties);
        streams.setUncaughtExceptionHandler(failure -> {
            if (isOutage(failure)) {
                LOG.warn("{} was interrupted, and starts again: {}", name, failure.getMessage());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            onFailure.accept(failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
    }

    static Map<String, Object> settings(Cluster cluster, DataFolder data, TopicSetup topics) {
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        settings.put(
                StreamsConfig.STATE_DIR_CONFIG, data.streams(topics.identity()).toString());
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreMemory.class);
        settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, topics.replicas());
        settings.put(StreamsConfig.TASK_TIMEOUT_MS_CONFIG, Duration.ofDays(365).toMillis());
        // No stage relies on the order between topics, so none need wait for another.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        // A static member is back in seconds after a restart. The newer protocol refuses one that was killed.
        settings.put(StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic");
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), data.id());
        // A thread that is replaced joins under a new name, and must wait this long for the old one to lapse.
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        return settings;
    }

    Optional<String> problem() {
        KafkaStreams.State state = streams.state();
        return state == KafkaStreams.State.RUNNING
                ? Optional.empty()
                : Optional.of(name + " is not running: " + Json.symbol(state));
    }

    @Override
    public void close() {
        if (!streams.close(Duration.ofSeconds(15))) {
            LOG.warn("{} did not stop in time; its next start rebuilds its state", name);
        }
    }

    private static boolean isOutage(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(cause -> cause instanceof RetriableException
                        || (cause instanceof RegistryException registry && registry.isOutage()));
    }
}
