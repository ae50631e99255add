package dev.foamline.services.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes that read the index. */
final class Queries {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    private final Index index;

    Queries(Index index) {
        this.index = index;
    }

    JsonNode panel(Context request) {
        String id = request.pathParam("id");
        Verdict verdict = index.get(View.VERDICTS, id)
                .orElseThrow(() -> new NotFoundResponse("there is no panel " + BadInput.quote(id)));
        List<ConductivityResult> results =
                index.list(View.CONDUCTIVITY, new Query(id, null, null, LARGEST_PAGE)).items().stream()
                        .sorted(Comparator.comparing(ConductivityResult::getStartedAt)
                                .thenComparing(ConductivityResult::getSetPoint))
                        .toList();
        return Json.of(verdict)
                .<ObjectNode>set("conductivity", Json.of(results))
                .set("shrinkage", Json.value(index.get(View.SHRINKAGE, id).orElse(null)));
    }

    JsonNode panels(Context request) {
        return page("panels", View.VERDICTS, query(request, "verdict", Outcome.class));
    }

    JsonNode conductivity(Context request) {
        return page("results", View.CONDUCTIVITY, query(request, "status", ResultStatus.class));
    }

    JsonNode alerts(Context request) {
        return page("alerts", View.ALERTS, query(request, "state", AlertState.class));
    }

    JsonNode deadLetters(Context request) {
        return page("deadLetters", View.DEAD_LETTERS, query(parameters(request, List.of("limit", "after")), null));
    }

    /** These records are large, so a page holds fewer. */
    JsonNode studies(Context request, String name, View<?> view) {
        Query query = query(parameters(request, List.of("limit", "after")), null);
        return page(name, view, new Query(null, null, query.after(), Math.min(query.limit(), USUAL_PAGE)));
    }

    private JsonNode page(String name, View<?> view, Query query) {
        Query.Page<?> page = index.list(view, query);
        ObjectNode json = Json.object().set(name, Json.of(page.items()));
        return json.put("next", page.next() == null ? null : page.next().encode());
    }

    private static <E extends Enum<E>> Query query(Context request, String stateName, Class<E> states) {
        Setting parameters = parameters(request, List.of("limit", "after", "panel", stateName));
        List<E> known = Arrays.stream(states.getEnumConstants())
                .filter(state -> !state.name().equals("UNKNOWN"))
                .toList();
        return query(
                parameters, parameters.get(stateName).map(s -> s.choice(known)).orElse(null));
    }

    private static Query query(Setting parameters, @Nullable Enum<?> state) {
        return new Query(
                parameters.get("panel").map(Setting::text).orElse(null),
                state,
                parameters.get("after").map(s -> s.as(Query.Position::decode)).orElse(null),
                parameters.get("limit").map(s -> s.as(Queries::limit)).orElse(USUAL_PAGE));
    }

    private static int limit(String text) {
        if (!text.matches("[1-9]\\d{0,3}") || Integer.parseInt(text) > LARGEST_PAGE) {
            throw new IllegalArgumentException("expected a whole number from 1 to " + LARGEST_PAGE);
        }
        return Integer.parseInt(text);
    }

    /** A misspelt filter is refused: ignoring it would show panels that were not asked for. */
    static Setting parameters(Context request, List<String> allowed) {
        Map<String, String> given = new LinkedHashMap<>();
        request.queryParamMap().forEach((name, values) -> given.put(name, values.isEmpty() ? "" : values.get(0)));
        Setting parameters = Setting.ofParameters(given);
        parameters.allowOnly(allowed);
        return parameters;
    }
}
