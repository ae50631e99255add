package dev.foamline.ops.cluster;

import java.net.URI;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;

/** Brokers and a schema registry. */
public interface Cluster extends AutoCloseable {
    String bootstrap();

    URI registry();

    default Map<String, Object> connection() {
        return Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap());
    }

    @Override
    default void close() {}

    /** A cluster that somebody else runs. */
    record Existing(String bootstrap, URI registry) implements Cluster {}
}
