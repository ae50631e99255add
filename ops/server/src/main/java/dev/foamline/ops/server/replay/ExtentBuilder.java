package dev.foamline.ops.server.replay;

import static dev.foamline.services.readmodel.index.IndexQuery.ALL;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.PanelIds;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Adds panels and sources to an extent, each with all that its results depend on, and keeps their live results for the comparison. */
final class ExtentBuilder {
    private final ResultIndex index;
    private final RawEventIndex rawEvents;
    private final OperatorHistory actions;
    private final ReplayExtent extent;
    private final ResultPairStore live;
    private final Set<TestNamed> namesFollowed = new HashSet<>();
    private final Map<String, Integer> panelsOfLots = new HashMap<>();

    ExtentBuilder(ReplayContext context, OperatorHistory actions, ReplayExtent extent, ResultPairStore live) {
        this.index = context.index();
        this.rawEvents = context.rawEvents();
        this.actions = actions;
        this.extent = extent;
        this.live = live;
    }

    void addPanel(String panel) {
        if (!extent.has(ReplayExtent.Part.PANEL, panel)) {
            List<Verdict> similar = similarTo(panel);
            similar.forEach(verdict -> addOnePanel(verdict.getPanel(), verdict));
            addOnePanel(panel, null);
        }
    }

    /** The live verdicts of a panel and of those whose ids are like its own. A sample of one may hold another. */
    List<Verdict> similarTo(String panel) {
        return index.stream(IndexedTopic.VERDICTS, ALL.where(IndexField.PANEL, PanelIds.similarityKey(panel)))
                .toList();
    }

    List<ConductivityResult> resultsOf(IndexField facet, String id) {
        return index.stream(IndexedTopic.CONDUCTIVITY, ALL.where(facet, id)).toList();
    }

    /** The live results that a name for one test chooses among. */
    List<ConductivityResult> candidatesFor(TestNamed naming) {
        return index.stream(
                        IndexedTopic.CONDUCTIVITY,
                        ALL.where(IndexField.INSTRUMENT, naming.getInstrument())
                                .from(naming.getFrom())
                                .until(naming.getUntil()))
                .toList();
    }

    /** Adds the source of a result that must come out right. */
    void addSourceOf(ConductivityResult result) {
        addSource(result.getProvenance().getSource());
        actions.waitingNamesIn(result.getProvenance().getInstrument(), result.getStartedAt(), result.getStartedAt())
                .forEach(this::addRivals);
    }

    /** Adds the tests among which a name chooses. */
    void addRivals(TestNamed naming) {
        if (namesFollowed.isEmpty()) {
            actions.retractedSources().forEach(this::addSource);
        }
        if (namesFollowed.add(naming)) {
            candidatesFor(naming)
                    .forEach(result -> addSource(result.getProvenance().getSource()));
        }
    }

    void addTable(String source) {
        extent.add(ReplayExtent.Part.TABLE, source);
    }

    /** Keeps the live results that are not of one panel or source, if the extent covers them. Call it last. */
    void finish() {
        panelsOfLots.forEach((id, panels) -> index.get(IndexedTopic.LOTS, id)
                .filter(lot -> lot.getPanels() == panels)
                .ifPresent(lot -> {
                    extent.add(ReplayExtent.Part.LOT, id);
                    live.keepLive(Topics.LOTS, id, lot);
                }));
        keepCovered(IndexedTopic.CHARTS, ChartResult::getId);
        keepCovered(IndexedTopic.DECLARED, DeclaredResult::getProduct);
        keepCovered(IndexedTopic.AGEING, AgeingResult::getStudy);
        keepCovered(IndexedTopic.CURVES, ConductivityCurveResult::getId);
        extent.add(ReplayExtent.Part.FOUND, "");
    }

    private void addOnePanel(String panel, @Nullable Verdict verdict) {
        if (!extent.add(ReplayExtent.Part.PANEL, panel)) {
            return;
        }
        if (verdict != null) {
            live.keepLive(Topics.VERDICTS, panel, verdict);
            Optional.ofNullable(verdict.getLot()).ifPresent(lot -> panelsOfLots.merge(lot, 1, Integer::sum));
        }
        List<ConductivityResult> results = resultsOf(IndexField.PANEL, panel);
        results.forEach(this::addSourceOf);
        actions.waitingNamesOf(panel).forEach(this::addRivals);
        List<String> tables = Stream.concat(
                        rawEvents.tablesOf(panel).stream(), actions.sourcesAssignedTo(panel).stream())
                .toList();
        tables.forEach(this::addTable);
        if (!tables.isEmpty()) {
            index.get(IndexedTopic.SHRINKAGE, panel).ifPresent(face -> live.keepLive(Topics.SHRINKAGE, panel, face));
            index.stream(IndexedTopic.LAB_RESULTS, ALL.where(IndexField.PANEL, panel))
                    .forEach(test -> live.keepLive(Topics.LAB_RESULTS, test.getId(), test));
        }
        // Most panels have nothing of their own.
        if (!tables.isEmpty()
                || !results.isEmpty()
                || (verdict != null && !verdict.getDoubts().isEmpty())) {
            index.stream(IndexedTopic.SAMPLES, ALL.where(IndexField.PANEL, panel))
                    .forEach(sample -> live.keepLive(Topics.SAMPLES, sample.getId(), sample));
        }
    }

    private void addSource(String source) {
        if (extent.add(ReplayExtent.Part.SOURCE, source)) {
            resultsOf(IndexField.SOURCE, source)
                    .forEach(result -> live.keepLive(Topics.CONDUCTIVITY, result.getId(), result));
        }
    }

    private <T extends SpecificRecord> void keepCovered(IndexedTopic<T> view, Function<T, String> key) {
        index.stream(view, ALL.limit(100))
                .filter(extent::covers)
                .forEach(result -> live.keepLive(view.topic(), key.apply(result), result));
    }
}
