package dev.foamline.services.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.measurements.Grid;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.GaugePoint;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.View;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What people enter one at a time: gauge points and retractions. */
final class Entries {
    private static final int LONGEST_REASON = 2000;
    private static final Pattern WITH_ROW = Pattern.compile("(.+)/([1-9]\\d{0,8})");

    private enum Truth {
        TRUE,
        FALSE
    }

    private final Index index;
    private final EventPublisher publisher;
    private final Checks checks;

    Entries(Index index, EventPublisher publisher, Checks checks) {
        this.index = index;
        this.publisher = publisher;
        this.checks = checks;
    }

    JsonNode gaugePoint(Context request) {
        Setting body = SettingsReader.json("body", request.body());
        body.allowOnly(
                "panel", "line", "product", "width", "thickness", "length", "day", "point", "y", "z", "shrinkage");
        Stream.of("panel", "width", "thickness").forEach(body::require);
        TestDetails test = TestSettings.from(body);
        if (body.get("point").isPresent()
                == (body.get("y").isPresent() || body.get("z").isPresent())) {
            throw body.problem("give either point, such as L1-T2, or y and z");
        }
        GaugePoint point = body.get("point")
                .map(name -> Grid.of(test, body::problem)
                        .named(name.text())
                        .orElseThrow(() -> name.problem(Grid.unknown(name.text()))))
                .orElseGet(() -> GaugePoint.newBuilder()
                        .setY(body.require("y").quantity(Dimension.LENGTH))
                        .setZ(body.require("z").quantity(Dimension.LENGTH)))
                .setDay(body.require("day").quantity(Dimension.COUNT, 0, 36_500))
                .setShrinkage(body.require("shrinkage").quantity(Dimension.LENGTH, -0.05, 0.05))
                .build();
        MeasurementEvent event = MeasurementEvent.newBuilder()
                .setSource("entry-" + UUID.randomUUID())
                .setAt(Instant.now())
                .setTest(test)
                .setRows(List.of(new Measurement(1, point, null, null)))
                .build();
        checks.table(event, "body");
        publisher.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event);
        return Json.object().put("measurement", event.getSource() + "/1");
    }

    JsonNode retract(Context request) {
        Setting body = SettingsReader.json("body", request.body());
        body.allowOnly("measurement", "by", "reason", "undo");
        boolean undo = body.get("undo")
                .map(s -> s.choice(EnumSet.allOf(Truth.class)) == Truth.TRUE)
                .orElse(false);
        String id = body.require("measurement").text();
        OperatorEvent.Builder event = action(body);
        Retraction retraction = meanings(id, undo)
                .filter(this::exists)
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        undo
                                ? BadInput.quote(id) + " has not been retracted under that id"
                                : "there is no measurement or source " + BadInput.quote(id)));
        publisher.publish(
                Topics.OPERATOR_EVENTS,
                retraction.getSource(),
                event.setRetraction(retraction).build());
        return Json.of(event.build());
    }

    /** Who did something and why, as of now. */
    static OperatorEvent.Builder action(Setting body) {
        Setting reason = body.require("reason");
        if (reason.text().isBlank() || reason.text().length() > LONGEST_REASON) {
            throw reason.problem("must have 1 to " + LONGEST_REASON + " characters");
        }
        return OperatorEvent.newBuilder()
                .setId(UUID.randomUUID().toString())
                .setAt(Instant.now())
                .setBy(body.require("by").id())
                .setReason(reason.text());
    }

    /** An id is SOURCE, SOURCE/ROW or INSTRUMENT/SOURCE/ROW, and any part may hold slashes of its own. */
    private static Stream<Retraction> meanings(String id, boolean undo) {
        List<Retraction> meanings = new ArrayList<>(List.of(new Retraction(id, null, undo)));
        Matcher parts = WITH_ROW.matcher(id);
        if (id.length() < 3 * Ids.LONGEST && parts.matches()) {
            String before = parts.group(1);
            IntStream.range(0, before.length())
                    .filter(i -> i == 0 || before.charAt(i - 1) == '/')
                    .forEach(i ->
                            meanings.add(new Retraction(before.substring(i), Integer.valueOf(parts.group(2)), undo)));
        }
        return meanings.stream();
    }

    /** A mistyped id must not seem to have worked. */
    private boolean exists(Retraction wanted) {
        String source = wanted.getSource();
        Integer row = wanted.getRow();
        List<OperatorEvent> earlier = index.fromSource(View.ACTIONS, source);
        boolean retracted = earlier.stream()
                .anyMatch(action ->
                        Objects.equals(requireNonNull(action.getRetraction()).getRow(), row));
        if (retracted || wanted.getUndo()) {
            return retracted;
        }
        return (row == null && !earlier.isEmpty())
                || Stream.concat(
                                index.fromSource(View.CONDUCTIVITY, source).stream()
                                        .map(ConductivityResult::getSetPoint),
                                index.fromSource(View.MEASUREMENTS, source).stream()
                                        .flatMap(event -> event.getRows().stream())
                                        .map(Measurement::getRow))
                        .anyMatch(number -> row == null || number.equals(row));
    }
}
