package dev.foamline.ops.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.Approval;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayApplied;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.topics.TopicReader;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.UnreadableValue;
import dev.foamline.services.plant.PlantLedger;
import dev.foamline.services.sqlite.Database;
import dev.foamline.topologies.plateaus.Reanalyses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Sends a replay's overrides to the live topics. Sending them twice changes nothing, so one that fails can be done again. */
record Adoption(Workshop shop, ReplayFolder folder, Approval approval) {
    private static final int SOURCES_IN_A_PASS = 5000;
    private static final int LARGEST_EVENT = 500_000;
    private static final int MOST_WORDS = 100;

    /** Returns what could not be applied. */
    List<String> apply() {
        Replay replay = folder.state();
        ReplayPlan plan = folder.plan();
        PlantLedger ledger = shop.plant().catchUp();
        plan.getPlant().stream().filter(ledger::hasOvertaken).findFirst().ifPresent(event -> {
            throw new BadInput(
                    "the " + (event.getProduct() == null ? "calibration" : "limits") + " of "
                            + BadInput.quote(Plans.key(event))
                            + " changed after this replay began, so its report no longer says what would happen; run a new one");
        });
        shop.publisher()
                .publishAll(
                        Topics.PLANT_EVENTS,
                        Plans::key,
                        plan.getPlant().stream()
                                .map(event -> PlantEvent.newBuilder(event)
                                        .setApproval(approval)
                                        .build())
                                .iterator());
        shop.publisher()
                .publishAll(
                        Topics.OPERATOR_EVENTS,
                        Plans::key,
                        plan.getActions().stream()
                                .map(event -> approved(OperatorEvent.newBuilder(event)))
                                .iterator());
        List<String> left = new ArrayList<>();
        try (Database database = folder.database()) {
            Selection selection = new Selection(database, replay.getScope(), plan.getRules());
            for (List<String> sources = selection.superseded("", SOURCES_IN_A_PASS);
                    !sources.isEmpty();
                    sources = selection.superseded(sources.get(sources.size() - 1), SOURCES_IN_A_PASS)) {
                supersede(sources, selection, left);
            }
        }
        shop.publisher()
                .publish(
                        Topics.OPERATOR_EVENTS,
                        replay.getName(),
                        approved(OperatorEvent.newBuilder()
                                .setId(replay.getTopicPrefix())
                                .setReplayApplied(new ReplayApplied(
                                        replay.getName(),
                                        replay.getOverrides().stream()
                                                .limit(MOST_WORDS)
                                                .toList()))));
        return left;
    }

    /** From the readings as they are now, which may be more than the replay saw. */
    private void supersede(List<String> sources, Selection selection, List<String> left) {
        Map<String, Reanalyses.Rerun> reruns = new TreeMap<>();
        Map<String, Integer> partitions = new HashMap<>();
        sources.forEach(source -> reruns.put(source, new Reanalyses.Rerun(selection::rule)));
        AvroDeserializer<InstrumentEvent> events = new AvroDeserializer<>(InstrumentEvent.class, shop.registry());
        TopicReader.readAll(shop.cluster().connection(), Topics.INSTRUMENT_EVENTS.name(), record -> {
            Reanalyses.Rerun rerun = reruns.get(requireNonNullElse(record.key(), ""));
            if (rerun != null) {
                try {
                    Optional.ofNullable(events.deserialize(record.topic(), record.headers(), record.value()))
                            .filter(event -> event.getSource().equals(record.key()))
                            .ifPresent(event -> {
                                partitions.putIfAbsent(event.getSource(), record.partition());
                                rerun.add(event);
                            });
                } catch (UnreadableValue deadLetter) {
                    // As it was live.
                }
            }
        });
        reruns.forEach((source, rerun) -> rerun.event(source, approval).ifPresent(event -> {
            if (AvroSerializer.sizeOf(event) > LARGEST_EVENT) {
                left.add("source " + source + " has too many set points for one event, and keeps its live ones");
            } else {
                // Another client may place a key in another partition than ours would.
                shop.publisher().publish(Topics.INSTRUMENT_EVENTS, partitions.get(source), source, event);
            }
        }));
    }

    private OperatorEvent approved(OperatorEvent.Builder event) {
        return event.setAt(approval.getAt())
                .setBy(approval.getBy())
                .setReason(approval.getReason())
                .build();
    }
}
