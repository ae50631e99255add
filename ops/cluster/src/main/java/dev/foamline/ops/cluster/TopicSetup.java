package dev.foamline.ops.cluster;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.ops.cluster.registry.SchemaLog;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.delivery.DeliveryService;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * The catalogue's topics and subjects, as they are on a cluster.
 *
 * @param identity changes if any topic is deleted and created again
 * @param partitions of every topic
 * @param replicas how many copies a new topic gets
 */
public record TopicSetup(String identity, int partitions, int replicas) {
    /** Holds the state of rebuilds. Its one partition also serves to elect leaders. */
    public static final String REBUILDS = "foamline-rebuilds";

    public static final String GROUP_OFFSETS = "__consumer_offsets";
    public static final String TRANSACTIONS = "__transaction_state";

    private static final int DEFAULT_PARTITIONS = 4;
    private static final int MAX_REPLICAS = 3;
    private static final int REQUEST_TIMEOUT_MILLIS = 15_000;

    /** Creates what is missing. In what exists, it corrects the settings on which a guarantee rests. */
    public static TopicSetup ensure(KafkaCluster cluster, Admin admin) {
        int replicas = replicas(cluster, admin);
        List<String> names = Topics.ALL.stream().map(Topic::name).toList();
        Set<String> existing = await(admin.listTopics().names());
        int partitions = partitions(
                cluster.sizing(),
                describe(admin, names.stream().filter(existing::contains).toList()));
        List<NewTopic> wanted = Stream.concat(
                        catalogue(cluster).map(spec -> spec.toNewTopic(partitions, replicas)),
                        serverTopics(cluster).map(spec -> spec.toNewTopic(1, replicas)))
                .toList();
        CreateTopicsResult creating = admin.createTopics(wanted);
        // Meanwhile the broker makes each partition's files, which takes about as long.
        registerSubjects(cluster.registry(Duration.ofMillis(REQUEST_TIMEOUT_MILLIS)));
        List<TopicDescription> topics = awaitLeaders(admin, creating, wanted).subList(0, names.size());
        new TopicSettings(admin).correct(specs(cluster), cluster.isEmbedded());
        return of(cluster, topics, replicas);
    }

    /** Throws {@link BadInputException} unless Foamline has run on this cluster. */
    public static void requireInstalled(KafkaCluster cluster, Admin admin) {
        replicas(cluster, admin);
        if (!names(admin).contains(Topics.INSTRUMENT_EVENTS.name())) {
            throw new BadInputException("Foamline has never run on the cluster at " + cluster.bootstrap());
        }
    }

    /** The topics as they are, for a process that must change none of them. */
    public static TopicSetup existing(KafkaCluster cluster, Admin admin) {
        return of(cluster, describe(admin, Topics.ALL.stream().map(Topic::name).toList()), replicas(cluster, admin));
    }

    /** All but the applications' own topics. */
    public static List<TopicSpec> specs(KafkaCluster cluster) {
        return Stream.of(
                        catalogue(cluster),
                        serverTopics(cluster),
                        Stream.of(TopicSpec.compacted(SchemaLog.TOPIC, cluster)))
                .flatMap(Function.identity())
                .toList();
    }

    /** A topic like one of the catalogue's, under another name. */
    public NewTopic copyOf(Topic<?> topic, String name) {
        return new NewTopic(name, partitions, (short) replicas).configs(topic.settings(replicas));
    }

    /** Creates those that are missing, with as many partitions as the catalogue's. */
    public void create(Admin admin, Collection<TopicSpec> specs) {
        create(
                admin,
                specs.stream()
                        .map(spec -> spec.toNewTopic(partitions, replicas))
                        .toList());
    }

    /** Every topic that the login may see, with Kafka's own. */
    public static Set<String> names(Admin admin) {
        return ids(admin).keySet();
    }

    /** By name. A topic that is deleted and created again has another id. */
    public static Map<String, Uuid> ids(Admin admin) {
        return await(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .listings())
                .stream()
                .collect(Collectors.toMap(TopicListing::name, TopicListing::topicId));
    }

    /** Returns the topics once every partition has a leader. */
    public static List<TopicDescription> create(Admin admin, List<NewTopic> topics) {
        return awaitLeaders(admin, admin.createTopics(topics), topics);
    }

    private static void registerSubjects(RegistryClient registry) {
        for (Topic<?> topic : Topics.ALL) {
            registry.requireCompatibility(topic.subject(), "FULL_TRANSITIVE");
            registry.register(topic.subject(), topic.schema());
        }
    }

    private static List<TopicDescription> awaitLeaders(
            Admin admin, CreateTopicsResult creating, List<NewTopic> topics) {
        for (KafkaFuture<Void> created : creating.values().values()) {
            try {
                await(created);
            } catch (TopicExistsException expected) {
                // Every start but the first.
            }
        }
        List<TopicDescription> described =
                describe(admin, topics.stream().map(NewTopic::name).toList());
        // A broker lists a partition before it leads it. If it refused a producer's first batch and took the second, it
        // would refuse the first for ever.
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        described.forEach(topic -> topic.partitions()
                .forEach(partition ->
                        partitions.put(new TopicPartition(topic.name(), partition.partition()), OffsetSpec.latest())));
        await(admin.listOffsets(partitions).all());
        return described;
    }

    public static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Also the first contact, so it says what is wrong with an address or a login. */
    public static int replicas(KafkaCluster cluster, Admin admin) {
        try {
            int brokers = await(admin.describeCluster(new DescribeClusterOptions().timeoutMs(REQUEST_TIMEOUT_MILLIS))
                            .nodes())
                    .size();
            return requireNonNullElse(cluster.sizing().replicas(), Math.max(1, Math.min(MAX_REPLICAS, brokers)));
        } catch (RetriableException e) {
            throw new IllegalStateException(
                    "no Kafka broker answers at " + cluster.bootstrap()
                            + "; if one is there, check tls and sasl in the cluster file",
                    e);
        } catch (AuthenticationException e) {
            throw new BadInputException(
                    "the login to the broker at " + cluster.bootstrap() + " failed: " + e.getMessage());
        }
    }

    private static TopicSetup of(KafkaCluster cluster, List<TopicDescription> catalogue, int replicas) {
        return new TopicSetup(
                ContentHashes.of(catalogue.stream()
                        .map(TopicDescription::topicId)
                        .toList()
                        .toString()),
                partitions(cluster.sizing(), catalogue),
                replicas);
    }

    private static Stream<TopicSpec> catalogue(KafkaCluster cluster) {
        return Topics.ALL.stream().map(topic -> TopicSpec.of(topic, topic.name(), cluster));
    }

    private static Stream<TopicSpec> serverTopics(KafkaCluster cluster) {
        return Stream.of(TopicSpec.queue(REBUILDS, cluster), TopicSpec.compacted(DeliveryService.TOPIC, cluster));
    }

    /** Stores and the order of a key's events both rest on a key staying in its partition. */
    private static int partitions(ClusterSizing sizing, List<TopicDescription> existing) {
        int wanted = requireNonNullElse(
                sizing.partitions(),
                existing.isEmpty()
                        ? DEFAULT_PARTITIONS
                        : existing.get(0).partitions().size());
        for (TopicDescription topic : existing) {
            if (topic.partitions().size() != wanted) {
                throw new BadInputException(
                        "topic " + topic.name() + " has " + topic.partitions().size() + " partitions, not " + wanted
                                + "; all must have the same number, and only a backup and a restore can change it");
            }
        }
        return wanted;
    }

    private static List<TopicDescription> describe(Admin admin, List<String> names) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(REQUEST_TIMEOUT_MILLIS);
        while (true) {
            try {
                Map<String, TopicDescription> found =
                        await(admin.describeTopics(names).allTopicNames());
                return names.stream()
                        .map(name -> requireNonNull(found.get(name)))
                        .toList();
            } catch (UnknownTopicOrPartitionException notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }
}
