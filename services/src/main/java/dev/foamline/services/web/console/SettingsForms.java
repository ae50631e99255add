package dev.foamline.services.web.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.CalibrationPoint;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plantfile.PlantFileWriter;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.units.ShownUnit;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of the forms for products, instruments and calibrations. Null gives those of a new one. */
public final class SettingsForms {
    private static final ShownUnit FACTOR = new ShownUnit("W/m² per µV", Dimension.CALIBRATION_FACTOR.unit("W/m2/uV"));
    private static final ShownUnit RESISTANCE = new ShownUnit("m²·K/W", Dimension.THERMAL_RESISTANCE.unit("m2K/W"));
    private static final ShownUnit PERCENT = new ShownUnit("%", Dimension.FRACTION.unit("%"));

    /** {@code id} is null for a new product. */
    public record ProductForm(@Nullable String id, FormField thickness, FormField from, List<LimitForm> limits) {}

    /** {@code id} is null for a new calibration. Each point is a row of fields. */
    public record CalibrationForm(
            String instrument,
            @Nullable String id,
            List<FormField> fields,
            List<List<FormField>> hot,
            List<List<FormField>> cold) {}

    private SettingsForms() {}

    static ProductForm product(@Nullable ProductVersion known, boolean isNew, PageContext page) {
        ObjectNode json = known == null ? RecordJson.object() : PlantFileWriter.product(known, Instant.now());
        return new ProductForm(
                known == null || isNew ? null : known.getProduct(),
                FormField.quantity(
                        "thickness",
                        "Nominal thickness",
                        known == null ? null : known.getThickness(),
                        page.units().length(),
                        json),
                FormField.time(
                                "from",
                                "For panels made from",
                                known != null && json.has("from") ? known.getEffectiveFrom() : null,
                                page.plant().zone())
                        .withHint("Empty: from now on. An earlier time judges those panels again"),
                known == null
                        ? List.of(LimitForm.ofNew(Property.of(Property.CONDUCTIVITY, null), page.units()))
                        : known.getLimits().stream()
                                .map(limit -> LimitForm.of(limit, page.units()))
                                .toList());
    }

    static List<FormField> instrument(@Nullable Instrument known, PageContext page) {
        Instrument shown =
                known != null ? known : Instrument.newBuilder().setId("").build();
        ObjectNode json = PlantFileWriter.instrument(shown);
        return List.of(
                FormField.text("id", "Name", shown.getId()).needed().withType(known == null ? "text" : "hidden"),
                FormField.choice(
                        "line",
                        "Line that it serves",
                        shown.getLine(),
                        "None",
                        page.plant().site().getLines()),
                FormField.duration("check-every", "Check standard every", shown.getCheckEvery(), "days", json)
                        .withHint("Empty: never due"),
                FormField.duration("silent-after", "Alert if silent for", shown.getSilentAfter(), "minutes", json)
                        .withHint("Empty: 20, and only during a test"),
                FormField.duration(
                        "calibration-notice",
                        "Warn before its calibration ends",
                        shown.getCalibrationNotice(),
                        "days",
                        json));
    }

    static CalibrationForm calibration(String instrument, @Nullable Calibration known, PageContext page) {
        Calibration shown =
                known != null ? known : Calibration.newBuilder().setId("").build();
        ObjectNode json = PlantFileWriter.calibration(shown);
        BiFunction<String, List<CalibrationPoint>, List<List<FormField>>> points =
                (plate, own) -> IntStream.range(0, own.size())
                        .mapToObj(i -> point(own.get(i), json.path(plate).path(i), page.units()))
                        .toList();
        return new CalibrationForm(
                instrument,
                known == null ? null : known.getId(),
                List.of(
                        FormField.text("id", "Name or certificate number", shown.getId())
                                .needed()
                                .withType(known == null ? "text" : "hidden"),
                        FormField.time(
                                        "valid-from",
                                        "Valid from",
                                        shown.getValidFrom(),
                                        page.plant().zone())
                                .withHint("Empty: for all earlier tests too"),
                        FormField.time(
                                        "valid-until",
                                        "Valid until",
                                        shown.getValidUntil(),
                                        page.plant().zone())
                                .withHint("Later results pass no panel"),
                        FormField.quantity(
                                "uncertainty", "Standard uncertainty", shown.getUncertainty(), PERCENT, json)),
                points.apply("hot", shown.getHot()),
                points.apply("cold", shown.getCold()));
    }

    public static List<FormField> newPoint(DisplayUnits units) {
        return point(null, RecordJson.object(), units);
    }

    private static List<FormField> point(@Nullable CalibrationPoint point, JsonNode json, DisplayUnits units) {
        return List.of(
                FormField.quantity(
                                "temperature",
                                "Plate temperature",
                                point == null ? null : point.getTemperature(),
                                units.temperature(),
                                json)
                        .needed(),
                FormField.quantity("factor", "Factor", point == null ? null : point.getFactor(), FACTOR, json)
                        .needed(),
                FormField.quantity(
                        "contact-resistance",
                        "Contact resistance",
                        point == null ? null : point.getContactResistance(),
                        RESISTANCE,
                        json));
    }
}
