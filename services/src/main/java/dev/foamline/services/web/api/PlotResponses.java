package dev.foamline.services.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.reports.plot.Figure;
import dev.foamline.services.reports.plot.SvgWriter;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.http.RequestParameters;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Map;

/** Answers with figures as SVG: all of them, or the one that the address numbers. */
final class PlotResponses {
    /** The edition means nothing here. The console changes it to make a browser ask again. */
    static final List<String> PARAMETERS = List.of("figure", "edition", RequestParameters.UNITS);

    private PlotResponses() {}

    static void answer(Context request, List<? extends Figure> figures, PlantHistory plant) {
        if (figures.isEmpty()) {
            throw new NotFoundResponse("there is no plot of this result");
        }
        String number = request.queryParam("figure");
        List<? extends Figure> wanted = number == null || number.isEmpty()
                ? figures
                : List.of(figures.get(Setting.ofParameters(Map.of("figure", number))
                                .require("figure")
                                .wholeNumber(1, figures.size())
                        - 1));
        DisplayUnits units = RequestParameters.units(request, plant);
        request.contentType("image/svg+xml")
                .result(SvgWriter.of(wanted.stream()
                                .map(figure -> figure.inUnits(units))
                                .toList())
                        .getBytes(UTF_8));
    }
}
