package dev.foamline.ops.cluster;

import dev.foamline.connectors.cluster.ClusterFile;
import dev.foamline.connectors.settings.Setting;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * How work and data are spread.
 *
 * @param partitions of every topic; null for as many as they have, or else 4
 * @param replicas of a new topic; null for one on each broker, up to 3
 * @param standbys warm copies of each store in other processes
 * @param threads of the topologies in this process
 * @param streams settings of Kafka Streams
 */
public record ClusterSizing(
        @Nullable Integer partitions,
        @Nullable Integer replicas,
        int standbys,
        int threads,
        Map<String, String> streams) {
    /** One works while the other waits for its commit. */
    public static final int DEFAULT_THREADS = 2;

    static final ClusterSizing EMBEDDED = new ClusterSizing(null, null, 0, DEFAULT_THREADS, Map.of());
    static final ClusterSizing EXTERNAL = new ClusterSizing(null, null, 1, DEFAULT_THREADS, Map.of());

    static ClusterSizing from(ClusterFile file) {
        Setting settings = file.settings();
        Set<String> known = new HashSet<>(StreamsConfig.configDef().names());
        for (String prefix : List.of("", "consumer.", "main.consumer.", "restore.consumer.", "producer.", "admin.")) {
            ClusterFile.clientSettings().forEach(name -> known.add(prefix + name));
        }
        return new ClusterSizing(
                settings.get("partitions").map(s -> s.wholeNumber(1, 1000)).orElse(null),
                settings.get("replicas").map(s -> s.wholeNumber(1, 9)).orElse(null),
                settings.get("standbys").map(s -> s.wholeNumber(0, 9)).orElse(EXTERNAL.standbys),
                settings.get("threads").map(s -> s.wholeNumber(1, 64)).orElse(EXTERNAL.threads),
                file.kafkaSettings("streams", known));
    }

    @Override
    public String toString() {
        return "sizing, whose settings may hold secrets";
    }
}
