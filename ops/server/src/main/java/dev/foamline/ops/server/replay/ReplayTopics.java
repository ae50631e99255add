package dev.foamline.ops.server.replay;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.cluster.TopicSpec;
import dev.foamline.ops.server.streams.ApplicationLayout;
import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A replay's own topics, all of which begin with {@code prefix} and a dot. */
record ReplayTopics(ReplayContext context, String prefix) {
    private static final Logger LOG = LoggerFactory.getLogger(ReplayTopics.class);
    private static final int RANDOM_LENGTH = 8;

    /** Random in part, so that a replay never meets what an earlier one of its name left. */
    static String prefixFor(String name) {
        return beginningFor(name) + UUID.randomUUID().toString().substring(0, RANDOM_LENGTH);
    }

    /** The prefixes among a cluster's topics that a replay of this name may have, if it has a {@link ReplayWorkLog}. */
    static List<String> withWorkLog(String name, Set<String> topics) {
        int length = beginningFor(name).length() + RANDOM_LENGTH;
        return topics.stream()
                .filter(topic -> topic.startsWith(beginningFor(name))
                        && topic.endsWith(ReplayWorkLog.SUFFIX)
                        && topic.length() == length + ReplayWorkLog.SUFFIX.length())
                .map(topic -> topic.substring(0, length))
                .toList();
    }

    static String application(String prefix) {
        return prefix + ".computing";
    }

    String application() {
        return application(prefix);
    }

    String copyName(Topic<?> live) {
        return ShadowWiring.name(ReplayWiring.copyPrefix(prefix), live);
    }

    boolean isCopy(String topic) {
        return topic.startsWith(ReplayWiring.copyPrefix(prefix) + ".");
    }

    String name(Topic<?> live) {
        return ShadowWiring.name(prefix, live);
    }

    /** Creates them, and sends the overrides. Sending those again does no harm. A {@code partial} replay has an extent. */
    void prepare(ReplayPlan plan, boolean partial) {
        KafkaCluster cluster = context.cluster();
        // Version 0.1.0 kept other stores, so a replay that it began computes again from its start.
        if (TopicSetup.names(context.admin()).stream().anyMatch(topic -> topic.startsWith(prefix + ".quality-"))) {
            deleteAll();
        }
        List<TopicSpec> specs = new ArrayList<>();
        Stream.concat(ReplayWiring.OVERRIDDEN.stream(), ShadowWiring.OUTPUTS.stream())
                .forEach(topic -> specs.add(TopicSpec.of(topic, name(topic), cluster)));
        if (partial) {
            ReplayWiring.COPIED.forEach(topic -> specs.add(TopicSpec.queue(copyName(topic), cluster)));
            specs.add(TopicSpec.queue(name(QualityTopology.OTHER_SAMPLES), cluster));
        }
        // Streams would make its own in several steps, each with a wait.
        Wiring wiring = new ReplayWiring(prefix, Map.of(), source -> Optional.empty(), partial ? panel -> true : null);
        specs.addAll(ApplicationLayout.of(application(), QualityTopology.build(registry(), wiring))
                .withCombinedStores()
                .internalTopics(cluster));
        TopicSetup size = context.topics();
        TopicSetup.create(
                context.admin(),
                Stream.concat(
                                specs.stream().map(spec -> spec.toNewTopic(size.partitions(), size.replicas())),
                                Stream.of(TopicSpec.queue(prefix + ReplayWorkLog.SUFFIX, cluster)
                                        .toNewTopic(1, size.replicas())))
                        .toList());
        try (EventPublisher publisher =
                new EventPublisher(context.cluster().connection(), registry(), Duration.ofMinutes(1))) {
            publisher.publishAll(
                    replayTopicFor(Topics.PLANT_EVENTS),
                    ReplayPlanner::key,
                    plan.getPlant().iterator());
            publisher.publishAll(
                    replayTopicFor(Topics.OPERATOR_EVENTS),
                    ReplayPlanner::key,
                    plan.getActions().iterator());
        }
    }

    SchemaRegistry registry() {
        return ShadowWiring.registry(context.registry(), prefix, application());
    }

    /** Its stores, its copies of events and the topics between its stages. The results stay. */
    void deleteIntermediateTopics() {
        delete(topic -> topic.startsWith(application() + "-")
                || isCopy(topic)
                || topic.equals(name(QualityTopology.OTHER_SAMPLES))
                || topic.equals(prefix + ReplayWorkLog.SUFFIX));
    }

    void deleteAll() {
        delete(topic -> topic.startsWith(prefix + "."));
    }

    private static String beginningFor(String name) {
        return "foamline-replay." + name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-") + "-";
    }

    private void delete(Predicate<String> topics) {
        Admin admin = context.admin();
        TopicSetup.await(admin.deleteTopics(TopicSetup.await(admin.listTopics().names()).stream()
                        .filter(topics)
                        .toList())
                .all());
        try {
            TopicSetup.await(admin.deleteConsumerGroups(List.of(application())).all());
        } catch (GroupIdNotFoundException | GroupNotEmptyException e) {
            LOG.debug("group {} is gone, or is left to expire", application(), e);
        }
    }

    private <T extends SpecificRecord> Topic<T> replayTopicFor(Topic<T> live) {
        return new Topic<>(name(live), live.type(), live.retention());
    }
}
