package dev.foamline.ops.server.streams;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.TopicSpec;
import dev.foamline.topologies.streams.support.InputPositions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyDescription;

/**
 * The topics and stores of one Streams application, as its topology describes them.
 *
 * @param inputs every topic that it reads, with the number of the sub-topology that does
 * @param stores every store, with the number of its sub-topology
 */
public record ApplicationLayout(String id, Map<String, Integer> inputs, Map<String, Integer> stores) {
    private static final String REPARTITION = "-repartition";

    public static ApplicationLayout of(String id, Topology topology) {
        Map<String, Integer> inputs = new TreeMap<>();
        Map<String, Integer> stores = new TreeMap<>();
        for (TopologyDescription.Subtopology part : topology.describe().subtopologies()) {
            for (TopologyDescription.Node node : part.nodes()) {
                if (node instanceof TopologyDescription.Source source) {
                    source.topicSet()
                            .forEach(topic ->
                                    inputs.put(topic.endsWith(REPARTITION) ? id + "-" + topic : topic, part.id()));
                } else if (node instanceof TopologyDescription.Processor processor) {
                    processor.stores().forEach(store -> stores.put(store, part.id()));
                }
            }
        }
        return new ApplicationLayout(id, inputs, stores);
    }

    /** As it is when its wiring combines its stores. Only those that hold the others then have a changelog. */
    public ApplicationLayout withCombinedStores() {
        Map<String, Integer> hosts = new TreeMap<>(stores);
        hosts.keySet().removeIf(store -> !store.endsWith(InputPositions.STORE));
        return new ApplicationLayout(id, inputs, hosts);
    }

    /** As messages and metrics call it. */
    public String name() {
        return id.replaceFirst("^foamline-", "");
    }

    /** The value of {@code serve --role} that runs it. */
    public String role() {
        return id.equals(StreamsLauncher.QUALITY) ? "topologies" : name();
    }

    /** Its inputs, without the topics between its stages. */
    public List<String> sources() {
        return inputs.keySet().stream()
                .filter(name -> !name.endsWith(REPARTITION))
                .toList();
    }

    public List<String> changelogs() {
        return stores.keySet().stream()
                .map(store -> id + "-" + store + "-changelog")
                .toList();
    }

    /** Its changelogs, and the topics between its stages. */
    public List<TopicSpec> internalTopics(KafkaCluster cluster) {
        return Stream.concat(
                        changelogs().stream().map(name -> TopicSpec.changelog(name, cluster)),
                        inputs.keySet().stream()
                                .filter(name -> name.endsWith(REPARTITION))
                                .map(name -> TopicSpec.queue(name, cluster)))
                .map(spec ->
                        spec.compressed().withStreamsSettings(cluster.sizing().streams()))
                .toList();
    }
}
