package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.measurements.GaugeGrid;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.GaugePoint;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.TypedValues;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.web.http.Responses;
import dev.foamline.services.web.http.RouteTable;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** The measurements that people enter one at a time. */
final class ManualEntryRoutes {
    /** In metres. */
    private static final double POSITION_TOLERANCE = 1e-4;
    /** A form shows seven digits, and in other units they are not exactly the stored value. */
    private static final double FORM_ROUNDING = 1e-6;

    private final EventSink publisher;
    private final PlantHistory plant;
    private final InputChecks checks;
    private final ImportWarnings advice;

    ManualEntryRoutes(EventSink publisher, PlantHistory plant, InputChecks checks, ImportWarnings advice) {
        this.publisher = publisher;
        this.plant = plant;
        this.checks = checks;
        this.advice = advice;
    }

    JsonNode gaugePoint(Context request) {
        Setting body = RouteTable.body(
                request,
                List.of(
                        "panel",
                        "line",
                        "product",
                        "width",
                        "thickness",
                        "length",
                        "day",
                        "point",
                        "y",
                        "z",
                        "shrinkage",
                        "by"));
        Stream.of("panel", "width", "thickness").forEach(body::require);
        TestDetails test = TestSettings.from(body);
        if (body.get("point").isPresent()
                == (body.get("y").isPresent() || body.get("z").isPresent())) {
            throw body.problem("give either point, such as L1-T2, or y and z");
        }
        GaugePoint point = body.get("point")
                .map(name -> GaugeGrid.of(test, body::problem)
                        .named(name.text())
                        .orElseThrow(() -> name.problem(GaugeGrid.unknown(name.text()))))
                .orElseGet(() -> GaugePoint.newBuilder()
                        .setY(body.require("y").quantity(Dimension.LENGTH))
                        .setZ(body.require("z").quantity(Dimension.LENGTH)))
                .setDay(body.require("day").quantity(Dimension.COUNT, 0, 36_500))
                .setShrinkage(body.require("shrinkage").quantity(Dimension.LENGTH, -0.05, 0.05))
                .build();
        return store(request, body, test, Measurement.newBuilder().setGauge(point), event -> advice.onTest(test));
    }

    JsonNode value(Context request) {
        Setting body = RouteTable.body(
                request,
                List.of(
                        "panel",
                        "line",
                        "product",
                        "instrument",
                        "purpose",
                        "specimen",
                        "property",
                        "value",
                        "uncertainty",
                        "temperature",
                        "time",
                        "by"));
        String id = Property.idOf(body.require("property").text());
        Property property = Optional.ofNullable(plant.limitedProperties().get(id))
                .orElseGet(() -> body.require("value")
                        .as(text -> Property.of(
                                id,
                                Optional.of(Dimension.unitOf(text))
                                        .filter(unit -> !unit.isEmpty())
                                        .orElse(null))));
        PropertyValue value = PropertyValue.newBuilder()
                .setProperty(id)
                .setUnit(property.ownUnit())
                .setValue(body.require("value").as(property::parse))
                .setUncertainty(body.get("uncertainty")
                        .map(s -> s.as(property::parseDifference))
                        .orElse(null))
                .setTemperature(temperature(body).orElse(null))
                .setMeasuredAt(
                        body.get("time").map(s -> s.instant(plant.zone())).orElse(null))
                .setPanel(body.get("panel").map(Setting::id).orElse(null))
                .setInstrument(body.get("instrument").map(Setting::id).orElse(null))
                .build();
        return store(
                request,
                body,
                // For a test, this key means the uncertainties of a rig's sensors.
                TestSettings.from(body.without("uncertainty")),
                Measurement.newBuilder().setPlain(value),
                event -> advice.onValues(List.of(event)));
    }

    /** The new value is another edition of the same source, so one event takes the old value away and brings the new one. */
    JsonNode edit(Context request) {
        Setting body = OperatorActions.body(request, List.of("panel", "measurement", "value", "temperature"));
        OperatorEvent.Builder action = OperatorActions.of(request, body, true).get();
        String panel = body.require("panel").text();
        Setting id = body.require("measurement");
        PropertyValue shown =
                Responses.find(advice.index(), IndexedTopic.VERDICTS, "panel", panel).getMeasurements().stream()
                        .filter(value -> id.text().equals(value.getMeasurement()) && TypedValues.isTyped(id.text()))
                        .findFirst()
                        .orElseThrow(
                                () -> id.problem(
                                        "the panel has no typed value of this id now; a value from a file is corrected in that file"));
        String source = id.text().substring(0, id.text().lastIndexOf('/'));
        MeasurementEvent before = advice.index()
                .first(IndexedTopic.MEASUREMENTS, IndexQuery.ALL.where(IndexField.SOURCE, source))
                .filter(event -> event.getRows().size() == 1
                        && id.text()
                                .equals(source + "/" + event.getRows().get(0).getRow()))
                .orElseThrow(() -> new ConflictResponse("this value has just been changed; look at it once more"));
        Property property = Property.of(shown.getProperty(), shown.getUnit());
        double typed = body.require("value").as(property::parse);
        PropertyValue value = PropertyValue.newBuilder(
                        requireNonNull(before.getRows().get(0).getPlain()))
                .setPanel(panel)
                .setMeasuredAt(shown.getMeasuredAt())
                .setValue(
                        Math.abs(typed - shown.getValue()) <= FORM_ROUNDING * Math.abs(typed)
                                ? shown.getValue()
                                : typed)
                .setTemperature(temperature(body).orElse(shown.getTemperature()))
                .build();
        if (value.getValue() == shown.getValue() && Objects.equals(value.getTemperature(), shown.getTemperature())) {
            throw body.require("value").problem("this is the value that is stored");
        }
        // A new row has a new id, so a release that knew the old value does not cover this one.
        int row = before.getRows().get(0).getRow() + 1;
        MeasurementEvent event = MeasurementEvent.newBuilder(before)
                .setAt(Collections.max(List.of(action.getAt(), before.getAt().plusMillis(1))))
                .setTest(
                        TestDetails.newBuilder(before.getTest()).setPanel(panel).build())
                .setRows(List.of(
                        Measurement.newBuilder().setRow(row).setPlain(value).build()))
                .build();
        checks.table(event, number -> "body");
        ChangedValue change = new ChangedValue(property.label(), describe(property, shown), describe(property, value));
        return publish(
                action.setChangeNoted(new ChangeNoted(ChangeKind.VALUE_EDITED, panel, panel, source, List.of(change)))
                        .build(),
                event,
                advice.onValues(List.of(event)));
    }

    private static String describe(Property property, PropertyValue value) {
        return property.format(value.getValue())
                + (value.getTemperature() == null ? "" : " at " + Display.celsius(value.getTemperature()));
    }

    private static Optional<Double> temperature(Setting body) {
        return body.get("temperature").map(given -> given.quantity(Dimension.TEMPERATURE, 1, 2000));
    }

    private JsonNode store(
            Context request,
            Setting body,
            TestDetails test,
            Measurement.Builder row,
            Function<MeasurementEvent, List<String>> advise) {
        MeasurementEvent event = MeasurementEvent.newBuilder()
                .setSource(TypedValues.SOURCE_PREFIX + UUID.randomUUID())
                .setAt(Instant.now())
                .setTest(test)
                .setRows(List.of(row.setRow(1).build()))
                .build();
        checks.table(event, number -> "body");
        List<String> warnings = advise.apply(event);
        String subject = requireNonNullElse(
                test.getPanel(), body.get("instrument").map(Setting::text).orElse(""));
        OperatorEvent note = OperatorActions.auditNote(
                request,
                body.get("by").map(Setting::id),
                new ChangeNoted(
                        ChangeKind.VALUE_ENTERED,
                        subject,
                        test.getPanel(),
                        event.getSource(),
                        List.of(changed(event))));
        return publish(note, event, warnings);
    }

    private JsonNode publish(OperatorEvent note, MeasurementEvent event, List<String> warnings) {
        // The note goes first, so that nothing is ever stored without one.
        publisher.publish(Topics.OPERATOR_EVENTS, note.getId(), note);
        publisher.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event);
        return RecordJson.object()
                .put(
                        "measurement",
                        event.getSource() + "/" + event.getRows().get(0).getRow())
                .set("warnings", RecordJson.of(warnings));
    }

    /** A gauge point takes the place of one on the same day and spot. A plain value stands beside those before it. */
    private ChangedValue changed(MeasurementEvent event) {
        Measurement row = event.getRows().get(0);
        GaugePoint point = row.getGauge();
        if (point == null) {
            PropertyValue value = requireNonNull(row.getPlain());
            Property property = Property.of(value.getProperty(), value.getUnit());
            return new ChangedValue(property.label(), null, property.format(value.getValue()));
        }
        String before = advice
                .index()
                .get(IndexedTopic.SHRINKAGE, requireNonNull(event.getTest().getPanel()))
                .stream()
                .flatMap(face -> face.getDays().stream())
                .filter(day -> day.getDay() == point.getDay())
                .flatMap(day -> day.getPoints().stream())
                .filter(known ->
                        Math.hypot(known.getY() - point.getY(), known.getZ() - point.getZ()) < POSITION_TOLERANCE)
                .map(known -> Display.depth(known.getShrinkage()))
                .findFirst()
                .orElse(null);
        String spot = requireNonNullElse(
                point.getName(), Display.millimetres(point.getY()) + ", " + Display.millimetres(point.getZ()));
        return new ChangedValue(
                "shrinkage on day " + Display.number(point.getDay(), 4) + " at " + spot,
                before,
                Display.depth(point.getShrinkage()));
    }
}
