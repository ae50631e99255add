package dev.foamline.ops.doctor;

import static java.util.Objects.requireNonNull;

import dev.foamline.ops.cluster.Backlog;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.streams.Launcher;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/** Broker, registry, topics and lag. */
public final class ClusterChecks {
    private static final int PATIENCE_MILLIS = 5000;
    /** Far more than a busy plant has in flight. */
    private static final long BEHIND = 50_000;

    private ClusterChecks() {}

    public static List<Finding> of(Cluster cluster) {
        Map<String, Object> settings = new HashMap<>(cluster.connection());
        settings.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        settings.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, PATIENCE_MILLIS);
        List<Finding> findings = new ArrayList<>();
        try (Admin admin = Admin.create(settings)) {
            findings.add(Finding.ok(
                    "broker", TopicSetup.await(admin.describeCluster().nodes()).size() + " at " + cluster.bootstrap()));
            Set<String> existing = TopicSetup.await(admin.listTopics().names());
            List<String> missing = Topics.ALL.stream()
                    .map(Topic::name)
                    .filter(name -> !existing.contains(name))
                    .toList();
            if (missing.isEmpty()) {
                findings.add(topics(admin));
                Backlog backlog = new Backlog(admin, settings);
                findings.add(lag(backlog, "topologies", Launcher.QUALITY, QualityTopology.sources(Wiring.LIVE)));
                findings.add(lag(backlog, "alerting", Launcher.ALERTING, AlertTopology.SOURCES));
            } else {
                findings.add(Finding.problem(
                        "topics",
                        missing.size() + " of " + Topics.ALL.size() + " are missing, such as " + missing.get(0),
                        "start foamline serve, which creates them; if raw topics were lost, restore a backup first"));
            }
        } catch (AuthenticationException | AuthorizationException e) {
            findings.add(Finding.problem(
                    "broker",
                    "it refuses this login: " + e.getMessage(),
                    "check sasl and ca in the cluster file, and the login's rights"));
        } catch (KafkaException e) {
            findings.add(
                    Finding.problem(
                            "broker",
                            "no answer from " + cluster.bootstrap(),
                            "start foamline serve or your brokers; check the address, any firewall, and tls in the cluster file"));
        }
        findings.add(1, registry(cluster));
        return findings;
    }

    private static Finding registry(Cluster cluster) {
        try {
            cluster.registry(Duration.ZERO).byId(Integer.MAX_VALUE);
            return Finding.ok("registry", "answers at " + cluster.registry());
        } catch (RegistryException e) {
            return Finding.problem(
                    "registry",
                    String.valueOf(e.getMessage()),
                    "start it, and check its address and login; nothing is processed until it answers");
        }
    }

    private static Finding topics(Admin admin) {
        Collection<TopicDescription> topics = TopicSetup.await(admin.describeTopics(
                                Topics.ALL.stream().map(Topic::name).toList())
                        .allTopicNames())
                .values();
        if (topics.stream().map(topic -> topic.partitions().size()).distinct().count() > 1) {
            return Finding.problem(
                    "topics",
                    "they have different numbers of partitions",
                    "make a backup, and restore it into an empty cluster");
        }
        for (Topic<?> topic : Topics.RAW_EVENTS) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
            Config config = requireNonNull(
                    TopicSetup.await(admin.describeConfigs(List.of(resource)).all())
                            .get(resource));
            for (String key : List.of(TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG)) {
                if (!"-1".equals(config.get(key).value())) {
                    return Finding.problem(
                            "topics",
                            topic.name() + " deletes old events",
                            "set its " + key + " to -1, or a replay will miss history");
                }
            }
        }
        long weak = topics.stream()
                .flatMap(topic -> topic.partitions().stream())
                .filter(partition ->
                        partition.isr().size() < partition.replicas().size())
                .count();
        return weak > 0
                ? Finding.warning(
                        "topics",
                        "partitions with a replica out of step: " + weak,
                        "bring back the broker that is down or behind")
                : Finding.ok("topics", "all " + topics.size() + " are whole");
    }

    private static Finding lag(Backlog backlog, String role, String application, List<String> sources) {
        long lag = backlog.lag(application, sources);
        String check = "lag of " + role;
        if (isIdle(backlog.admin(), application)) {
            return Finding.problem(
                    check,
                    "no process is running it, and " + lag + " records wait",
                    "start foamline serve, with the role " + role + " if you give --role");
        }
        return lag > BEHIND
                ? Finding.warning(
                        check,
                        lag + " records",
                        "after an outage or a large import this passes; if it grows, add threads or processes")
                : Finding.ok(check, lag + " records");
    }

    private static boolean isIdle(Admin admin, String application) {
        try {
            return requireNonNull(TopicSetup.await(admin.describeConsumerGroups(List.of(application))
                                    .all())
                            .get(application))
                    .members()
                    .isEmpty();
        } catch (GroupIdNotFoundException neverRan) {
            return true;
        }
    }
}
