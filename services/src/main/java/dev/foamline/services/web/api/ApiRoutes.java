package dev.foamline.services.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.schemas.AlertVerb;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.services.alerting.AlertQueries;
import dev.foamline.services.alerting.delivery.DeliveryService;
import dev.foamline.services.design.saved.DesignRepository;
import dev.foamline.services.health.HealthProblem;
import dev.foamline.services.health.PipelineHealth;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plantfile.PlantFileWatcher;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.DueTest;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.UnplacedResults;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.ServiceUnavailableResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The routes for programs. The console calls them too, for all that changes anything. */
public final class ApiRoutes {
    private static final Duration CERTIFICATE_TIMEOUT = Duration.ofSeconds(15);

    private final WebServices services;
    private final EventSink sink;
    private final ResultIndex index;
    private final PlantFileWatcher plant;
    private final DeliveryService deliveries;
    private final PipelineHealth health;
    private final QueryRoutes queries;
    private final StudyRoutes studies;
    private final CsvExports exports;
    private final UploadRoutes uploads;
    private final ManualEntryRoutes entries;
    private final TestNamingRoutes namings;
    private final RetractionRoutes retractions;
    private final AssignmentRoutes assignments;
    private final DecisionRoutes decisions;
    private final PlantMetrics metrics;
    private final ReplayRoutes replays;
    private final DesignRoutes designs;

    /** {@code scratch} is a folder for uploads while they are read. */
    public ApiRoutes(WebServices services, EventPublisher publisher, InputChecks checks, Path scratch) {
        this(services, EventSink.of(publisher), checks, scratch);
    }

    ApiRoutes(WebServices services, EventSink sink, InputChecks checks, Path scratch) {
        this.services = services;
        this.sink = sink;
        this.index = services.index();
        this.plant = services.plantFile();
        this.deliveries = services.deliveries();
        this.health = services.health();
        this.replays = new ReplayRoutes(services.replays(), plant.ledger());
        this.queries = new QueryRoutes(index, plant.ledger());
        this.designs = new DesignRoutes(new DesignRepository(index, plant.ledger()), plant.ledger(), sink);
        this.studies = new StudyRoutes(index, plant.ledger());
        this.exports = new CsvExports(index, plant.ledger());
        this.uploads = new UploadRoutes(
                new FileImports(sink, plant.ledger(), checks, new ImportWarnings(index, plant.ledger())), scratch);
        this.entries = new ManualEntryRoutes(sink, plant.ledger(), checks, new ImportWarnings(index, plant.ledger()));
        this.namings = new TestNamingRoutes(sink, plant.ledger(), index);
        this.assignments = new AssignmentRoutes(index, plant.ledger(), sink);
        this.retractions = new RetractionRoutes(index, sink);
        this.decisions = new DecisionRoutes(index, sink, plant.ledger());
        this.metrics = new PlantMetrics(index, deliveries, health);
    }

    public void limit(JavalinConfig config) {
        config.http.maxRequestSize = 1 << 20;
        uploads.limit(config.jetty.multipartConfig);
    }

    public void addTo(RouteTable routes) {
        routes.open(
                HandlerType.GET,
                "/health",
                request -> health(request, routes.identify(request).isPresent()));
        routes.get(
                "/openapi.yaml",
                request -> request.contentType("text/plain; charset=utf-8")
                        .result(OpenApiDocument.of(ResultListing.of(index.topics()))
                                .toYaml()
                                .getBytes(UTF_8)));
        routes.withoutIndex(HandlerType.GET, "/metrics", UserRole.VIEWER, metrics::answer);
        routes.onEveryAnswer(request -> Optional.of(health.delay())
                .filter(delay -> !delay.isZero())
                .ifPresent(delay -> request.header("Foamline-Delay", String.valueOf(delay.toSeconds()))));
        addReadRoutes(routes);
        addWriteRoutes(routes);
        replays.addTo(routes);
        designs.addTo(routes);
        new SettingsRoutes(plant.recorder()).addTo(routes);
        new AccountRoutes(services.accounts(), sink).addTo(routes);
        new ReceiverRoutes(services, sink).addTo(routes);
        new HistoryRoutes(services, sink).addTo(routes);
        new ReportRoutes(services).addTo(routes);
        new ProcessRoutes(index, plant.ledger()).addTo(routes);
    }

    private void addReadRoutes(RouteTable routes) {
        ResultListing.of(index.topics()).forEach(listing -> addListing(routes, listing));
        routes.getJson("/api/panels/<id>", queries::panel);
        routes.getJson("/api/alerts/<id>", queries::alert);
        routes.getJson(
                "/api/unplaced",
                request -> RecordJson.object().set("unplaced", RecordJson.of(UnplacedResults.all(index))));
        routes.getJson("/api/waiting-names", request -> namings.waiting());
        routes.getJson("/api/instruments", request -> queries.instruments());
        routes.getJson(
                "/api/lines", request -> queries.lines(services.problems().isEmpty()));
        routes.getJson(
                "/api/due-tests",
                request -> RecordJson.object()
                        .set("tests", RecordJson.of(DueTest.all(index, plant.ledger(), null, Instant.now()))));
        routes.getJson("/api/setup", request -> RecordJson.object().set("steps", RecordJson.of(services.setupSteps())));
        routes.getJson("/api/agents", request -> queries.agents());
        routes.getJson("/api/search", queries::search);
        routes.getJson(
                "/api/plant",
                request -> queries.plant()
                        .put("problem", plant.problem().orElse(null))
                        .set("receivers", RecordJson.of(deliveries.statuses())));
        routes.get("/api/exports/{kind}", exports::csv);
        routes.get("/api/certificates/<id>", this::certificate);
        routes.getJson("/api/curves/<id>", studies::curve);
        routes.getJson("/api/curve-comparison", studies::comparison);
        routes.get("/api/pinned-curves/<id>", studies::pinnedCurve);
        routes.get("/api/plots/{kind}/<id>", studies::plot);
        routes.get("/api/reports/ageing/<id>", studies::report);
    }

    private void addListing(RouteTable routes, ResultListing<?> listing) {
        String path = "/api/" + listing.route();
        routes.getJson(path, request -> queries.page(listing, request));
        String itemName = listing.itemName();
        if (itemName != null) {
            routes.getJson(path + "/<id>", request -> RecordJson.of(queries.find(listing.view(), itemName, request)));
        }
    }

    private void addWriteRoutes(RouteTable routes) {
        Map.<String, Function<Context, JsonNode>>of(
                        "/api/imports/{kind}",
                        request -> uploads.take(request, true),
                        "/api/gauge-points",
                        entries::gaugePoint,
                        "/api/measurements",
                        entries::value)
                .forEach((path, store) -> routes.withoutIndex(
                        HandlerType.POST,
                        path,
                        UserRole.OPERATOR,
                        request -> Responses.json(request, store.apply(request))));
        routes.post("/api/previews/{kind}", UserRole.OPERATOR, request -> uploads.take(request, false));
        routes.post("/api/columns/{kind}", UserRole.OPERATOR, uploads::columns);
        routes.post("/api/measurement-edits", UserRole.OPERATOR, entries::edit);
        routes.post("/api/retests", UserRole.OPERATOR, new RetestRoutes(index, sink)::order);
        routes.post("/api/decisions", UserRole.OPERATOR, new SelectionRoutes(index, plant.ledger(), sink)::decide);
        routes.post("/api/tests", UserRole.OPERATOR, namings::name);
        routes.post("/api/waiting-names/cancel", UserRole.OPERATOR, namings::cancel);
        routes.post("/api/assignments", UserRole.OPERATOR, assignments::assign);
        routes.post("/api/panels/accept", UserRole.ENGINEER, decisions::accept);

        Map.of("release", Disposition.RELEASED, "scrap", Disposition.SCRAPPED, "hold", Disposition.HELD)
                .forEach((verb, disposition) -> routes.post(
                        "/api/panels/" + verb, UserRole.OPERATOR, request -> decisions.dispose(request, disposition)));
        ResultListing.known(AlertVerb.class)
                .forEach(verb -> routes.post(
                        "/api/alerts/" + RecordJson.symbol(verb),
                        UserRole.OPERATOR,
                        request -> decisions.answer(request, verb)));
        routes.post("/api/retractions", UserRole.ENGINEER, retractions::retract);
        routes.post("/api/baselines", UserRole.ENGINEER, decisions::newBaseline);
    }

    /** A failure that has not been processed would be missing from it. */
    private void certificate(Context request) {
        List<HealthProblem> problems = health.problems();
        if (!problems.isEmpty()) {
            throw new ServiceUnavailableResponse("no certificate is issued while results may be out of date: "
                    + problems.get(0).message());
        }
        if (!health.awaitCurrent(CERTIFICATE_TIMEOUT)) {
            throw new ServiceUnavailableResponse(
                    "no certificate is issued while results are behind; try again shortly");
        }
        queries.certificate(request);
    }

    /** A probe needs no account, and learns only the status. */
    private void health(Context request, boolean known) {
        List<HealthProblem> problems = health.problems();
        ObjectNode json = health.toJson(problems, known);
        if (known) {
            json.put("deadLetters", index.count(IndexedTopic.DEAD_LETTERS, IndexQuery.ALL))
                    .put("plantFile", plant.problem().orElse(null))
                    .set(
                            "unjudged",
                            RecordJson.of(
                                    index.stream(IndexedTopic.CONDITIONS, IndexQuery.ALL.where(IndexField.STATE, true))
                                            .filter(condition -> AlertQueries.OF_DOUBT.contains(condition.getCause()))
                                            .limit(10)
                                            .map(Condition::getMessage)
                                            .toList()));
        }
        Responses.json(request.status(problems.isEmpty() ? 200 : 503), json);
    }
}
