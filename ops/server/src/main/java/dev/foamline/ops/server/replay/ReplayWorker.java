package dev.foamline.ops.server.replay;

import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.streams.NativeLibraries;
import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.ops.server.streams.StreamsApplication;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.stages.ReplayWorkerReport;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;

/** Takes a share of a replay that a server on the same cluster is running. The server still writes the report. */
public final class ReplayWorker {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);
    private static final Duration REGISTRY_TIMEOUT = Duration.ofMinutes(1);

    private final KafkaCluster cluster;
    private final Admin admin;
    private final String replay;
    private final String prefix;
    private final ReplayWorkLog log;
    private final ReceivedOrders orders;

    /** The most tasks that it had at once, and how many records they took. */
    public record Share(int tasks, long records) {}

    private ReplayWorker(KafkaCluster cluster, Admin admin, String replay, String prefix, ReplayWorkLog log) {
        this.cluster = cluster;
        this.admin = admin;
        this.replay = replay;
        this.prefix = prefix;
        this.log = log;
        this.orders = new ReceivedOrders(prefix);
    }

    /**
     * Waits until the replay is computing, and works until it has finished. Empty if {@code stop} came before it began.
     *
     * @param state a folder for its stores
     * @param joined hears when it has become a part of the replay's application
     */
    public static Optional<Share> join(
            KafkaCluster cluster, String replay, Path state, int threads, Future<?> stop, Runnable joined) {
        Admin admin = Admin.create(cluster.connection());
        try (WaitingGroup waiting = new WaitingGroup(cluster, replay)) {
            TopicSetup.requireInstalled(cluster, admin);
            NativeLibraries.unpackInto(state);
            for (; !stop.isDone(); waiting.stay(POLL_INTERVAL)) {
                for (String prefix : ReplayTopics.withWorkLog(replay, TopicSetup.names(admin))) {
                    try (ReplayWorkLog log = new ReplayWorkLog(cluster, prefix)) {
                        ReplayWorker worker = new ReplayWorker(cluster, admin, replay, prefix, log);
                        Optional<ReceivedOrders.Work> work = worker.currentWork();
                        if (work.isPresent()) {
                            return Optional.of(worker.run(work.get(), state, threads, stop, () -> {
                                joined.run();
                                waiting.close();
                            }));
                        }
                    }
                }
            }
            return Optional.empty();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private Share run(ReceivedOrders.Work work, Path state, int threads, Future<?> stop, Runnable joined) {
        Wiring wiring = work.wiring();
        String id = ReplayTopics.application(prefix);
        StreamsLauncher launcher = new StreamsLauncher(cluster, TopicSetup.existing(cluster, admin), state);
        RunToCompletion run =
                new RunToCompletion(launcher, new OffsetReader(admin, cluster.connection()), id, wiring, work.cut());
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
            boolean member = false;
            for (; !stop.isDone() && currentWork().isPresent(); LockSupport.parkNanos(POLL_INTERVAL.toNanos())) {
                failure.getNow(null);
                if (!member && application.problem().isEmpty()) {
                    member = true;
                    joined.run();
                }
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

    private Optional<ReceivedOrders.Work> currentWork() {
        log.read(orders::add, report -> {});
        return orders.work(replay);
    }
}
