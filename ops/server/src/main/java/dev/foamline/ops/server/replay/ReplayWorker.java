package dev.foamline.ops.server.replay;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.streams.NativeLibraries;
import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.ops.server.streams.StreamsApplication;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.stages.ReplayOrder;
import dev.foamline.schemas.stages.ReplayStep;
import dev.foamline.schemas.stages.ReplayWorkerReport;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Takes a share of a replay that a server on the same cluster is running. The server still writes the report. */
public final class ReplayWorker {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
    private static final Duration REGISTRY_TIMEOUT = Duration.ofMinutes(1);

    private final KafkaCluster cluster;
    private final Admin admin;
    private final String prefix;
    private final ReplayWorkLog log;
    private final Map<String, Rule> rules = new ConcurrentHashMap<>();
    private final Set<String> panels = ConcurrentHashMap.newKeySet();
    private @Nullable ReplayOrder order;

    /** The most tasks that it had at once, and how many records they took. */
    public record Share(int tasks, long records) {}

    private ReplayWorker(KafkaCluster cluster, Admin admin, String prefix, ReplayWorkLog log) {
        this.cluster = cluster;
        this.admin = admin;
        this.prefix = prefix;
        this.log = log;
    }

    /**
     * Waits until the replay is computing, and works until it has finished. Empty if {@code stop} came before it began.
     *
     * @param state a folder for its stores
     */
    public static Optional<Share> join(
            KafkaCluster cluster, String replay, Path state, int threads, Future<?> stop, Runnable joined) {
        Admin admin = Admin.create(cluster.connection());
        try {
            TopicSetup.requireInstalled(cluster, admin);
            NativeLibraries.unpackInto(state);
            for (; !stop.isDone(); LockSupport.parkNanos(POLL_INTERVAL.toNanos())) {
                for (String prefix : ReplayTopics.withWorkLog(replay, TopicSetup.names(admin))) {
                    try (ReplayWorkLog log = new ReplayWorkLog(cluster, prefix)) {
                        ReplayWorker worker = new ReplayWorker(cluster, admin, prefix, log);
                        ReplayOrder order = worker.latestOrder();
                        if (order != null && order.getReplay().equals(replay) && worker.isWanted()) {
                            joined.run();
                            return Optional.of(worker.work(order, state, threads, stop));
                        }
                    }
                }
            }
            return Optional.empty();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private Share work(ReplayOrder start, Path state, int threads, Future<?> stop) {
        Map<TopicPartition, Long> cut = new HashMap<>();
        start.getCut().forEach((partition, end) -> cut.put(partitionOf(partition), end));
        Wiring wiring = new ReplayWiring(
                prefix,
                cut,
                source -> Optional.ofNullable(rules.get(source)),
                start.getPartial() ? panels::contains : null);
        String id = ReplayTopics.application(prefix);
        StreamsLauncher launcher = new StreamsLauncher(cluster, TopicSetup.existing(cluster, admin), state);
        RunToCompletion run =
                new RunToCompletion(launcher, new OffsetReader(admin, cluster.connection()), id, wiring, cut);
        CompletableFuture<Void> failure = new CompletableFuture<>();
        StreamsApplication application = launcher.startTemporary(
                id,
                QualityTopology.build(ShadowWiring.registry(cluster.registry(REGISTRY_TIMEOUT), prefix, id), wiring),
                threads,
                failure::completeExceptionally);
        try {
            String name = UUID.randomUUID().toString();
            ReplayWorkerReport said = null;
            int tasks = 0;
            for (; !stop.isDone() && isWanted(); LockSupport.parkNanos(POLL_INTERVAL.toNanos())) {
                failure.getNow(null);
                tasks = Math.max(tasks, application.activeTaskIds().size());
                Map<TopicPartition, Long> ends = run.ends();
                ReplayWorkerReport report = new ReplayWorkerReport(
                        name, RunToCompletion.sum(ends), List.copyOf(run.idleTasks(application, ends)));
                if (!report.getIdleTasks().isEmpty() && !report.equals(said)) {
                    log.write(report);
                    said = report;
                }
            }
            return new Share(tasks, application.recordsProcessed());
        } finally {
            application.leave();
        }
    }

    private boolean isWanted() {
        ReplayOrder latest = latestOrder();
        return latest != null && latest.getStep() == ReplayStep.COMPUTING;
    }

    private @Nullable ReplayOrder latestOrder() {
        log.read(
                next -> {
                    rules.putAll(next.getRules());
                    panels.addAll(next.getPanels());
                    order = next;
                },
                report -> {});
        return order;
    }

    private static TopicPartition partitionOf(String name) {
        int dash = name.lastIndexOf('-');
        return new TopicPartition(name.substring(0, dash), Integer.parseInt(name.substring(dash + 1)));
    }
}
