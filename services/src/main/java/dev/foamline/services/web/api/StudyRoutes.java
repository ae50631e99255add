package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.foam.Foam;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.CurveValue;
import dev.foamline.services.design.calculators.FoamRecipeReader;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.reports.curves.CurveValues;
import dev.foamline.services.reports.pdf.AgeingReport;
import dev.foamline.services.reports.plot.AgeingPlot;
import dev.foamline.services.reports.plot.CurvePlot;
import dev.foamline.services.reports.plot.Figure;
import dev.foamline.services.reports.plot.ShrinkagePlot;
import dev.foamline.services.reports.plot.XyChart;
import dev.foamline.services.reports.sheet.LabReport;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.Responses;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The routes for one ageing study, shrinkage result or curve, and for results' plots. */
final class StudyRoutes {
    private final ResultIndex index;

    private final PlantHistory plant;

    StudyRoutes(ResultIndex index, PlantHistory plant) {
        this.index = index;
        this.plant = plant;
    }

    JsonNode curve(Context request) {
        return RecordJson.of(CurveValues.at(
                find(IndexedTopic.CURVES, request),
                CurveValues.temperatures(ResultListing.settings(request.queryParamMap(), List.of("at"))
                        .list("at"))));
    }

    JsonNode comparison(Context request) {
        Setting parameters = ResultListing.settings(request.queryParamMap(), List.of("reference", "curve", "at"));
        return RecordJson.value(CurveValues.compare(
                find(IndexedTopic.CURVES, parameters.require("reference").text()),
                find(IndexedTopic.CURVES, parameters.require("curve").text()),
                CurveValues.temperatures(parameters.list("at"))));
    }

    void plot(Context request) {
        List<? extends Figure> figures = switch (request.pathParam("kind")) {
            case "ageing" -> AgeingPlot.of(find(IndexedTopic.AGEING, request));
            case "shrinkage" -> ShrinkagePlot.of(find(IndexedTopic.SHRINKAGE, request));
            case "curves" -> withPrediction(find(IndexedTopic.CURVES, request));
            case "lab-results" ->
                LabReport.of(find(IndexedTopic.LAB_RESULTS, request)).figures();
            default -> throw new NotFoundResponse("there are plots of ageing, shrinkage, curves and lab-results");
        };
        ResultListing.settings(request.queryParamMap(), PlotResponses.PARAMETERS);
        PlotResponses.answer(request, figures, plant);
    }

    void report(Context request) {
        byte[] pdf = AgeingReport.pdf(find(IndexedTopic.AGEING, request), RequestParameters.units(request, plant));
        request.contentType("application/pdf").result(pdf);
    }

    void pinnedCurve(Context request) {
        request.contentType("text/plain; charset=utf-8").result(CurveValues.pinned(find(IndexedTopic.CURVES, request)));
    }

    private <T extends SpecificRecord> T find(IndexedTopic<T> view, Context request) {
        return find(view, request.pathParam("id"));
    }

    private <T extends SpecificRecord> T find(IndexedTopic<T> view, String id) {
        return Responses.find(index, view, "result", id);
    }

    /** A measured curve, under the prediction from its product's recipe if there is one. */
    private List<XyChart> withPrediction(ConductivityCurveResult curve) {
        List<XyChart> charts = CurvePlot.of(List.of(curve));
        List<CurveValue> values = curve.getValues();
        plant.site().getRecipes().forEach((product, recipe) -> {
            if ((curve.getId() + "/").startsWith(product + "/") && !values.isEmpty()) {
                Foam foam = FoamRecipeReader.of(recipe);
                charts.get(0)
                        .line(
                                "Predicted from the recipe",
                                XyChart.sampled(
                                        values.get(0).getTemperature(),
                                        values.get(values.size() - 1).getTemperature(),
                                        temperature ->
                                                1000 * foam.at(temperature).total()));
            }
        });
        return charts;
    }
}
