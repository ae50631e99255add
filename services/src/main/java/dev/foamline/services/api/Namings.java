package dev.foamline.services.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.TestOrder;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.floor.AgentHealth;
import dev.foamline.services.index.Index;
import dev.foamline.services.json.Json;
import dev.foamline.services.plant.PlantLedger;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Records a person's word on what was in an instrument, before or after the readings. */
final class Namings {
    private static final Duration LONGEST = Duration.ofDays(31);
    private static final Duration USUAL = Duration.ofHours(1);

    private final EventPublisher publisher;
    private final PlantLedger plant;
    private final Index index;

    Namings(EventPublisher publisher, PlantLedger plant, Index index) {
        this.index = index;
        this.publisher = publisher;
        this.plant = plant;
    }

    JsonNode name(Context request) {
        Setting body = Actions.body(
                        request,
                        Stream.concat(
                                        Stream.of("instrument", "from", "until", "for", "zone", "rule", "end"),
                                        TestSettings.KEYS.stream())
                                .toList())
                .withDefault("zone", plant.zone().getId());
        ZoneId zone = TableOptions.zone(body);
        Instant from = body.get("from").map(s -> s.instant(zone)).orElseGet(Instant::now);
        Instant until = body.get("until")
                .map(s -> s.instant(zone))
                .orElseGet(
                        () -> from.plus(body.get("for").map(Setting::duration).orElse(USUAL)));
        TestNamed naming = new TestNamed(body.require("instrument").id(), from, until, TestSettings.from(body), null);
        if (!until.isAfter(from) || until.isAfter(from.plus(LONGEST))) {
            throw body.get("until").orElse(body).problem("must be after from, and within 31 days of it");
        }
        boolean end = body.get("end").map(Setting::truth).orElse(false);
        boolean ordered = body.get("from").isEmpty()
                && AgentHealth.instruments(index, from).containsKey(naming.getInstrument());
        Stream.of("rule", "end")
                .flatMap(key -> body.get(key).stream())
                .filter(given -> !ordered)
                .forEach(given -> {
                    throw given.problem("this is only for a new test on a rig that an agent reads");
                });
        if (naming.getTest().equals(new TestDetails()) != end) {
            throw body.problem("nothing is said of the test; give any of " + String.join(", ", TestSettings.KEYS));
        }
        // Starting a test needs no reason. Changing one that has begun does.
        // An agent's rig begins a source of its own, so the naming is then only for the audit trail.
        OperatorEvent event = Actions.of(request, body, body.get("from").isPresent())
                .get()
                .setTestNamed(
                        ordered
                                ? TestNamed.newBuilder(naming)
                                        .setUntil(from.plusMillis(1))
                                        .build()
                                : naming)
                .build();
        if (ordered) {
            order(body, event.getId(), naming, end);
        }
        publisher.publish(Topics.OPERATOR_EVENTS, naming.getInstrument(), event);
        return Json.of(event);
    }

    private void order(Setting body, String id, TestNamed naming, boolean end) {
        Map<String, String> settings = new TreeMap<>();
        TestSettings.KEYS.forEach(key -> body.get(key).ifPresent(value -> settings.put(key, value.text())));
        body.get("rule").ifPresent(rule -> settings.put("rule", LogSettings.rule(rule)));
        publisher.publish(
                Topics.TEST_ORDERS,
                naming.getInstrument(),
                new TestOrder(id, naming.getInstrument(), naming.getUntil(), end ? Map.of() : settings));
    }
}
