package dev.foamline.ops.cluster;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.Hashes;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * The catalogue's topics and subjects, as they are on a cluster.
 *
 * @param identity changes if any topic is deleted and created again
 * @param replicas how many copies a new topic gets
 */
public record TopicSetup(String identity, int replicas) {
    private static final int PARTITIONS = 4;
    private static final int MOST_REPLICAS = 3;
    private static final int PATIENCE_MILLIS = 15_000;

    /** Creates what is missing, and leaves what exists as it is. */
    public static TopicSetup ensure(Cluster cluster, Admin admin) {
        int brokers;
        try {
            brokers = await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(PATIENCE_MILLIS))
                            .nodes())
                    .size();
        } catch (RetriableException e) {
            throw new IllegalStateException("no Kafka broker answers at " + cluster.bootstrap(), e);
        }
        int replicas = Math.max(1, Math.min(MOST_REPLICAS, brokers));
        List<Uuid> ids = create(
                admin,
                Topics.ALL.stream()
                        .map(topic -> new NewTopic(topic.name(), PARTITIONS, (short) replicas)
                                .configs(topic.settings(replicas)))
                        .toList());
        RegistryClient registry = new RegistryClient(cluster.registry(), Duration.ofMillis(PATIENCE_MILLIS));
        for (Topic<?> topic : Topics.ALL) {
            registry.requireCompatibility(topic.subject(), "FULL_TRANSITIVE");
            registry.register(topic.subject(), topic.schema());
        }
        return new TopicSetup(Hashes.of(ids.toString()), replicas);
    }

    /** Returns the topics' ids, once the brokers know of them. */
    static List<Uuid> create(Admin admin, List<NewTopic> topics) {
        for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
            try {
                await(created);
            } catch (TopicExistsException expected) {
                // Every start but the first.
            }
        }
        List<String> names = topics.stream().map(NewTopic::name).toList();
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS);
        while (true) {
            try {
                Map<String, TopicDescription> found =
                        await(admin.describeTopics(names).allTopicNames());
                return names.stream()
                        .map(name -> requireNonNull(found.get(name)).topicId())
                        .toList();
            } catch (UnknownTopicOrPartitionException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }

    private static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
