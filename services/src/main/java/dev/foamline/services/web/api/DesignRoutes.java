package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.schemas.DesignSaved;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.design.calculators.DesignAnswer;
import dev.foamline.services.design.calculators.DesignCalculator;
import dev.foamline.services.design.calculators.DesignCalculators;
import dev.foamline.services.design.saved.DesignRepository;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The routes that design, and that save designs. */
record DesignRoutes(DesignRepository desk, PlantHistory plant, EventSink publisher) {
    private static final int MAX_SAVED = 500;

    void addTo(RouteTable routes) {
        routes.getJson("/api/materials", request -> desk.catalogue().sheet().json());
        routes.getJson(
                "/api/design/{kind}",
                request -> solve(request, List.of()).sheet().toJson());
        routes.get(
                "/api/design-plots/{kind}",
                request -> PlotResponses.answer(
                        request,
                        solve(request, PlotResponses.PARAMETERS).sheet().figures(),
                        plant));
        routes.post("/api/designs", UserRole.ENGINEER, this::save);
        routes.post("/api/design-deletions", UserRole.ENGINEER, this::delete);
    }

    private DesignAnswer solve(Context request, List<String> others) {
        Map<String, String> settings = DesignCalculators.ofParameters(request.queryParamMap());
        others.forEach(settings::remove);
        return DesignCalculators.solve(kind(request.pathParam("kind")), settings, desk.catalogue());
    }

    /** The sizes that are chosen now are kept, so that later results are checked against what will be built. */
    private JsonNode save(Context request) {
        Setting body = OperatorActions.body(request, List.of("name", "kind", "settings"));
        String name = body.require("name").id();
        DesignCalculator kind = kind(body.require("kind").text());
        Map<String, String> settings =
                body.get("settings").map(DesignCalculators::asFlagValues).orElseGet(TreeMap::new);
        DesignAnswer answer = DesignCalculators.solve(kind, settings, desk.catalogue());
        settings.putAll(answer.chosenSizes());
        Set<String> saved = desk.saved().keySet();
        if (saved.size() >= MAX_SAVED && !saved.contains(name)) {
            throw new BadInputException("at most " + MAX_SAVED + " designs can be saved; delete one first");
        }
        publish(OperatorActions.of(request, body, false).get(), new DesignSaved(name, kind.id(), settings));
        return answer.sheet().toJson().put("name", name);
    }

    private JsonNode delete(Context request) {
        Setting body = OperatorActions.body(request, List.of("name"));
        String name = body.require("name").id();
        if (!desk.saved().containsKey(name)) {
            throw new BadInputException("there is no design " + BadInputException.quote(name));
        }
        return RecordJson.of(
                publish(OperatorActions.of(request, body, true).get(), new DesignSaved(name, null, Map.of())));
    }

    private OperatorEvent publish(OperatorEvent.Builder action, DesignSaved design) {
        OperatorEvent event = action.setDesignSaved(design).build();
        publisher.publish(Topics.OPERATOR_EVENTS, design.getName(), event);
        return event;
    }

    private static DesignCalculator kind(String id) {
        return DesignCalculators.find(id)
                .orElseThrow(() -> new NotFoundResponse("there is no kind " + BadInputException.quote(id) + "; "
                        + NameMatcher.suggest(
                                id,
                                DesignCalculators.ALL.stream()
                                        .map(DesignCalculator::id)
                                        .toList())));
    }
}
