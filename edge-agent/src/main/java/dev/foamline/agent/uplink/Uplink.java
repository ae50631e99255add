package dev.foamline.agent.uplink;

import dev.foamline.connectors.cluster.ClusterAccess;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The way to the broker. Nothing is connected before it is needed, so the agent starts while both are down. Safe for several threads. */
public final class Uplink implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ClusterAccess cluster;
    private final SchemaRegistry registry;
    private @Nullable EventPublisher publisher;

    public Uplink(ClusterAccess cluster) {
        this.cluster = cluster;
        this.registry = new RegistryClient(cluster.registry(), Duration.ofSeconds(2));
    }

    /** Returns when the broker stored it, by the broker's clock. Throws if it may not have. */
    public <T extends SpecificRecord> Instant publish(Topic<T> topic, String key, T event) {
        return publisher().publish(topic, key, event);
    }

    @Override
    public synchronized void close() {
        Optional.ofNullable(publisher).ifPresent(EventPublisher::close);
    }

    public Map<String, Object> connection() {
        return cluster.connection();
    }

    public SchemaRegistry registry() {
        return registry;
    }

    /** A producer cannot be made while the broker's name does not resolve. */
    private synchronized EventPublisher publisher() {
        if (publisher == null) {
            publisher = new EventPublisher(connection(), registry, PATIENCE);
        }
        return publisher;
    }
}
