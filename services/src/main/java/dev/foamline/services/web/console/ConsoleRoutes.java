package dev.foamline.services.web.console;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.views.IdSearch;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.io.InputStream;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The console's addresses, each with its template and its model. */
public final class ConsoleRoutes {
    private static final Pattern ASSET = Pattern.compile("[a-z-]{1,40}\\.(js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    /** The charting library, from its WebJar. */
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

    private static final Map<String, String> LIBRARY_FILES =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");

    private final WebServices services;
    private final PageRenderer renderer;
    private final ManualPages manual = new ManualPages();

    public ConsoleRoutes(WebServices services) {
        this.services = services;
        this.renderer = new PageRenderer(services);
    }

    public void addTo(RouteTable routes) {
        routes.open(HandlerType.GET, "/assets/{name}", ConsoleRoutes::asset);
        routes.open(HandlerType.GET, "/login", request -> renderer.render(request, "pages/login", Map.of()));
        addResultPages(routes, new PageModels(services));
        addReportPages(routes, new ReportPageModels(services));
        addSettingsPages(routes, new SettingsPageModels(services));
        addProcessPages(routes);
        routes.get("/search", this::search);
        routes.get(
                "/manual/images/{name}",
                request -> request.contentType("image/png").result(manual.image(request.pathParam("name"))));
        page(routes, "/manual/<name>", "manual", request -> Map.of("html", manual.page(request.pathParam("name"))));
    }

    /** Answers a browser whose request has already been given its status. */
    public void error(Context request, String message) {
        renderer.error(request, message);
    }

    private void addResultPages(RouteTable routes, PageModels models) {
        page(routes, "/", "overview", models::overview);
        page(routes, "/alerts", "alerts", models::alerts);
        page(routes, "/alerts/<id>", "alert", models::alert);
        page(routes, "/panels", "panels", models::panels);
        page(routes, "/panels/<id>", "panel", models::panel);
        page(routes, "/lots", "lots", models::lots);
        page(routes, "/lots/<id>", "lot", models::lot);
        page(routes, "/charts", "charts", models::charts);
        page(routes, "/charts/<id>", "chart", models::chart);
        page(routes, "/tests", "tests", models::tests);
        page(routes, "/doubts", "doubts", models::doubts);
        page(routes, "/enter", "enter", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/upload", "upload", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/studies", "studies", models::studies);
        page(routes, "/ageing/<id>", "ageing", models::ageing);
        page(routes, "/curves/<id>", "curve", models::curve);
        page(routes, "/designs", "designs", models::designs);
        page(routes, "/designs/<id>", "saved", models::savedDesign);
        page(routes, "/design/{kind}", "design", models::design);
        page(routes, "/instruments", "instruments", models::instruments);
        page(routes, "/replays", "replays", models::replays);
        page(routes, "/replays/{id}", "replay", models::replay);
        page(routes, "/audit", "audit", models::audit);
        page(routes, "/dead-letters", "deadLetters", models::deadLetters);
    }

    private void addReportPages(RouteTable routes, ReportPageModels models) {
        page(routes, "/due", "due", models::due);
        page(routes, "/wall", "walls", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/wall/<id>", "wall", models::wall);
        page(routes, "/shift", "shift", UserRole.VIEWER, models::shift);
        page(routes, "/month", "month", UserRole.VIEWER, models::month);
        page(routes, "/explore", "explore", models::explore);
    }

    private void addProcessPages(RouteTable routes) {
        page(routes, "/signals", "signals", UserRole.VIEWER, ProcessPageModels::signals);
        page(routes, "/predictions", "predictions", UserRole.VIEWER, ProcessPageModels::predictions);
        page(routes, "/changes", "changes", UserRole.VIEWER, ProcessPageModels::changes);
        page(routes, "/genealogy", "genealogy", UserRole.VIEWER, ProcessPageModels::genealogy);
    }

    private void addSettingsPages(RouteTable routes, SettingsPageModels models) {
        page(routes, "/setup", "setup", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/limits", "limits", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/settings/receivers", "receivers", UserRole.VIEWER, PageModel.NONE);
        page(routes, "/settings/plant", "site", UserRole.ADMIN, PageModel.NONE);
        page(routes, "/settings/product", "product", UserRole.ADMIN, models::product);
        page(routes, "/settings/instruments", "instrumentList", UserRole.ADMIN, PageModel.NONE);
        page(routes, "/settings/instrument", "instrument", UserRole.ADMIN, models::instrument);
        page(routes, "/settings/calibration", "calibration", UserRole.ADMIN, models::calibration);
        page(routes, "/settings/users", "users", UserRole.ADMIN, PageModel.NONE);
        Map.<String, PageModel>of(
                        "limit",
                        models::newLimit,
                        "productOverride",
                        models::product,
                        "calibrationOverride",
                        models::calibration)
                .forEach((name, model) ->
                        routes.get("/forms/" + name, request -> renderer.fragment(request, name, model)));
    }

    private static void asset(Context request) {
        String name = request.pathParam("name");
        Matcher kind = ASSET.matcher(name);
        InputStream content =
                kind.matches() ? ConsoleRoutes.class.getResourceAsStream(LIBRARY_FILES.getOrDefault(name, name)) : null;
        if (content == null) {
            throw new NotFoundResponse("there is no such file");
        }
        request.contentType(TYPES.get(kind.group(1)) + "; charset=utf-8").result(content);
    }

    /** A scanned id goes straight to its panel. */
    private void search(Context request) {
        String text = requireNonNullElse(request.queryParam("q"), "").strip();
        if (services.index().get(IndexedTopic.VERDICTS, text).isPresent()) {
            request.redirect("/panels/" + PageContext.encode(text), HttpStatus.SEE_OTHER);
        } else {
            renderer.show(request, "search", (ignored, page) -> Map.of("found", IdSearch.of(services.index(), text)));
        }
    }

    private void page(RouteTable routes, String path, String template, Function<Context, Map<String, Object>> model) {
        page(routes, path, template, UserRole.VIEWER, (request, page) -> model.apply(request));
    }

    private void page(RouteTable routes, String path, String template, UserRole role, PageModel model) {
        routes.get(path, role, request -> renderer.show(request, template, model));
    }
}
