package dev.foamline.ops.server.replay;

import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.schemas.stages.ReplayOrder;
import dev.foamline.schemas.stages.ReplayStep;
import dev.foamline.schemas.stages.ReplayWorkerReport;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's side of a {@link ReplayWorkLog}: the other processes that have joined a replay, if any. */
final class ReplayWorkers implements RunToCompletion.OtherProcesses, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReplayWorkers.class);

    /** The replay does not depend on a process that cannot start. */
    private static final Duration JOIN_TIMEOUT = Duration.ofSeconds(30);

    /** A process that was killed stays in the group for its session's timeout. */
    private static final Duration LEAVE_TIMEOUT = Duration.ofMinutes(4);

    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final ReplayContext context;
    private final ReplayTopics topics;
    private final String replay;
    private final ReplayWorkLog log;
    private final Map<String, ReplayWorkerReport> reports = new HashMap<>();
    private boolean computing;

    ReplayWorkers(ReplayContext context, ReplayTopics topics, String replay) {
        this.context = context;
        this.topics = topics;
        this.replay = replay;
        this.log = new ReplayWorkLog(context.cluster(), topics.prefix());
    }

    /** Says all that another process needs in order to take part, and lets those that are waiting begin. */
    void invite(Map<TopicPartition, Long> cut, ReplaySelection selection, ReplayExtent extent) {
        selection.forEachPageOfRules(
                rules -> log.write(order(ReplayStep.PREPARING).setRules(rules).build()));
        extent.forEachPage(
                ReplayExtent.Part.PANEL,
                panels ->
                        log.write(order(ReplayStep.PREPARING).setPanels(panels).build()));
        computing = true;
        log.write(order(ReplayStep.COMPUTING)
                .setCut(cut.entrySet().stream()
                        .collect(Collectors.toMap(end -> end.getKey().toString(), Map.Entry::getValue)))
                .setPartial(extent.exists())
                .build());
        if (!awaitEmpty(WaitingGroup.id(replay), JOIN_TIMEOUT)) {
            LOG.warn("replay {} begins without a process that was waiting for it", replay);
        }
    }

    @Override
    public Set<String> idleTasks(long sumOfEnds) {
        log.read(order -> {}, report -> reports.put(report.getWorker(), report));
        return reports.values().stream()
                .filter(report -> report.getSumOfEnds() == sumOfEnds)
                .flatMap(report -> report.getIdleTasks().stream())
                .collect(Collectors.toSet());
    }

    @Override
    public void dismiss() {
        if (computing) {
            computing = false;
            log.write(order(ReplayStep.OVER).build());
        }
    }

    @Override
    public void awaitGone() {
        if (!awaitEmpty(topics.application(), LEAVE_TIMEOUT)) {
            throw new IllegalStateException("a process that joined the replay did not stop; stop it, and resume");
        }
        reports.clear();
    }

    @Override
    public void close() {
        try (log) {
            dismiss();
        }
    }

    private boolean awaitEmpty(String group, Duration timeout) {
        long began = System.nanoTime();
        while (context.offsets().isRunning(group)) {
            if (System.nanoTime() - began > timeout.toNanos()) {
                return false;
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        return true;
    }

    private ReplayOrder.Builder order(ReplayStep step) {
        return ReplayOrder.newBuilder().setReplay(replay).setStep(step);
    }
}
