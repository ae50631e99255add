package dev.foamline.services.plantfile;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.CalibrationPoint;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OwnMaterial;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Shift;
import dev.foamline.schemas.Site;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.QuantityText;
import dev.foamline.services.plant.ShiftCalendar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the plant's present settings as a plant file has them. Reading what it writes gives exactly the same settings. */
public final class PlantFileWriter {
    private static final String HEADING = """
            # The plant's settings, for "foamline serve --plant FILE". Only the latest version of each is here.
            # The section "alerts" is left out, because it holds secrets. Copy it from your own plant file.
            """;
    private static final YAMLMapper YAML = YAMLMapper.builder()
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .enable(YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
            .build();

    private PlantFileWriter() {}

    public static String yaml(PlantHistory plant, Instant now) {
        Site site = plant.site();
        ObjectNode file =
                RecordJson.object().put("zone", site.getZone()).put("units", RecordJson.symbol(site.getUnits()));
        putAll(file, "lines", site.getLines(), line -> line(site, line));
        putAll(file, "shifts", site.getShifts(), PlantFileWriter::shift);
        putAll(file, "cause-codes", site.getCauseCodes(), RecordJson::value);
        putAll(file, "action-codes", site.getActionCodes(), RecordJson::value);
        putAll(
                file,
                "products",
                plant.products().stream()
                        .flatMap(id -> plant.current(id).stream())
                        .toList(),
                version -> product(version, now)
                        .set("recipe", RecordJson.value(site.getRecipes().get(version.getProduct()))));
        putAll(
                file,
                "instruments",
                site.getInstruments(),
                instrument -> putAll(
                        instrument(instrument),
                        "calibrations",
                        plant.calibrations(instrument.getId()),
                        PlantFileWriter::calibration));
        putAll(file, "materials", site.getMaterials(), PlantFileWriter::material);
        try {
            return HEADING + YAML.writeValueAsString(withoutNulls(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A time that has passed is left out. Otherwise the next edit of the file would judge the panels made since then again. */
    public static ObjectNode product(ProductVersion version, Instant now) {
        ObjectNode product = RecordJson.object()
                .put("id", version.getProduct())
                .put("thickness", QuantityText.of(version.getThickness(), Dimension.LENGTH, "mm"))
                .put(
                        "from",
                        version.getEffectiveFrom().isAfter(now)
                                ? version.getEffectiveFrom().toString()
                                : null);
        ObjectNode limits = product.putObject("limits");
        version.getLimits().forEach(limit -> limits.set(limit.getProperty(), limit(limit)));
        return withoutNulls(product);
    }

    public static ObjectNode line(Site site, String id) {
        ObjectNode line = RecordJson.object()
                .put("id", id)
                .put("announces", site.getUnannouncedLines().contains(id) ? Boolean.FALSE : null);
        site.getLineSignals().stream()
                .filter(stated -> stated.getLine().equals(id))
                .forEach(stated -> putAll(
                        line.put("speed", stated.getSpeed())
                                .put("max-lag", QuantityText.ofDuration(stated.getMaxLag())),
                        "signals",
                        stated.getSignals(),
                        signal -> RecordJson.object()
                                .put("id", signal.getId())
                                .put("lag", QuantityText.ofDuration(signal.getLag()))
                                .put("distance", QuantityText.of(signal.getDistance(), Dimension.LENGTH, "m"))
                                .put("min", signal.getMin())
                                .put("max", signal.getMax())));
        return withoutNulls(line);
    }

    public static ObjectNode limit(Limit limit) {
        Property property = Property.of(limit.getProperty(), limit.getUnit());
        Function<@Nullable Double, @Nullable String> value = si -> QuantityText.of(si, property);
        Function<@Nullable Double, @Nullable String> difference = si -> QuantityText.ofDifference(si, property);
        ObjectNode json = RecordJson.object()
                .put("unit", property.isBuiltIn() ? null : requireNonNullElse(property.ownUnit(), "none"))
                .put("min", value.apply(limit.getMin()))
                .put("max", value.apply(limit.getMax()))
                .put("at", QuantityText.of(limit.getAt(), Dimension.TEMPERATURE, "C"))
                .put("increment", value.apply(limit.getIncrement()))
                .put(
                        "guard-band",
                        limit.getGuardByUncertainty() ? "uncertainty" : difference.apply(limit.getGuardBand()))
                .put("uncertainty", difference.apply(limit.getUncertainty()))
                .put("hold-predicted", limit.getHoldPredicted() ? Boolean.TRUE : null);
        json.putObject("warning")
                .put("min", value.apply(limit.getWarnMin()))
                .put("max", value.apply(limit.getWarnMax()));
        json.putObject("plausible")
                .put("min", value.apply(limit.getPlausibleMin()))
                .put("max", value.apply(limit.getPlausibleMax()));
        ObjectNode curve = json.putObject("curve");
        limit.getCurve()
                .forEach(knot -> curve.put(
                        QuantityText.of(knot.getTemperature(), Dimension.TEMPERATURE, "C"),
                        value.apply(knot.getConductivity())));
        Optional.ofNullable(limit.getRetest())
                .ifPresent(retest -> json.putObject("retest")
                        .put("tests", retest.getTests())
                        .put("margin", difference.apply(retest.getMargin())));
        Optional.ofNullable(limit.getSampling())
                .ifPresent(plan -> json.putObject("sampling")
                        .put("every", QuantityText.ofDuration(plan.getEvery()))
                        .put("panels", plan.getPanels())
                        .put("wait", plan.getAwaited()));
        Optional.ofNullable(limit.getChart())
                .ifPresent(chart -> json.putObject("chart")
                        .put("type", chart.getType() == null ? null : RecordJson.symbol(chart.getType()))
                        .put("subgroup", chart.getSubgroup())
                        .put("baseline", chart.getBaseline())
                        .put("center", value.apply(chart.getCenter()))
                        .put("sigma", difference.apply(chart.getSigma()))
                        .set("rules", RecordJson.of(chart.getRules())));
        return withoutNulls(json);
    }

    /** Without its calibrations. */
    public static ObjectNode instrument(Instrument instrument) {
        return withoutNulls(RecordJson.object()
                .put("id", instrument.getId())
                .put("line", instrument.getLine())
                .put("silent-after", QuantityText.ofDuration(instrument.getSilentAfter()))
                .put("check-every", QuantityText.ofDuration(instrument.getCheckEvery()))
                .put("calibration-notice", QuantityText.ofDuration(instrument.getCalibrationNotice()))
                .set("log", instrument.getLog() == null ? null : LogMappings.toJson(instrument.getLog())));
    }

    public static ObjectNode calibration(Calibration calibration) {
        ObjectNode json = RecordJson.object()
                .put("id", calibration.getId())
                .put("valid-from", Objects.toString(calibration.getValidFrom(), null))
                .put("valid-until", Objects.toString(calibration.getValidUntil(), null))
                .put("uncertainty", QuantityText.of(calibration.getUncertainty(), Dimension.FRACTION, "%"));
        putAll(json, "hot", calibration.getHot(), PlantFileWriter::point);
        return withoutNulls(putAll(json, "cold", calibration.getCold(), PlantFileWriter::point));
    }

    private static ObjectNode point(CalibrationPoint point) {
        return RecordJson.object()
                .put("temperature", QuantityText.of(point.getTemperature(), Dimension.TEMPERATURE, "C"))
                .put("factor", QuantityText.of(point.getFactor(), Dimension.CALIBRATION_FACTOR, "W/m2/uV"))
                .put(
                        "contact-resistance",
                        QuantityText.of(point.getContactResistance(), Dimension.THERMAL_RESISTANCE, "m2K/W"));
    }

    private static ObjectNode shift(Shift shift) {
        return putAll(
                RecordJson.object()
                        .put("id", shift.getId())
                        .put("from", ShiftCalendar.clock(shift.getFrom()))
                        .put("until", ShiftCalendar.clock(shift.getUntil())),
                "days",
                shift.getDays(),
                day -> RecordJson.value(ShiftCalendar.dayName(day)));
    }

    private static ObjectNode material(OwnMaterial material) {
        return RecordJson.object()
                .put("name", material.getName())
                .put("conductivity", QuantityText.of(material.getConductivity(), Dimension.CONDUCTIVITY, "W/mK"))
                .put("density", QuantityText.of(material.getDensity(), Dimension.DENSITY, "kg/m3"))
                .put("price", material.getPrice())
                .put("life", QuantityText.ofDuration(material.getLife()))
                .put("least", QuantityText.of(material.getLeast(), Dimension.LENGTH, "mm"));
    }

    private static <T> ObjectNode putAll(ObjectNode parent, String key, List<T> items, Function<T, JsonNode> write) {
        if (!items.isEmpty()) {
            parent.putArray(key).addAll(items.stream().map(write).toList());
        }
        return parent;
    }

    /** Also without the objects that this leaves empty. */
    private static <T extends JsonNode> T withoutNulls(T json) {
        json.forEach(PlantFileWriter::withoutNulls);
        if (json instanceof ObjectNode object) {
            object.removeIf(value -> value.isNull() || (value.isObject() && value.isEmpty()));
        }
        return json;
    }
}
