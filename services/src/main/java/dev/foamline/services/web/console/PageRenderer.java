package dev.foamline.services.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.views.PlantCounts;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Draws pages, and answers the question that each open page asks every second: which of my parts have changed? The question is a
 * request for the page's own address, with the hashes of the parts that it has in a header.
 */
final class PageRenderer {
    private static final String KNOWN_PARTS = "Foamline-Parts";
    private static final String UNITS_COOKIE = "foamline-units";

    /** A template sets this, and then gets the hashes of its parts in its place. */
    private static final String HASHES = "<meta name=\"parts\" content=\"?\">";

    private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);
    private final WebServices services;
    private final DrawnPages drawn;
    private PlantCounts counts = new PlantCounts(0, 0, 0, 0, 0, 0);
    private BooleanSupplier countsChanged = () -> true;

    PageRenderer(WebServices services) {
        this.services = services;
        this.drawn = new DrawnPages(services.index());
    }

    /** Answers a browser whose request has already been given its status. */
    void error(Context request, String message) {
        if (request.statusCode() == 401) {
            request.redirect(
                    "/login?next="
                            + PageContext.encode(request.path()
                                    + (request.queryString() == null ? "" : "?" + request.queryString())),
                    HttpStatus.SEE_OTHER);
        } else {
            // Only the status 503 comes after a login.
            render(
                    request,
                    "pages/error",
                    Map.of(
                            "message",
                            message,
                            "problems",
                            request.statusCode() == 503 ? services.health().recentProblems() : List.of()));
        }
    }

    void show(Context request, String template, PageModel model) {
        PageContext page = context(request);
        Object key = List.of(
                request.path(),
                String.valueOf(request.queryString()),
                page.caller().role(),
                page.caller().name() == null,
                page.units().system());
        Object stamp = List.of(
                page.problems(),
                page.warnings(),
                services.plant().changes(),
                services.replays().changes(),
                services.accounts().all());
        Supplier<String> html = () -> html("pages/" + template, with(page, model.of(request, page)));
        String known = request.header(KNOWN_PARTS);
        if (known != null) {
            sendChanges(request, page, drawn.parts(key, stamp, html), Set.copyOf(List.of(known.split(" ", -1))));
            return;
        }
        DrawnPages.Page whole = drawn.draw(key, stamp, html);
        send(
                request,
                whole.html()
                        .replace(HASHES, HASHES.replace("?", String.join(" ", hashes(whole.parts(), frame(page))))));
    }

    /** A piece of a form, which a page adds to itself. */
    void fragment(Context request, String template, PageModel model) {
        PageContext page = context(request);
        render(request, "forms/" + template, with(page, model.of(request, page)));
    }

    void render(Context request, String template, Map<String, Object> values) {
        send(request, html(template, values));
    }

    private static void sendChanges(Context request, PageContext page, List<PagePart> parts, Set<String> known) {
        ObjectNode frame = frame(page);
        List<String> hashes = hashes(parts, frame);
        if (known.containsAll(hashes)) {
            request.status(HttpStatus.NO_CONTENT);
            return;
        }
        ArrayNode changed = frame.put("hashes", String.join(" ", hashes)).putArray("parts");
        parts.stream()
                .filter(part -> !known.contains(part.hash()))
                .forEach(part -> changed.addObject().put("id", part.id()).put("html", part.html()));
        Responses.json(request, frame);
    }

    /** What the menu and the header show. */
    private static ObjectNode frame(PageContext page) {
        return RecordJson.object()
                .put("behind", !page.problems().isEmpty())
                .set("counts", RecordJson.value(page.counts()));
    }

    private static List<String> hashes(List<PagePart> parts, ObjectNode frame) {
        return Stream.concat(parts.stream().map(PagePart::hash), Stream.of(ContentHashes.of(frame.toString())))
                .toList();
    }

    private PageContext context(Context request) {
        UnitSystem chosen = switch (requireNonNullElse(request.cookie(UNITS_COOKIE), "")) {
            case "si" -> UnitSystem.SI;
            case "us" -> UnitSystem.US;
            default -> services.plant().site().getUnits();
        };
        return new PageContext(
                services,
                RouteTable.caller(request),
                request.path(),
                request.queryParamMap(),
                services.plant().units(chosen),
                counts(),
                services.problems(),
                warnings());
    }

    /** Every page has them in its menu, so they are kept apart from what each page reads. */
    private synchronized PlantCounts counts() {
        if (countsChanged.getAsBoolean()) {
            countsChanged = services.index().watch(() -> counts = PlantCounts.of(services.index()));
        }
        return counts;
    }

    private List<String> warnings() {
        return Stream.concat(
                        services.plantFile().problem().stream()
                                .map(problem -> "The plant file is not applied: " + problem),
                        services.deliveries().statuses().stream()
                                .filter(status -> status.problem() != null)
                                .map(status -> "Alerts are not reaching " + status.id() + ": " + status.problem()))
                .toList();
    }

    private String html(String template, Map<String, Object> values) {
        StringOutput html = new StringOutput();
        templates.render(template + ".jte", values, html);
        return html.toString();
    }

    private static Map<String, Object> with(PageContext page, Map<String, Object> model) {
        Map<String, Object> values = new HashMap<>(model);
        values.put("page", page);
        return values;
    }

    private static void send(Context request, String html) {
        request.contentType("text/html; charset=utf-8").result(html.getBytes(UTF_8));
    }
}
