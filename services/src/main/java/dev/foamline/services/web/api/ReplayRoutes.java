package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Approval;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ReplayScope;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.replay.ReplayDifference;
import dev.foamline.services.replay.ReplayOverrides;
import dev.foamline.services.replay.ReplayService;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.Context;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starting, reading, applying and deleting replays. */
record ReplayRoutes(ReplayService replays, PlantHistory plant) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N} ._+-]{0,79}");
    private static final int PAGE_SIZE = 1000;

    void addTo(RouteTable routes) {
        routes.getJson("/api/replays", request -> RecordJson.object().set("replays", RecordJson.of(replays.list())));
        routes.getJson("/api/replays/{id}", request -> RecordJson.of(replays.get(name(request))));
        routes.getJson("/api/replays/{id}/differences", this::differences);
        routes.get("/api/replays/{id}/report.csv", this::csv);
        routes.post("/api/replays", UserRole.ENGINEER, this::start);
        routes.post(
                "/api/replays/{id}/resume", UserRole.ENGINEER, request -> RecordJson.of(replays.resume(name(request))));
        routes.post("/api/replays/{id}/apply", UserRole.ENGINEER, this::apply);
        routes.post(
                "/api/replays/{id}/delete", UserRole.ENGINEER, request -> RecordJson.of(replays.delete(name(request))));
    }

    private JsonNode start(Context request) {
        Setting body = OperatorActions.body(
                request,
                List.of("name", "from", "to", "lines", "instruments", "whole-history", "threads", "plant", "files"));
        String name = body.require("name").text().strip();
        if (!NAME.matcher(name).matches()) {
            throw body.require("name")
                    .problem(
                            "a replay's name has up to 80 letters, digits, spaces and . _ + -, and begins with a letter or digit");
        }
        Instant from = body.get("from").map(s -> s.instant(plant.zone())).orElse(null);
        Instant to = body.get("to").map(s -> s.instant(plant.zone())).orElse(null);
        if (from != null && to != null && !from.isBefore(to)) {
            throw body.require("to").problem("must be after from");
        }
        return RecordJson.of(replays.start(new ReplayService.Request(
                name,
                Optional.ofNullable(RouteTable.caller(request).name())
                        .or(() -> body.get("by").map(Setting::id))
                        .orElse("unnamed"),
                new ReplayScope(from, to, ids(body, "lines"), ids(body, "instruments")),
                body.get("whole-history").map(Setting::yesOrNo).orElse(false),
                body.get("threads").map(s -> s.wholeNumber(1, 16)).orElse(1),
                ReplayOverrides.fromRequest(body, plant.zone()))));
    }

    private JsonNode apply(Context request) {
        Setting body = OperatorActions.body(request, List.of("beyond-scope"));
        OperatorEvent who = OperatorActions.of(request, body, true).get().build();
        return RecordJson.of(replays.apply(
                new Approval(name(request), who.getAt(), who.getBy(), who.getReason()),
                body.get("beyond-scope").map(Setting::yesOrNo).orElse(false)));
    }

    private JsonNode differences(Context request) {
        Map<String, String> given = new HashMap<>();
        request.queryParamMap().forEach((key, values) -> given.put(key, values.isEmpty() ? "" : values.get(0)));
        Setting query = Setting.ofParameters(given);
        query.allowOnly("kind", "after", "limit");
        int limit = query.get("limit").map(s -> s.wholeNumber(1, PAGE_SIZE)).orElse(100);
        List<ReplayDifference> found = replays.differences(
                name(request),
                query.get("kind")
                        .map(s -> s.choice(EnumSet.allOf(ReplayDifference.Kind.class)))
                        .orElse(ReplayDifference.Kind.CHANGED),
                query.get("after").map(s -> s.wholeNumber(0, 999_999_999)).orElse(0),
                limit + 1);
        return RecordJson.object()
                .put(
                        "next",
                        found.size() > limit
                                ? String.valueOf(found.get(limit - 1).number())
                                : null)
                .set("differences", RecordJson.of(found.subList(0, Math.min(limit, found.size()))));
    }

    private void csv(Context request) throws IOException {
        String name = name(request);
        // An empty file would say that nothing differs.
        if (replays.get(name).getTopics().isEmpty()) {
            throw new BadInputException(
                    "replay " + BadInputException.quote(name) + " is not done, so it has no report yet");
        }
        DisplayUnits units = RequestParameters.units(request, plant);
        Stream<ReplayDifference> all = EnumSet.allOf(ReplayDifference.Kind.class).stream()
                .flatMap(kind -> Stream.iterate(
                                replays.differences(name, kind, 0, PAGE_SIZE),
                                page -> !page.isEmpty(),
                                page -> replays.differences(
                                        name, kind, page.get(page.size() - 1).number(), PAGE_SIZE))
                        .flatMap(List::stream));
        CsvResponseWriter.send(
                request,
                "replay",
                "quantity,id,panel,line,before,after,unit,change [%],reason",
                all.map(difference -> row(difference, units)),
                plant.zone());
    }

    private static List<@Nullable Object> row(ReplayDifference difference, DisplayUnits units) {
        Function<@Nullable Object, @Nullable Object> cell = side -> side instanceof Double value
                ? new BigDecimal(units.of(difference.measured().orElseThrow()).exact(value))
                : side;
        return Arrays.asList(
                difference.quantity(),
                difference.id(),
                difference.panel(),
                difference.line(),
                cell.apply(difference.before()),
                cell.apply(difference.after()),
                difference
                        .measured()
                        .map(property -> units.of(property).unit().symbol())
                        .orElse(null),
                Optional.ofNullable(difference.change())
                        .map(change -> new BigDecimal(Display.fixed(100 * change, 4)))
                        .orElse(null),
                units.text(difference.reason()));
    }

    private static List<String> ids(Setting body, String key) {
        return body.list(key).stream().map(Setting::id).distinct().toList();
    }

    private static String name(Context request) {
        return request.pathParam("id");
    }
}
