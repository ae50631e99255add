package dev.foamline.ops.systemtests;

import static org.awaitility.Awaitility.await;

import dev.foamline.connectors.cluster.ClusterAccess;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cluster.ClusterSizing;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.ScratchFolder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaException;

/** One test's turn on the broker and registry that all tests of a JVM share. Each turn begins with no topics and no groups. */
final class SharedBroker implements KafkaCluster {
    /** Each partition has its own stores, which take time to open. Tests with a broker of their own have the usual four. */
    private static final int PARTITIONS = 2;

    private static KafkaCluster cluster;
    private static Set<String> ownTopics;
    private static SharedBroker turn;

    private SharedBroker() {}

    static synchronized SharedBroker borrow() {
        if (turn != null) {
            throw new IllegalStateException("another plant still has the shared broker; close it first");
        }
        if (cluster == null) {
            start();
        } else {
            empty();
        }
        turn = new SharedBroker();
        return turn;
    }

    @Override
    public ClusterAccess access() {
        return cluster.access();
    }

    @Override
    public Map<String, Object> connection() {
        return cluster.connection();
    }

    @Override
    public ClusterSizing sizing() {
        return new ClusterSizing(PARTITIONS, null, 0, ClusterSizing.DEFAULT_THREADS, Map.of());
    }

    @Override
    public boolean isEmbedded() {
        return cluster.isEmbedded();
    }

    @Override
    public Instant compactedUntil() {
        return cluster.compactedUntil();
    }

    @Override
    public void close() {
        synchronized (SharedBroker.class) {
            if (turn == this) {
                turn = null;
            }
        }
    }

    private static void start() {
        Closer parts = new Closer();
        Runtime.getRuntime().addShutdownHook(new Thread(parts::close));
        cluster = parts.add(
                ContainerCluster.WANTED
                        ? new ContainerCluster()
                        : new EmbeddedCluster(
                                parts.add(new ScratchFolder()).path().resolve("broker"), 0, 0));
        try (Admin admin = Admin.create(cluster.connection())) {
            ownTopics = TopicSetup.await(admin.listTopics().names());
        }
    }

    private static void empty() {
        try (Admin admin = Admin.create(cluster.connection())) {
            TopicSetup.await(
                    admin.deleteTopics(TopicSetup.await(admin.listTopics().names()).stream()
                                    .filter(name -> !ownTopics.contains(name))
                                    .toList())
                            .all());
            // Removing a member fails if its session has just ended by itself.
            await().atMost(TestPlant.TIMEOUT)
                    .ignoreExceptionsInstanceOf(KafkaException.class)
                    .pollDelay(Duration.ZERO)
                    .until(() -> deleteGroups(admin)
                            && TopicSetup.await(admin.listTopics().names()).equals(ownTopics));
        }
    }

    /** Returns whether none was left. A server that has stopped keeps its place in its groups, for a quick restart. */
    private static boolean deleteGroups(Admin admin) {
        var groups = TopicSetup.await(admin.listGroups().all());
        for (GroupListing group : groups) {
            if (group.groupState().orElseThrow() != GroupState.EMPTY) {
                TopicSetup.await(admin.removeMembersFromConsumerGroup(
                                group.groupId(), new RemoveMembersFromConsumerGroupOptions())
                        .all());
            }
            TopicSetup.await(
                    admin.deleteConsumerGroups(List.of(group.groupId())).all());
        }
        return groups.isEmpty();
    }
}
