package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.ChangeRequest;
import dev.foamline.services.readmodel.process.MaterialUse;
import dev.foamline.services.readmodel.process.PanelConditions;
import dev.foamline.services.readmodel.process.PredictionRecord;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.Context;
import java.util.List;

/** What the lines' signals say of panels: their conditions, the record of predictions, what changed, and which lots they had. */
record ProcessRoutes(ResultIndex index, PlantHistory plant) {
    void addTo(RouteTable routes) {
        routes.getJson("/api/panel-conditions/<id>", this::conditions);
        routes.getJson(
                "/api/prediction-records",
                request -> RecordJson.object()
                        .set(
                                "records",
                                RecordJson.of(PredictionRecord.all(
                                        index,
                                        RequestParameters.of(request, "line")
                                                .get("line")
                                                .map(Setting::text)
                                                .orElse(null)))));
        routes.getJson(
                "/api/changes",
                request -> RecordJson.value(ChangeRequest.answer(
                                index, plant, RequestParameters.of(request, ChangeRequest.KEYS.toArray(String[]::new)))
                        .changes()));
        routes.getJson(
                "/api/genealogy",
                request -> RecordJson.object()
                        .set(
                                "uses",
                                RecordJson.of(MaterialUse.of(
                                        index,
                                        plant,
                                        RequestParameters.of(request, "material-lot", "material", "lot")))));
    }

    private JsonNode conditions(Context request) {
        Verdict panel = Responses.find(index, IndexedTopic.VERDICTS, "panel", request.pathParam("id"));
        return RecordJson.value(PanelConditions.of(index, plant, panel)
                .orElse(new PanelConditions(panel.getPanel(), List.of(), List.of(), null)));
    }
}
