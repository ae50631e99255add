package dev.foamline.ops.replay;

import dev.foamline.ops.streams.Completion;
import dev.foamline.ops.streams.Cut;
import dev.foamline.ops.streams.Launcher;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayStatus;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.services.sqlite.Database;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjDoubleConsumer;
import org.apache.kafka.common.TopicPartition;

/** One replay from where it stands to its report. Each step can be done again after a crash. */
record ReplayRun(Workshop shop, ReplayFolder folder) {
    private static final double KEPT = 0.05;
    private static final double COMPUTED = 0.9;

    /** {@code progress} hears what is being done and the share of the whole, and may throw to stop the run. */
    void run(ObjDoubleConsumer<String> progress) {
        Replay replay = folder.state();
        ReplayPlan plan = folder.plan();
        ReplayTopics own = new ReplayTopics(shop, replay.getTopicPrefix());
        try (Database database = folder.database();
                Database values = folder.pairs()) {
            Selection selection = new Selection(database, replay.getScope(), plan.getRules());
            Pairs live = new Pairs(values, shop, () -> progress.accept("keeping the live results", 0));
            if (live.cut().isEmpty()) {
                Cut cut = Cut.take(
                        shop.backlog(), () -> progress.accept("waiting for the live topologies to catch up", 0));
                values.inTransaction(() -> {
                    live.keepLive(cut);
                    database.inTransaction(() -> selection.choose(live));
                });
            }
            own.prepare(plan);
            Map<TopicPartition, Long> cut = live.cut();
            new Completion(
                            new Launcher(shop.cluster(), shop.topics(), folder.workings()),
                            shop.backlog(),
                            own.application(),
                            own.wiring(cut, selection::rule),
                            cut)
                    .run(
                            own.registry(),
                            replay.getThreads(),
                            share -> progress.accept("computing", KEPT + (COMPUTED - KEPT) * share));

            Pairs both = new Pairs(values, shop, () -> progress.accept("comparing", COMPUTED));
            Replay.Builder outcome = Replay.newBuilder(replay);
            Set<String> troubles = new TreeSet<>();
            values.inTransaction(() -> troubles.addAll(both.keepReplayed(own)));
            database.inTransaction(() -> new Comparison(both, selection, new Report(database)).into(outcome, troubles));
            // The state must not reach the disk before the report that it promises.
            database.query("PRAGMA wal_checkpoint(FULL)", List.of(), row -> true);
            folder.save(
                    unused -> outcome.setStatus(ReplayStatus.DONE).setDetail("").setProgress(1));
        }
        own.deleteWorkings();
        ReplayFolder.remove(folder.workings());
    }
}
