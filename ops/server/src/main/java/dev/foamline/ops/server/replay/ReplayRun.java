package dev.foamline.ops.server.replay;

import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.ops.server.streams.RunToCompletion;
import dev.foamline.ops.server.streams.StreamsLauncher;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayStatus;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.topologies.flow.Wiring;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.ObjDoubleConsumer;
import org.apache.kafka.common.TopicPartition;

/** One replay from where it stands to its report. Each step can be done again after a crash. */
final class ReplayRun {
    private static final double PROGRESS_AFTER_COPY = 0.05;
    private static final double PROGRESS_AFTER_COMPUTING = 0.9;
    private static final Duration INDEX_WAIT = Duration.ofSeconds(1);

    private final ReplayContext context;
    private final ReplayFolder folder;
    private final Replay replay;
    private final ReplayPlan plan;
    private final ReplayTopics own;
    private final ObjDoubleConsumer<String> progress;

    /** {@code progress} hears what is being done and the share of the whole, and may throw to stop the run. */
    ReplayRun(ReplayContext context, ReplayFolder folder, ObjDoubleConsumer<String> progress) {
        this.context = context;
        this.folder = folder;
        this.replay = folder.state();
        this.plan = folder.plan();
        this.own = new ReplayTopics(context, replay.getTopicPrefix());
        this.progress = progress;
    }

    void run() {
        try (SqliteDatabase database = folder.database();
                SqliteDatabase values = folder.pairs()) {
            ReplaySelection selection = new ReplaySelection(database, replay.getScope(), plan.getRules());
            ReplayExtent extent = new ReplayExtent(values);
            ResultPairStore live = new ResultPairStore(values, context, doing("keeping the live results"));
            boolean begun = !live.rawEndOffsets().isEmpty();
            boolean partial = begun ? extent.exists() : !selection.isEverything() && !replay.getWholeHistory();
            // The broker makes the topics while the live topologies are waited for.
            CompletableFuture<Void> topics = CompletableFuture.runAsync(
                    () -> own.prepare(plan, partial), task -> new Thread(task, "replay's topics").start());
            try {
                if (!begun) {
                    OffsetSnapshot cut = OffsetSnapshot.take(
                            context.offsets(), doing("waiting for the live topologies to catch up"));
                    values.inTransaction(() -> database.inTransaction(() -> {
                        if (partial) {
                            findExtent(selection, extent, live);
                        } else {
                            live.keepAllLive(cut);
                            selection.choose(live);
                        }
                        live.keepCut(cut);
                    }));
                }
            } finally {
                topics.join();
            }
            if (partial && !extent.has(ReplayExtent.Part.COPIED, "")) {
                copy(extent, live);
                values.inTransaction(() -> {
                    markUnsettled(live);
                    extent.add(ReplayExtent.Part.COPIED, "");
                });
            }
            compute(live.rawEndOffsets(), selection, extent);
            compare(database, values, selection, extent);
        }
        own.deleteIntermediateTopics();
        ReplayFolder.remove(folder.scratchFolder());
    }

    private void findExtent(ReplaySelection selection, ReplayExtent extent, ResultPairStore live) {
        Runnable waiting = doing("waiting for the indexes to catch up");
        context.rawEvents().catchUp(waiting);
        while (!context.indexer().awaitCurrent(System.nanoTime() + INDEX_WAIT.toNanos())) {
            waiting.run();
        }
        OperatorHistory actions = new OperatorHistory(context.index().stream(IndexedTopic.ACTIONS, IndexQuery.ALL));
        ExtentBuilder builder = new ExtentBuilder(context, actions, extent, live);
        new ScopeSearch(context, actions, replay.getScope(), selection, builder).run();
        new OverrideReach(context, actions, extent, builder).add(plan, selection);
        builder.finish();
    }

    private void copy(ReplayExtent extent, ResultPairStore live) {
        Runnable copying = doing("copying the events of its scope");
        context.rawEvents().catchUp(copying);
        try (ExtentCopier copier = new ExtentCopier(context, own, extent, copying)) {
            copier.copy(live, plan, live.rawEndOffsets());
        }
    }

    /** The index gave live results as they were when it was asked, which may have been after the cut. */
    private void markUnsettled(ResultPairStore live) {
        if (live.markChangedSinceTheCut().contains(Topics.SAMPLES)) {
            // A copied sample may be newer than the cut, and the live panels around it may not have followed yet.
            OffsetSnapshot.take(context.offsets(), doing("waiting for the live topologies to catch up"));
            live.markChangedSinceTheCut();
        }
    }

    private void compute(Map<TopicPartition, Long> cut, ReplaySelection selection, ReplayExtent extent) {
        Wiring wiring = new ReplayWiring(
                own.prefix(),
                cut,
                selection::rule,
                extent.exists() ? panel -> extent.has(ReplayExtent.Part.PANEL, panel) : null);
        try (ReplayWorkers workers = new ReplayWorkers(context, own, replay.getName())) {
            workers.invite(cut, selection, extent);
            new RunToCompletion(
                            new StreamsLauncher(context.cluster(), context.topics(), folder.scratchFolder()),
                            context.offsets(),
                            own.application(),
                            wiring,
                            cut)
                    .run(
                            own.registry(),
                            replay.getThreads(),
                            workers,
                            share -> progress.accept(
                                    "computing",
                                    PROGRESS_AFTER_COPY + (PROGRESS_AFTER_COMPUTING - PROGRESS_AFTER_COPY) * share));
        }
    }

    private void compare(
            SqliteDatabase database, SqliteDatabase values, ReplaySelection selection, ReplayExtent extent) {
        ResultPairStore both =
                new ResultPairStore(values, context, () -> progress.accept("comparing", PROGRESS_AFTER_COMPUTING));
        Replay.Builder outcome = Replay.newBuilder(replay);
        Set<String> troubles = new TreeSet<>();
        values.inTransaction(() -> troubles.addAll(both.keepReplayed(own, extent)));
        database.inTransaction(() ->
                new ReplayComparison(both, selection, new ReplayReportStore(database)).fillOutcome(outcome, troubles));
        // The state must not reach the disk before the report that it promises.
        database.query("PRAGMA wal_checkpoint(FULL)", List.of(), row -> true);
        folder.save(unused -> outcome.setStatus(ReplayStatus.DONE).setDetail("").setProgress(1));
    }

    private Runnable doing(String what) {
        return () -> progress.accept(what, 0);
    }
}
