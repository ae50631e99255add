package dev.foamline.services.web.console;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.DesignResult;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.design.calculators.DesignCalculators;
import dev.foamline.services.design.saved.DesignRepository;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.PanelConditions;
import dev.foamline.services.readmodel.views.AffectedPanels;
import dev.foamline.services.readmodel.views.AgentHealth;
import dev.foamline.services.readmodel.views.InstrumentHealth;
import dev.foamline.services.readmodel.views.LineStatus;
import dev.foamline.services.readmodel.views.PlantCounts;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.UnplacedResults;
import dev.foamline.services.readmodel.views.WaitingName;
import dev.foamline.services.replay.ReplayDifference;
import dev.foamline.services.replay.ReplayService;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/** Reads what each page shows. The keys of a model are the parameters of its template. */
record PageModels(WebServices services, ResultIndex index, PlantHistory plant, ReplayService replays) {
    private static final int MAX_RECENT_ITEMS = 20;

    PageModels(WebServices services) {
        this(services, services.index(), services.plant(), services.replays());
    }

    Map<String, Object> overview(Context request) {
        return Map.of(
                "counts", PlantCounts.of(index),
                "lines", LineStatus.all(index, plant, services.problems().isEmpty()),
                "groups", AlertGroup.active(index));
    }

    Map<String, Object> alerts(Context request) {
        return Map.of("groups", AlertGroup.active(index), "found", list(ResultListing.ALERTS, request));
    }

    Map<String, Object> panels(Context request) {
        return Map.of("found", list(ResultListing.PANELS, request));
    }

    Map<String, Object> lots(Context request) {
        return Map.of("found", list(ResultListing.LOTS, request));
    }

    Map<String, Object> charts(Context request) {
        return Map.of(
                "charts",
                index.items(IndexedTopic.CHARTS, ResultListing.CHARTS.query(request.queryParamMap(), plant)),
                "declared",
                index.items(IndexedTopic.DECLARED, IndexQuery.ALL));
    }

    Map<String, Object> chart(Context request) {
        return Map.of("chart", find(IndexedTopic.CHARTS, "chart", request));
    }

    Map<String, Object> tests(Context request) {
        return Map.of(
                "running",
                index.items(
                        IndexedTopic.CONDUCTIVITY,
                        IndexQuery.ALL.where(IndexField.KIND, true).limit(100)),
                "finished",
                index.list(
                        IndexedTopic.CONDUCTIVITY,
                        ResultListing.CONDUCTIVITY
                                .query(
                                        RequestParameters.of(
                                                request,
                                                "instrument",
                                                "shift",
                                                "from",
                                                "until",
                                                "after",
                                                "panel",
                                                "purpose"),
                                        plant)
                                .where(IndexField.KIND, false)
                                .limit(MAX_RECENT_ITEMS)),
                "names",
                WaitingName.all(index, Instant.now()));
    }

    Map<String, Object> doubts(Context request) {
        return Map.of("unplaced", UnplacedResults.all(index), "panels", panelsInDoubt());
    }

    Map<String, Object> studies(Context request) {
        return Map.of(
                "studies",
                index.items(IndexedTopic.AGEING, IndexQuery.ALL.limit(50)),
                "faces",
                index.items(IndexedTopic.SHRINKAGE, IndexQuery.ALL.limit(50)),
                "curves",
                index.items(IndexedTopic.CURVES, IndexQuery.ALL.limit(50)));
    }

    Map<String, Object> ageing(Context request) {
        return Map.of("study", find(IndexedTopic.AGEING, "study", request));
    }

    Map<String, Object> curve(Context request) {
        return Map.of("curve", find(IndexedTopic.CURVES, "curve", request));
    }

    Map<String, Object> designs(Context request) {
        return Map.of(
                "designs",
                index.items(IndexedTopic.DESIGNS, IndexQuery.ALL),
                "catalogue",
                repository().catalogue());
    }

    Map<String, Object> design(Context request) {
        return Map.of(
                "draft",
                DesignPageModel.of(
                        repository(),
                        request.pathParam("kind"),
                        DesignCalculators.ofParameters(request.queryParamMap())));
    }

    Map<String, Object> instruments(Context request) {
        return Map.of(
                "instruments", InstrumentHealth.all(index, plant), "agents", AgentHealth.all(index, Instant.now()));
    }

    Map<String, Object> replays(Context request) {
        return Map.of("replays", replays.list());
    }

    Map<String, Object> audit(Context request) {
        return Map.of("found", list(ResultListing.AUDIT, request));
    }

    Map<String, Object> deadLetters(Context request) {
        return Map.of("found", list(ResultListing.DEAD_LETTERS, request));
    }

    Map<String, Object> alert(Context request) {
        Alert alert = find(IndexedTopic.ALERTS, "alert", request);
        return Map.of(
                "alert",
                alert,
                "held",
                AffectedPanels.of(index, alert)
                        .map(held -> index.list(IndexedTopic.VERDICTS, held.limit(200)))
                        .orElse(new IndexQuery.Page<>(List.of(), null)),
                "history",
                index.list(
                                IndexedTopic.HISTORY,
                                IndexQuery.ALL
                                        .where(IndexField.SOURCE, alert.getId())
                                        .limit(200))
                        .entries());
    }

    Map<String, Object> panel(Context request) {
        Verdict verdict = find(IndexedTopic.VERDICTS, "panel", request);
        IndexQuery own = IndexQuery.ALL.where(IndexField.PANEL, verdict.getPanel());
        return Map.of(
                "verdict",
                verdict,
                "results",
                index.items(IndexedTopic.CONDUCTIVITY, own.limit(100)),
                "tests",
                index.items(IndexedTopic.LAB_RESULTS, own.limit(30)),
                "face",
                index.get(IndexedTopic.SHRINKAGE, verdict.getPanel()),
                "history",
                index.list(IndexedTopic.HISTORY, own).entries(),
                "actions",
                index.items(IndexedTopic.ACTIONS, own.limit(100)),
                "conditions",
                PanelConditions.of(index, plant, verdict));
    }

    /** The newest of each kind. Those that could not be placed have a list of their own. */
    private List<Verdict> panelsInDoubt() {
        return index.values(IndexedTopic.VERDICTS, IndexField.KIND).stream()
                .filter(kind -> !kind.equals(DoubtKind.UNANNOUNCED.name()))
                .flatMap(kind -> index
                        .items(
                                IndexedTopic.VERDICTS,
                                IndexQuery.ALL.where(IndexField.KIND, kind).limit(MAX_RECENT_ITEMS))
                        .stream())
                .toList();
    }

    Map<String, Object> savedDesign(Context request) {
        DesignResult design = find(IndexedTopic.DESIGNS, "design", request);
        return Map.of(
                "design", design, "draft", DesignPageModel.of(repository(), design.getKind(), design.getSettings()));
    }

    private DesignRepository repository() {
        return new DesignRepository(index, plant);
    }

    Map<String, Object> lot(Context request) {
        Lot lot = find(IndexedTopic.LOTS, "lot", request);
        return Map.of(
                "lot",
                lot,
                "panels",
                index.list(
                        IndexedTopic.VERDICTS,
                        IndexQuery.ALL.where(IndexField.LOT, lot.getId()).limit(100)));
    }

    Map<String, Object> replay(Context request) {
        String name = request.pathParam("id");
        Map<ReplayDifference.Kind, List<ReplayDifference>> shown = new EnumMap<>(ReplayDifference.Kind.class);
        Replay replay = replays.get(name);
        EnumSet.allOf(ReplayDifference.Kind.class)
                .forEach(kind -> shown.put(kind, replays.differences(name, kind, 0, 200)));
        return Map.of("replay", replay, "shown", shown);
    }

    private <T extends SpecificRecord> IndexQuery.Page<T> list(ResultListing<T> listing, Context request) {
        return index.list(listing.view(), listing.query(request.queryParamMap(), plant));
    }

    private <T extends SpecificRecord> T find(IndexedTopic<T> view, String what, Context request) {
        return Responses.find(index, view, what, request.pathParam("id"));
    }
}
