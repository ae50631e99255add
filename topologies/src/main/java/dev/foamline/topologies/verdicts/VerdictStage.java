package dev.foamline.topologies.verdicts;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ShrinkageDay;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.flow.EventHandler;
import dev.foamline.topologies.flow.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.jspecify.annotations.Nullable;

/** Results, panels made and limits, brought together by panel, to the verdicts topic. */
public final class VerdictStage {
    private VerdictStage() {}

    public static void addTo(
            Flow flow,
            KStream<String, Change<ConductivityResult>> results,
            KStream<String, ShrinkageResult> shrinkage,
            KStream<String, PlantEvent> plant) {
        KStream<String, PanelUpdate> made = flow.read(Topics.PANEL_EVENTS, () -> VerdictStage::acceptPanel);
        KStream<String, PanelUpdate> limits = plant.filter((product, event) -> event.getProduct() != null)
                .mapValues(event ->
                        PanelUpdate.newBuilder().setLimits(event.getProduct()).build());

        KStream<String, Change<Verdict>> changes = results.flatMap(VerdictStage::byPanel)
                .merge(shrinkage.mapValues(VerdictStage::gauged))
                .merge(made)
                .merge(limits)
                // Limits go to every partition. That saves a hop, and leaves one writer for each verdict.
                .repartition(flow.repartitioned("by-panel", PanelUpdate.class, update -> update.getLimits() != null))
                .process(VerdictProcessor::new, Named.as("verdicts"), VerdictProcessor.addStores(flow));

        flow.write(changes.mapValues(Change::after), Topics.VERDICTS);
        flow.write(
                changes.filter((panel, change) -> isNews(change))
                        .mapValues((panel, change) -> HistoryEntry.newBuilder()
                                .setSubject(panel)
                                .setVerdict(change.after())
                                .build()),
                Topics.HISTORY);
    }

    private static void acceptPanel(String key, PanelEvent event, BiConsumer<String, PanelUpdate> out) {
        EventHandler.requireKey(key, "panel", event.getPanel());
        PanelProduced produced = event.getProduced();
        if (produced == null) {
            throw new IllegalArgumentException("the event is empty");
        }
        Ids.check("line", produced.getLine());
        Ids.check("product", produced.getProduct());
        out.accept(key, PanelUpdate.newBuilder().setProduced(produced).build());
    }

    /** A result that is corrected to another panel must leave the first. */
    private static List<KeyValue<String, PanelUpdate>> byPanel(String id, Change<ConductivityResult> change) {
        String was = panelOf(change.before());
        String is = panelOf(change.after());
        List<KeyValue<String, PanelUpdate>> updates = new ArrayList<>();
        if (was != null && !was.equals(is)) {
            updates.add(KeyValue.pair(
                    was, PanelUpdate.newBuilder().setResultRemoved(id).build()));
        }
        if (is != null) {
            updates.add(KeyValue.pair(
                    is, PanelUpdate.newBuilder().setConductivity(change.after()).build()));
        }
        return updates;
    }

    private static @Nullable String panelOf(@Nullable ConductivityResult result) {
        return result == null ? null : result.getTest().getPanel();
    }

    /** Without its fitted points, which no limit needs. */
    private static PanelUpdate gauged(@Nullable ShrinkageResult result) {
        if (result == null) {
            return PanelUpdate.newBuilder().setShrinkageRemoved(true).build();
        }
        List<ShrinkageDay> days = result.getDays().stream()
                .map(day -> ShrinkageDay.newBuilder(day).setPoints(List.of()).build())
                .toList();
        return PanelUpdate.newBuilder()
                .setShrinkage(ShrinkageResult.newBuilder(result).setDays(days).build())
                .build();
    }

    private static boolean isNews(Change<Verdict> change) {
        Verdict before = change.before();
        Verdict after = change.after();
        return after != null
                && (before == null
                        || before.getVerdict() != after.getVerdict()
                        || !Objects.equals(before.getLimitsVersion(), after.getLimitsVersion()));
    }
}
