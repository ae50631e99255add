package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.Approval;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayApplied;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSize;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.sqlite.SqliteDatabase;
import dev.foamline.topologies.rules.plateaus.ReanalysisRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Sends a replay's overrides to the live topics. Sending them twice changes nothing, so one that fails can be done again. */
record ReplayApplier(ReplayContext context, ReplayFolder folder, Approval approval) {
    private static final int SOURCES_PER_PASS = 5000;
    private static final int MAX_EVENT_BYTES = 500_000;
    private static final int MAX_WORDS = 100;

    /** Returns what could not be applied. */
    List<String> apply() {
        Replay replay = folder.state();
        ReplayPlan plan = folder.plan();
        PlantHistory plantHistory = context.plant().catchUp();
        plan.getPlant().stream().filter(plantHistory::hasOvertaken).findFirst().ifPresent(event -> {
            throw new BadInputException(
                    "the " + (event.getProduct() == null ? "calibration" : "limits") + " of "
                            + BadInputException.quote(ReplayPlanner.key(event))
                            + " changed after this replay began, so its report no longer says what would happen; run a new one");
        });
        context.publisher()
                .publishAll(
                        Topics.PLANT_EVENTS,
                        ReplayPlanner::key,
                        plan.getPlant().stream()
                                .map(event -> PlantEvent.newBuilder(event)
                                        .setApproval(approval)
                                        .build())
                                .iterator());
        context.publisher()
                .publishAll(
                        Topics.OPERATOR_EVENTS,
                        ReplayPlanner::key,
                        plan.getActions().stream()
                                .map(event -> withApproval(OperatorEvent.newBuilder(event)))
                                .iterator());
        List<String> left = new ArrayList<>();
        try (SqliteDatabase database = folder.database()) {
            ReplaySelection selection = new ReplaySelection(database, replay.getScope(), plan.getRules());
            for (List<String> sources = selection.superseded("", SOURCES_PER_PASS);
                    !sources.isEmpty();
                    sources = selection.superseded(sources.get(sources.size() - 1), SOURCES_PER_PASS)) {
                supersede(sources, selection, left);
            }
        }
        context.publisher()
                .publish(
                        Topics.OPERATOR_EVENTS,
                        replay.getName(),
                        withApproval(OperatorEvent.newBuilder()
                                .setId(replay.getTopicPrefix())
                                .setReplayApplied(new ReplayApplied(
                                        replay.getName(),
                                        replay.getOverrides().stream()
                                                .limit(MAX_WORDS)
                                                .toList()))));
        return left;
    }

    /** From the readings as they are now, which may be more than the replay saw. */
    private void supersede(List<String> sources, ReplaySelection selection, List<String> left) {
        Map<String, ReanalysisRules.Rerun> reruns = new TreeMap<>();
        Map<String, Integer> partitions = new HashMap<>();
        sources.forEach(source -> reruns.put(source, new ReanalysisRules.Rerun(selection::rule)));
        context.rawEvents().catchUp(() -> {});
        RawEventFetch fetch = new RawEventFetch(context, Topics.INSTRUMENT_EVENTS);
        sources.forEach(fetch::addKey);
        RawEventDecoder decoder = new RawEventDecoder(context.registry());
        fetch.read(context.offsets().ends(List.of(Topics.INSTRUMENT_EVENTS.name())), record -> {
            ReanalysisRules.Rerun rerun = reruns.get(requireNonNullElse(record.key(), ""));
            if (rerun != null) {
                decoder.decode(Topics.INSTRUMENT_EVENTS, record)
                        .filter(event -> event.getSource().equals(record.key()))
                        .ifPresent(event -> {
                            partitions.putIfAbsent(event.getSource(), record.partition());
                            rerun.add(event);
                        });
            }
        });
        reruns.forEach((source, rerun) -> rerun.event(source, approval).ifPresent(event -> {
            if (AvroSize.of(event) > MAX_EVENT_BYTES) {
                left.add("source " + source + " has too many set points for one event, and keeps its live ones");
            } else {
                // Another client may place a key in another partition than ours would.
                context.publisher().publish(Topics.INSTRUMENT_EVENTS, partitions.get(source), source, event);
            }
        }));
    }

    private OperatorEvent withApproval(OperatorEvent.Builder event) {
        return event.setAt(approval.getAt())
                .setBy(approval.getBy())
                .setReason(approval.getReason())
                .build();
    }
}
