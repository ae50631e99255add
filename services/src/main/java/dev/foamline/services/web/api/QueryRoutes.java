package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.AffectedPanels;
import dev.foamline.services.readmodel.views.AgentHealth;
import dev.foamline.services.readmodel.views.IdSearch;
import dev.foamline.services.readmodel.views.InstrumentHealth;
import dev.foamline.services.readmodel.views.LineStatus;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.reports.pdf.LotCertificate;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The routes that read the index. */
final class QueryRoutes {
    private final ResultIndex index;
    private final PlantHistory plant;

    QueryRoutes(ResultIndex index, PlantHistory plant) {
        this.index = index;
        this.plant = plant;
    }

    JsonNode page(ResultListing<?> listing, Context request) {
        IndexQuery.Page<? extends SpecificRecord> page =
                index.list(listing.view(), listing.query(request.queryParamMap(), plant));
        ObjectNode json = RecordJson.object();
        ArrayNode items = json.putArray(listing.field());
        for (IndexQuery.Entry<? extends SpecificRecord> entry : page.entries()) {
            ObjectNode item = RecordJson.of(entry.value());
            if (entry.value() instanceof HistoryEntry || entry.value() instanceof DeadLetter) {
                item.put("at", entry.written().toString());
            }
            items.add(item);
        }
        return json.put("next", page.next() == null ? null : page.next().encode());
    }

    JsonNode panel(Context request) {
        Verdict verdict = find(IndexedTopic.VERDICTS, "panel", request);
        List<ConductivityResult> results =
                index
                        .items(IndexedTopic.CONDUCTIVITY, IndexQuery.ALL.where(IndexField.PANEL, verdict.getPanel()))
                        .stream()
                        .sorted(Comparator.comparing(ConductivityResult::getStartedAt)
                                .thenComparing(ConductivityResult::getSetPoint))
                        .toList();
        return RecordJson.of(verdict)
                .<ObjectNode>set("conductivity", RecordJson.of(results))
                .set(
                        "shrinkage",
                        RecordJson.value(index.get(IndexedTopic.SHRINKAGE, verdict.getPanel())
                                .orElse(null)));
    }

    JsonNode alert(Context request) {
        Alert alert = find(IndexedTopic.ALERTS, "alert", request);
        return RecordJson.of(alert)
                .set(
                        "held",
                        RecordJson.of(AffectedPanels.of(index, alert).stream()
                                .flatMap(held -> index.items(IndexedTopic.VERDICTS, held).stream())
                                .map(Verdict::getPanel)
                                .toList()));
    }

    JsonNode search(Context request) {
        return RecordJson.value(IdSearch.of(
                index,
                ResultListing.settings(request.queryParamMap(), List.of("q"))
                        .require("q")
                        .id()));
    }

    JsonNode instruments() {
        Instant now = Instant.now();
        ObjectNode json = RecordJson.object();
        ArrayNode items = json.putArray("instruments");
        for (InstrumentHealth health : InstrumentHealth.all(index, plant)) {
            ObjectNode item = RecordJson.of(health.settings()).put("running", health.running());
            item.set("lastHeard", RecordJson.value(health.lastHeard()));
            item.set("lastCheck", RecordJson.value(health.lastCheck()));
            item.set(
                    "calibratedUntil",
                    RecordJson.value(health.calibratedUntil(now).orElse(null)));
            item.set("calibrations", RecordJson.of(health.calibrations()));
            items.add(item.<ObjectNode>set(
                    "charts",
                    RecordJson.of(
                            health.checks().stream().map(ChartResult::getId).toList())));
        }
        return json;
    }

    JsonNode agents() {
        Instant now = Instant.now();
        ObjectNode json = RecordJson.object();
        ArrayNode items = json.putArray("agents");
        AgentHealth.all(index, now)
                .forEach(agent -> items.add(RecordJson.of(agent.beat())
                        .put("heardAt", agent.heard().toString())
                        .put("silent", agent.isSilent(now))));
        return json;
    }

    /** {@code current} is false while results may be out of date. */
    JsonNode lines(boolean current) {
        ObjectNode json = RecordJson.object();
        ArrayNode items = json.putArray("lines");
        for (LineStatus line : LineStatus.all(index, plant, current)) {
            items.addObject()
                    .put("id", line.id())
                    .put("state", line.state())
                    .put("held", line.held())
                    .put("waiting", line.waiting())
                    .put("openAlerts", line.openAlerts())
                    .put("doubts", line.doubts())
                    .put("chartsOutOfControl", line.chartsOutOfControl())
                    .put("latestPanel", line.latest().map(Verdict::getPanel).orElse(null))
                    .set("sample", RecordJson.value(line.sample().orElse(null)));
        }
        return json;
    }

    ObjectNode plant() {
        return RecordJson.of(plant.site())
                .set(
                        "products",
                        RecordJson.of(plant.products().stream()
                                .flatMap(product -> plant.versions(product).stream())
                                .toList()));
    }

    void certificate(Context request) {
        byte[] pdf = LotCertificate.of(
                        index, find(IndexedTopic.LOTS, "lot", request).getId(), plant.zone())
                .orElseThrow(() -> new ServiceUnavailableResponse("this lot is changing just now; try again shortly"))
                .pdf(Instant.now(), RouteTable.caller(request).name(), RequestParameters.units(request, plant));
        request.contentType("application/pdf").result(pdf);
    }

    <T extends SpecificRecord> T find(IndexedTopic<T> view, String what, Context request) {
        return Responses.find(index, view, what, request.pathParam("id"));
    }
}
