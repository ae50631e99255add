package dev.foamline.ops.server.streams;

import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.topologies.QualityTopology;
import dev.foamline.topologies.flow.Wiring;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Runs the quality topology until nothing more can come of its input.
 *
 * @param id the application's
 * @param cut where the raw topics end, as far as this run goes
 */
public record RunToCompletion(
        StreamsLauncher launcher, OffsetReader backlog, String id, Wiring wiring, Map<TopicPartition, Long> cut) {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    /** Other processes that may run the same application. */
    public interface OtherProcesses {
        OtherProcesses NONE = sumOfEnds -> Set.of();

        /** Their tasks that had nothing left to do when the inputs' end offsets had this sum. Ends only grow, so it names them. */
        Set<String> idleTasks(long sumOfEnds);

        /** Tells them to stop. */
        default void dismiss() {}

        /** Returns once they have stopped. This process has stopped already. */
        default void awaitGone() {}
    }

    /** {@code progress} hears the share that is done, and may throw to stop the run. A later one goes on from there. */
    public void run(SchemaRegistry registry, int threads, DoubleConsumer progress) {
        run(registry, threads, OtherProcesses.NONE, progress);
    }

    /** Likewise, with help. */
    public void run(SchemaRegistry registry, int threads, OtherProcesses others, DoubleConsumer progress) {
        boolean done = false;
        while (!done) {
            CompletableFuture<Void> failure = new CompletableFuture<>();
            StreamsApplication application = launcher.startTemporary(
                    id, QualityTopology.build(registry, wiring), threads, failure::completeExceptionally);
            Map<TopicPartition, Long> quiet;
            try {
                quiet = awaitQuiet(application, others, failure, progress);
                others.dismiss();
            } finally {
                done = application.leave();
            }
            if (!done) {
                throw new IllegalStateException("the topologies did not stop in time");
            }
            others.awaitGone();
            // Stopping commits whatever was still on its way. If that was anything, it is input to a later stage.
            done = ends().equals(quiet);
        }
    }

    /** Where the application's inputs end now, as far as this run goes. */
    public Map<TopicPartition, Long> ends() {
        Map<TopicPartition, Long> ends = backlog.ends(backlog.inputs(id, QualityTopology.sources(wiring)));
        ends.replaceAll(cut::getOrDefault);
        return ends;
    }

    /** This process's tasks, if all input before {@code ends} is processed and they have no deferred work. Otherwise none. */
    public Set<String> idleTasks(StreamsApplication application, Map<TopicPartition, Long> ends) {
        Set<String> tasks = application.activeTaskIds();
        boolean idle = backlog.hasPassed(id, ends)
                && !application.hasDeferredWork(QualityTopology.CHORES)
                && application.activeTaskIds().equals(tasks);
        return idle ? tasks : Set.of();
    }

    public static long sum(Map<TopicPartition, Long> ends) {
        return ends.values().stream().mapToLong(Long::longValue).sum();
    }

    private Map<TopicPartition, Long> awaitQuiet(
            StreamsApplication application,
            OtherProcesses others,
            CompletableFuture<Void> failure,
            DoubleConsumer progress) {
        Map<TopicPartition, Long> before = Map.of();
        double share = 0;
        while (true) {
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
            failure.getNow(null);
            progress.accept(share);
            if (application.problem().isEmpty()) {
                Map<TopicPartition, Long> ends = ends();
                share = Math.max(share, 1 - backlog.lag(id, ends) / (1.0 + sum(ends)));
                if (ends.equals(before) && isQuiet(application, others, ends) && ends().equals(ends)) {
                    return ends;
                }
                before = ends;
            }
        }
    }

    private boolean isQuiet(StreamsApplication application, OtherProcesses others, Map<TopicPartition, Long> ends) {
        int tasks = application.subtopologies() * launcher.topics().partitions();
        Set<String> idle = new HashSet<>(idleTasks(application, ends));
        if (idle.size() < tasks && idle.size() == application.activeTaskIds().size()) {
            idle.addAll(others.idleTasks(sum(ends)));
        }
        return idle.size() == tasks;
    }
}
