package dev.foamline.services.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.measurements.TableKind;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.http.LoopbackServer;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.View;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.ServiceUnavailableResponse;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes, and how their errors are answered: always as {@code {"error": "cause"}}. */
public final class Api {
    private static final Logger LOG = LoggerFactory.getLogger(Api.class);

    private final Index index;
    private final Health health;
    private final Queries queries;
    private final Imports imports;
    private final Namings namings;
    private final Studies studies;
    private final Entries entries;

    /** The state of the parts that process events. */
    public interface Health {
        /** Why events are not being processed. Empty if they are. */
        List<String> problems();

        /** Until then the index could say that a panel does not exist when it does. */
        boolean isIndexReady();
    }

    public Api(Index index, Health health, Imports imports, EventPublisher publisher, Checks checks) {
        this.studies = new Studies(index);
        this.entries = new Entries(index, publisher, checks);
        this.index = index;
        this.health = health;
        this.queries = new Queries(index);
        this.imports = imports;
        this.namings = new Namings(publisher);
    }

    public LoopbackServer serve(int port) {
        return new LoopbackServer(port, config -> {
            config.http.prefer405over404 = true;
            imports.limit(config.jetty.multipartConfig);
            config.routes.get("/", Api::contents);
            config.routes.get(
                    "/openapi.yaml",
                    request -> request.contentType("text/plain; charset=utf-8")
                            .result(requireNonNull(Api.class.getResourceAsStream("openapi.yaml"))));
            config.routes.get("/health", this::health);
            config.routes.get("/api/panels", indexed(queries::panels));
            config.routes.get("/api/panels/<id>", indexed(queries::panel));
            config.routes.get("/api/conductivity", indexed(queries::conductivity));
            config.routes.get("/api/alerts", indexed(queries::alerts));
            config.routes.get("/api/dead-letters", indexed(queries::deadLetters));
            config.routes.post(
                    "/api/imports/conductivity", request -> Json.answer(request, imports.conductivity(request)));
            config.routes.post("/api/tests", request -> Json.answer(request, namings.name(request)));
            studyRoutes(config.routes);
            config.routes.exception(HttpResponseException.class, Api::fail);
            config.routes.exception(Exception.class, Api::fail);
        });
    }

    private void studyRoutes(RoutesConfig routes) {
        routes.get("/api/ageing", indexed(request -> queries.studies(request, "studies", View.AGEING)));
        routes.get("/api/ageing/<id>", indexed(studies::ageing));
        routes.get("/api/shrinkage", indexed(request -> queries.studies(request, "shrinkage", View.SHRINKAGE)));
        routes.get("/api/shrinkage/<id>", indexed(studies::shrinkage));
        routes.get("/api/curves", indexed(request -> queries.studies(request, "curves", View.CURVES)));
        routes.get("/api/curves/<id>", indexed(studies::curve));
        routes.get("/api/curve-comparison", indexed(studies::comparison));
        routes.get("/api/pinned-curves/<id>", whenIndexed(studies::pinnedCurve));
        routes.get("/api/plots/{kind}/<id>", whenIndexed(studies::plot));
        routes.get("/api/reports/ageing/<id>", whenIndexed(studies::report));
        for (TableKind kind : TableKind.values()) {
            routes.post(
                    "/api/imports/" + Json.symbol(kind), request -> Json.answer(request, imports.table(kind, request)));
        }
        routes.post("/api/gauge-points", request -> Json.answer(request, entries.gaugePoint(request)));
        routes.post("/api/retractions", indexed(entries::retract));
    }

    private Handler indexed(Function<Context, JsonNode> query) {
        return whenIndexed(request -> Json.answer(request, query.apply(request)));
    }

    private Handler whenIndexed(Handler route) {
        return request -> {
            if (!health.isIndexReady()) {
                throw new ServiceUnavailableResponse("the index is catching up; try again shortly");
            }
            route.handle(request);
        };
    }

    private static void contents(Context request) {
        ObjectNode links = Json.object();
        for (String path : List.of(
                "health",
                "api/panels",
                "api/conductivity",
                "api/ageing",
                "api/shrinkage",
                "api/curves",
                "api/alerts",
                "api/dead-letters",
                "openapi.yaml")) {
            links.put(path, "http://" + request.host() + "/" + path);
        }
        Json.answer(request, Json.object().put("name", "Foamline").set("links", links));
    }

    private void health(Context request) {
        List<String> problems = health.problems();
        request.status(problems.isEmpty() ? 200 : 503);
        Json.answer(
                request,
                Json.object()
                        .put("status", problems.isEmpty() ? "up" : "down")
                        .put("deadLetters", index.count(View.DEAD_LETTERS))
                        .set("problems", Json.of(problems)));
    }

    private static void fail(Exception cause, Context request) {
        String message = cause.getMessage();
        if (cause instanceof HttpResponseException refusal) {
            request.status(refusal.getStatus());
        } else if (cause instanceof BadInput) {
            request.status(400);
        } else if (cause instanceof EventPublisher.NotStored || cause instanceof RegistryException) {
            request.status(503);
        } else {
            LOG.error("{} {} failed", request.method(), request.path(), cause);
            request.status(500);
            message = "the server failed; its log has the cause";
        }
        Json.answer(request, Json.object().put("error", message));
    }
}
