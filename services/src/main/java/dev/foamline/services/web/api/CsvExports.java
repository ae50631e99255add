package dev.foamline.services.web.api;

import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Sample;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.ShiftCalendar;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.AuditDescription;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.VerdictText;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.http.RequestParameters;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Whole lists as CSV for spreadsheets, in the units and the time zone that people use. They stream, so any length will do. */
final class CsvExports {

    private record CsvTable<T extends SpecificRecord>(
            ResultListing<T> listing, String header, Function<T, List<@Nullable Object>> row) {}

    private final ResultIndex index;
    private final PlantHistory plant;

    CsvExports(ResultIndex index, PlantHistory plant) {
        this.index = index;
        this.plant = plant;
    }

    private List<CsvTable<?>> sheets(DisplayUnits units) {
        ShiftCalendar shifts = plant.shifts();
        Unit conductivity = units.conductivity().unit();
        Unit temperature = units.temperature().unit();
        DoubleUnaryOperator resistance = units.under("m²·K/W");
        return List.of(
                new CsvTable<>(
                        ResultListing.PANELS,
                        "panel,line,product,lot,time,verdict,reason,limits version,disposition,why,decided by,simulated,shift,cause,action",
                        panel -> cells(
                                panel.getPanel(),
                                panel.getLine(),
                                panel.getProduct(),
                                panel.getLot(),
                                panel.getMadeAt(),
                                panel.getVerdict(),
                                units.text(panel.getReason(), panel.getProduct()),
                                panel.getLimitsVersion(),
                                panel.getDisposition(),
                                VerdictText.why(panel, units),
                                panel.getDecidedBy(),
                                panel.getSimulated(),
                                shifts.at(panel.getMadeAt())
                                        .map(ShiftCalendar.Period::shift)
                                        .orElse(null),
                                panel.getCause(),
                                panel.getAction())),
                new CsvTable<>(
                        ResultListing.SAMPLES,
                        "panel,line,product,lot,time,property,unit,mean,worst,uncertainty,min,max,outcome,limits version,simulated,instrument,before retest",
                        sample -> sample(sample, units)),
                new CsvTable<>(
                        ResultListing.LOTS,
                        "lot,first made,last made,verdict,reason,disposition,panels,released,waiting,held,scrapped,simulated",
                        lot -> cells(
                                lot.getId(),
                                lot.getFirstMadeAt(),
                                lot.getLastMadeAt(),
                                lot.getVerdict(),
                                units.text(lot.getReason()),
                                lot.getDisposition(),
                                lot.getPanels(),
                                lot.getReleased(),
                                lot.getWaiting(),
                                lot.getHeld(),
                                lot.getScrapped(),
                                lot.getSimulated())),
                new CsvTable<>(
                        ResultListing.CONDUCTIVITY,
                        "id,panel,instrument,time,purpose,status,conductivity [%1$s],uncertainty [%1$s],temperature [%2$s],calibration,simulated,R-value [%3$s]"
                                .formatted(
                                        conductivity.symbol(),
                                        temperature.symbol(),
                                        units.isUs() ? "h ft2 F/Btu" : "m2K/W"),
                        result -> cells(
                                result.getId(),
                                result.getTest().getPanel(),
                                result.getProvenance().getInstrument(),
                                result.getStartedAt(),
                                result.getTest().getPurpose(),
                                result.getStatus(),
                                number(result.getConductivity(), conductivity::fromSi),
                                number(result.getUncertainty(), conductivity::fromSi),
                                number(result.getMeanTemperature(), temperature::fromSi),
                                result.getProvenance().getCalibration(),
                                result.getSimulated(),
                                number(result.getResistance(), resistance))),
                new CsvTable<>(
                        ResultListing.ALERTS,
                        "id,time,cause,state,line,product,subject,message,occurrence,escalation,simulated",
                        alert -> cells(
                                alert.getId(),
                                alert.getRaisedAt(),
                                alert.getCause(),
                                alert.getState(),
                                alert.getLine(),
                                alert.getProduct(),
                                alert.getSubject(),
                                units.text(alert.getMessage(), alert.getProduct(), alert.getPanel()),
                                alert.getOccurrence(),
                                alert.getEscalation(),
                                alert.getSimulated())),
                new CsvTable<>(ResultListing.AUDIT, "time,by,action,subject,reason", action -> {
                    AuditDescription deed = AuditDescription.of(action, plant.zone());
                    return cells(
                            action.getAt(),
                            action.getBy(),
                            deed.verb(),
                            deed.subject(),
                            AuditDescription.reason(action));
                }));
    }

    void csv(Context request) throws IOException {
        String kind = request.pathParam("kind").replaceFirst("\\.csv$", "");
        List<CsvTable<?>> sheets = sheets(RequestParameters.units(request, plant));
        write(
                sheets.stream()
                        .filter(sheet -> sheet.listing.route().equals(kind))
                        .findFirst()
                        .orElseThrow(() -> new NotFoundResponse("there is no such export; "
                                + NameMatcher.suggest(
                                        kind,
                                        sheets.stream()
                                                .map(sheet -> sheet.listing.route())
                                                .toList()))),
                request);
    }

    private <T extends SpecificRecord> void write(CsvTable<T> sheet, Context request) throws IOException {
        IndexQuery query = sheet.listing
                .query(RequestParameters.withoutUnits(request), plant)
                .limit(IndexQuery.ALL.limit());
        CsvResponseWriter.send(
                request,
                sheet.listing.route(),
                sheet.header,
                index.stream(sheet.listing.view(), query).map(sheet.row),
                plant.zone());
    }

    private static List<@Nullable Object> sample(Sample sample, DisplayUnits units) {
        Property property = Property.of(sample.getProperty(), sample.getUnit());
        Unit unit = units.of(property).unit();
        Optional<Check> check = Optional.ofNullable(sample.getCheck());
        Function<Function<Check, @Nullable Double>, @Nullable BigDecimal> shown =
                field -> number(check.map(field).orElse(null), unit::fromSi);
        return cells(
                sample.getPanel(),
                sample.getLine(),
                sample.getProduct(),
                sample.getLot(),
                sample.getMadeAt(),
                property.id(),
                unit.symbol(),
                number(sample.getValue(), unit::fromSi),
                shown.apply(Check::getValue),
                number(check.map(Check::getUncertainty).orElse(null), u -> u / unit.factor()),
                shown.apply(each -> each.getLimit().getMin()),
                shown.apply(each -> each.getLimit().getMax()),
                check.map(Check::getOutcome).orElse(null),
                sample.getLimitsVersion(),
                sample.getSimulated(),
                sample.getInstrument(),
                shown.apply(each ->
                        each.getRetest() == null ? null : each.getRetest().getFirstValue()));
    }

    private static @Nullable BigDecimal number(@Nullable Double value, DoubleUnaryOperator convert) {
        return value == null ? null : new BigDecimal(Display.number(convert.applyAsDouble(value), 7));
    }

    private static List<@Nullable Object> cells(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }
}
