package dev.foamline.services.web.console;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Property;
import dev.foamline.services.alerting.AlertQueries;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.history.ProductionCounts;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.DueTest;
import dev.foamline.services.readmodel.views.LineStatus;
import dev.foamline.services.reports.periods.MonthlyReport;
import dev.foamline.services.reports.periods.ShiftReport;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what the reports, the wall displays and the explorer show. */
record ReportPageModels(WebServices services) {
    Map<String, Object> due(Context request) {
        Optional<String> line =
                RequestParameters.of(request, "line").get("line").map(Setting::text);
        return Map.of("tests", due(line.orElse(null)));
    }

    Map<String, Object> wall(Context request) {
        String line = request.pathParam("id");
        ResultIndex index = services.index();
        if (!LineStatus.ids(index, services.plant()).contains(line)) {
            throw new NotFoundResponse("there is no line " + BadInputException.quote(line));
        }
        ShiftCalendar.Period shift = services.plant().shifts().atOrBefore(Instant.now());
        return Map.of(
                "line",
                        LineStatus.of(
                                line,
                                index,
                                services.plant(),
                                services.problems().isEmpty()),
                "shift", shift,
                "made", ProductionCounts.total(ProductionCounts.of(index, ShiftReport.panelsOf(shift, line))),
                "due", due(line),
                "alerts",
                        AlertQueries.active(index, IndexQuery.ALL.where(IndexField.LINE, line))
                                .limit(3)
                                .toList());
    }

    Map<String, Object> shift(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "at", "day", "line");
        ShiftCalendar.Period shift = RequestParameters.shift(given, services.plant());
        String line = given.get("line").map(Setting::text).orElse(null);
        return Map.of(
                "shift",
                shift,
                "report",
                ShiftReport.of(services.index(), services.plant(), shift, line, page.units(), Instant.now()));
    }

    Map<String, Object> month(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "month", "line", "product", "shift");
        YearMonth month = given.get("month")
                .map(RequestParameters::month)
                .orElseGet(() -> YearMonth.now(services.plant().zone()));
        return Map.of(
                "month",
                month,
                "report",
                MonthlyReport.of(services.index(), services.plant(), month, given, page.units()));
    }

    /** The properties that have samples, conductivity first. The page asks the API for the rest. */
    Map<String, Object> explore(Context request) {
        ResultIndex index = services.index();
        return Map.of(
                "properties",
                index.values(IndexedTopic.SAMPLES, IndexField.KIND).stream()
                        .flatMap(id ->
                                index.first(IndexedTopic.SAMPLES, IndexQuery.ALL.where(IndexField.KIND, id)).stream())
                        .map(sample -> Property.of(sample.getProperty(), sample.getUnit()))
                        .sorted(Comparator.comparing(property -> !property.id().equals(Property.CONDUCTIVITY)))
                        .toList(),
                "instruments",
                index.instruments(IndexedTopic.SAMPLES));
    }

    private List<DueTest> due(@Nullable String line) {
        return DueTest.all(services.index(), services.plant(), line, Instant.now());
    }
}
