package dev.foamline.ops.server.recovery;

import dev.foamline.ops.cluster.HangingTransactions;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.cluster.TopicSpec;
import dev.foamline.ops.server.recovery.RebuildState.Step;
import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.topologies.QualityTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicCollection;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * One attempt at the rebuild that is under way, from where it stands to its end.
 *
 * <p>The topologies run under their own name, so that the live application takes over their stores. But they write to topics of
 * the rebuild's own, and only the final results that differ reach the live ones.
 */
final class RebuildAttempt {
    private static final String TOPIC_PREFIX = "foamline-rebuild.";
    private static final Duration REPORT_INTERVAL = Duration.ofSeconds(1);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
    private static final Duration REGISTRY_TIMEOUT = Duration.ofSeconds(20);

    // The share of the whole that is done when each step ends.
    private static final double PROGRESS_AFTER_STOPPING = 0.05;
    private static final double PROGRESS_AFTER_COMPUTING = 0.85;
    private static final double PROGRESS_AFTER_PUBLISHING = 0.95;

    /**
     * The process that does the work.
     *
     * @param member names it to the cluster
     * @param stores the folder for the topologies' stores
     */
    record Host(String member, Path stores, Path scratch) {}

    private final RebuildCoordinator recovery;
    private final Admin admin;
    private final SchemaRegistry registry;
    private final Host host;
    private final BooleanSupplier mayGoOn;
    private final String attempt = UUID.randomUUID().toString();
    private volatile RebuildState state;
    private long reportedAt = System.nanoTime();

    RebuildAttempt(RebuildCoordinator recovery, Host host, BooleanSupplier mayGoOn) {
        this.recovery = recovery;
        this.admin = recovery.admin();
        this.registry = recovery.cluster().registry(REGISTRY_TIMEOUT);
        this.host = host;
        this.mayGoOn = mayGoOn;
        this.state = recovery.log()
                .update(known -> known.filter(RebuildState::underWay).map(found -> found.withRunner(attempt)))
                .orElseThrow();
    }

    String generation() {
        return state.generation();
    }

    /** Throws CancellationException if it may not go on, or if another attempt or another rebuild has taken its place. */
    void run() {
        while (state.underWay()) {
            awaitStopped();
            switch (state.step()) {
                case STOPPING -> reset();
                case COMPUTING -> compute();
                case PUBLISHING -> publishResults();
                case ALERTS, DONE -> publishAlerts();
            }
        }
        recovery.log().trim(admin);
    }

    private void awaitStopped() {
        for (ConsumerGroupReset group : List.of(group(StreamsLauncher.QUALITY), group(StreamsLauncher.ALERTING))) {
            List<String> hosts = group.otherMembers(host.member);
            while (!hosts.isEmpty()) {
                waitFor(group.group() + " to stop on " + String.join(", ", hosts));
                hosts = group.otherMembers(host.member);
            }
            group.endTransactions();
        }
        save(known -> known.at(known.step(), known.progress(), ""));
    }

    private void reset() {
        abortHangingTransactions();
        // By the broker's list, because another version may have had other stores.
        deleteTopics(name -> name.startsWith(TOPIC_PREFIX)
                || ((name.startsWith(StreamsLauncher.QUALITY + "-") || name.startsWith(StreamsLauncher.ALERTING + "-"))
                        && name.matches(".*-(changelog|repartition)")
                        && !name.equals(AlertTopology.MEMORY_TOPIC)));
        group(StreamsLauncher.QUALITY).delete();
        recovery.topics()
                .create(
                        admin,
                        Stream.concat(
                                        recovery.applications().internalTopics(recovery.cluster()).stream(),
                                        ShadowWiring.OUTPUTS.stream()
                                                .map(topic -> TopicSpec.of(
                                                        topic, ShadowWiring.name(prefix(), topic), recovery.cluster())))
                                .toList());
        Map<TopicPartition, Long> cut = recovery.backlog()
                .ends(Topics.RAW_EVENTS.stream().map(Topic::name).toList());
        save(known -> known.withCut(cut).at(Step.COMPUTING, PROGRESS_AFTER_STOPPING, ""));
    }

    private void abortHangingTransactions() {
        HangingTransactions transactions = new HangingTransactions(recovery.cluster(), admin);
        while (true) {
            List<HangingTransactions.Hanging> found = transactions.find();
            if (found.isEmpty()) {
                return;
            }
            for (HangingTransactions.Hanging hanging : found) {
                String byHand =
                        "somebody with the right to end a transaction, which is done with " + hanging.abortCommand();
                try {
                    if (hanging.ours()) {
                        transactions.abort(hanging);
                    } else {
                        waitFor(byHand);
                    }
                } catch (AuthorizationException refused) {
                    waitFor(byHand);
                }
            }
        }
    }

    private void compute() {
        LocalStores stores = new LocalStores(
                host.stores, state.generation(), recovery.applications().quality(), recovery.cluster(), admin);
        Map<TopicPartition, Long> cut = state.rawEndOffsets();
        ShadowWiring wiring = new ShadowWiring(prefix(), cut) {
            @Override
            public void taskStarts() {
                // A process that was paused must not join the live application with this wiring.
                requireOwn(recovery.read());
            }
        };
        new RunToCompletion(
                        new StreamsLauncher(
                                recovery.cluster(),
                                recovery.topics(),
                                stores.folder(),
                                host.member,
                                stores.expiry()::renew),
                        recovery.backlog(),
                        StreamsLauncher.QUALITY,
                        wiring,
                        cut)
                .run(
                        ShadowWiring.registry(registry, prefix(), StreamsLauncher.QUALITY),
                        recovery.cluster().sizing().threads(),
                        share -> report(PROGRESS_AFTER_STOPPING
                                + (PROGRESS_AFTER_COMPUTING - PROGRESS_AFTER_STOPPING) * share));
        stores.expiry().renew();
        save(known -> known.at(Step.PUBLISHING, PROGRESS_AFTER_COMPUTING, ""));
    }

    private void publishResults() {
        long corrected;
        try (LatestValues values = latestValues();
                CorrectionWriter out = new CorrectionWriter(recovery.cluster(), registry)) {
            corrected = new ResultCorrections(values, out, prefix())
                    .publish(share -> report(
                            PROGRESS_AFTER_COMPUTING + (PROGRESS_AFTER_PUBLISHING - PROGRESS_AFTER_COMPUTING) * share));
        }
        // The stores know every sample and predicted failure already.
        Map<TopicPartition, Long> next = new HashMap<>(recovery.backlog()
                .ends(QualityTopology.FED_BACK.stream().map(Topic::name).toList()));
        next.putAll(state.rawEndOffsets());
        save(UnaryOperator.identity());
        group(StreamsLauncher.QUALITY).moveTo(next);
        save(known -> known.withChanges(corrected, 0).at(Step.ALERTS, PROGRESS_AFTER_PUBLISHING, ""));
    }

    private void publishAlerts() {
        try (LatestValues values = latestValues();
                CorrectionWriter out = new CorrectionWriter(recovery.cluster(), registry)) {
            new HistoryCorrections(values, out).publish();
        }
        long corrected;
        try (LatestValues values = latestValues();
                CorrectionWriter out = new CorrectionWriter(recovery.cluster(), registry)) {
            AlertCorrections alerts = new AlertCorrections(
                    values, out, registry, recovery.topics().partitions());
            corrected = alerts.publish();
            save(UnaryOperator.identity());
            group(StreamsLauncher.ALERTING).moveTo(alerts.inputsRead());
        }
        deleteTopics(name -> name.startsWith(TOPIC_PREFIX));
        TopicBaseline now = recovery.check().baseline();
        save(known -> known.withChanges(known.changes().results(), corrected)
                .withTopics(known.topics().withDerivedOf(now))
                .at(Step.DONE, 1, ""));
    }

    /** By id, and only if this attempt was still the one at work when the ids were listed. */
    private void deleteTopics(Predicate<String> which) {
        List<Uuid> ids = TopicSetup.ids(admin).entrySet().stream()
                .filter(topic -> which.test(topic.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        save(UnaryOperator.identity());
        TopicSetup.await(admin.deleteTopics(TopicCollection.ofTopicIds(ids)).all());
        while (!Collections.disjoint(TopicSetup.ids(admin).values(), ids)) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            report(state.progress());
        }
    }

    private void waitFor(String what) {
        save(known -> known.at(known.step(), known.progress(), what));
        LockSupport.parkNanos(POLL_INTERVAL.toNanos());
    }

    /** Cheap enough to call often. */
    private void report(double share) {
        if (!mayGoOn.getAsBoolean()) {
            throw new CancellationException("this process was told to stop");
        }
        if (System.nanoTime() - reportedAt > REPORT_INTERVAL.toNanos()) {
            save(known -> known.at(known.step(), Math.max(known.progress(), Math.floor(100 * share) / 100), ""));
        }
    }

    /** Throws CancellationException unless this attempt is still the one at work. */
    private void save(UnaryOperator<RebuildState> change) {
        if (!mayGoOn.getAsBoolean()) {
            throw new CancellationException("this process was told to stop");
        }
        state = recovery.log()
                .update(known -> known.map(this::requireOwn).map(change))
                .orElseThrow();
        reportedAt = System.nanoTime();
    }

    private RebuildState requireOwn(RebuildState found) {
        if (!found.runner().equals(attempt)) {
            throw new CancellationException("another attempt at the rebuild has taken over");
        }
        return found;
    }

    private LatestValues latestValues() {
        return new LatestValues(recovery, registry, host.scratch.resolve("rebuild.db"), () -> report(state.progress()));
    }

    private String prefix() {
        return TOPIC_PREFIX + state.generation().substring(0, 8);
    }

    private ConsumerGroupReset group(String id) {
        return new ConsumerGroupReset(admin, id);
    }
}
