package dev.foamline.services.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.services.curves.CurveReadings;
import dev.foamline.services.floor.Listing;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.View;
import dev.foamline.services.json.Json;
import dev.foamline.services.plot.AgeingPlot;
import dev.foamline.services.plot.CurvePlot;
import dev.foamline.services.plot.Figure;
import dev.foamline.services.plot.ShrinkagePlot;
import dev.foamline.services.plot.Svg;
import dev.foamline.services.report.AgeingReport;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The routes for one ageing study, shrinkage result or curve. */
final class Studies {
    private final Index index;

    Studies(Index index) {
        this.index = index;
    }

    JsonNode ageing(Context request) {
        return Json.of(find(View.AGEING, request));
    }

    JsonNode shrinkage(Context request) {
        return Json.of(find(View.SHRINKAGE, request));
    }

    JsonNode curve(Context request) {
        return Json.of(CurveReadings.at(
                find(View.CURVES, request),
                CurveReadings.temperatures(
                        Listing.settings(request.queryParamMap(), List.of("at")).list("at"))));
    }

    JsonNode comparison(Context request) {
        Setting parameters = Listing.settings(request.queryParamMap(), List.of("reference", "curve", "at"));
        return Json.value(CurveReadings.compare(
                find(View.CURVES, parameters.require("reference").text()),
                find(View.CURVES, parameters.require("curve").text()),
                CurveReadings.temperatures(parameters.list("at"))));
    }

    void plot(Context request) {
        List<? extends Figure> figures = switch (request.pathParam("kind")) {
            case "ageing" -> AgeingPlot.of(find(View.AGEING, request));
            case "shrinkage" -> ShrinkagePlot.of(find(View.SHRINKAGE, request));
            case "curves" -> CurvePlot.of(List.of(find(View.CURVES, request)));
            default -> throw new NotFoundResponse("there are plots of ageing, shrinkage and curves");
        };
        // The edition means nothing here. The console changes it to make a browser ask again.
        List<? extends Figure> wanted = Listing.settings(request.queryParamMap(), List.of("figure", "edition"))
                .get("figure")
                .<List<? extends Figure>>map(number -> List.of(figures.get(number.whole(1, figures.size()) - 1)))
                .orElse(figures);
        request.contentType("image/svg+xml").result(Svg.of(wanted).getBytes(UTF_8));
    }

    void report(Context request) {
        byte[] pdf = AgeingReport.pdf(find(View.AGEING, request));
        request.contentType("application/pdf").result(pdf);
    }

    void pinnedCurve(Context request) {
        request.contentType("text/plain; charset=utf-8").result(CurveReadings.pinned(find(View.CURVES, request)));
    }

    private <T extends SpecificRecord> T find(View<T> view, Context request) {
        return find(view, request.pathParam("id"));
    }

    private <T extends SpecificRecord> T find(View<T> view, String id) {
        return index.get(view, id)
                .orElseThrow(() -> new NotFoundResponse(view.topic().name() + " has no result " + BadInput.quote(id)));
    }
}
