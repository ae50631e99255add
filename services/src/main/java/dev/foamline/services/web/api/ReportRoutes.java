package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.history.ProductionCounts;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.views.TimeFormatter;
import dev.foamline.services.readmodel.views.WrittenNote;
import dev.foamline.services.reports.pdf.ReportPdf;
import dev.foamline.services.reports.periods.MonthlyReport;
import dev.foamline.services.reports.periods.ReportDocument;
import dev.foamline.services.reports.periods.ShiftReport;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reports on a shift and on a month. */
record ReportRoutes(WebServices services) {
    void addTo(RouteTable routes) {
        routes.getJson("/api/shift", this::shift);
        routes.get("/api/reports/shift", this::shiftPdf);
        routes.get("/api/reports/month", this::monthPdf);
    }

    private JsonNode shift(Context request) {
        Setting given = RequestParameters.of(request, "at", "line");
        ShiftCalendar.Period shift = RequestParameters.shift(given, services.plant());
        IndexQuery panels = ShiftReport.panelsOf(shift, line(given));
        return ((ObjectNode) RecordJson.value(shift))
                .<ObjectNode>set("production", RecordJson.of(ProductionCounts.of(services.index(), panels)))
                .set(
                        "notes",
                        RecordJson.of(
                                WrittenNote.within(services.index(), ActionKind.HANDOVER_NOTE, panels, note -> true)));
    }

    private void shiftPdf(Context request) {
        Setting given = RequestParameters.of(request, "at", "line", RequestParameters.UNITS);
        PlantHistory plant = services.plant();
        ShiftCalendar.Period shift = RequestParameters.shift(given, plant);
        send(
                request,
                "shift-" + LocalDate.ofInstant(shift.from(), plant.zone()),
                ShiftReport.of(
                        services.index(),
                        plant,
                        shift,
                        line(given),
                        RequestParameters.units(request, plant),
                        Instant.now()));
    }

    private void monthPdf(Context request) {
        Setting given = RequestParameters.of(request, "month", "line", "product", "shift", RequestParameters.UNITS);
        YearMonth month = RequestParameters.month(given.require("month"));
        send(
                request,
                "quality-" + month,
                MonthlyReport.of(
                        services.index(),
                        services.plant(),
                        month,
                        given,
                        RequestParameters.units(request, services.plant())));
    }

    private void send(Context request, String name, ReportDocument report) {
        Stream<String> issued = Stream.of("As it stood on "
                + TimeFormatter.minute(Instant.now(), services.plant().zone()) + ".");
        Stream<String> warnings = services.problems().stream()
                .map(problem -> "THIS REPORT MAY BE OUT OF DATE: " + problem.message() + ".");
        Responses.pdf(
                request,
                name,
                ReportPdf.of(report, Stream.concat(issued, warnings).toList()));
    }

    private static @Nullable String line(Setting given) {
        return given.get("line").map(Setting::text).orElse(null);
    }
}
