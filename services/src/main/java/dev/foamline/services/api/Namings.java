package dev.foamline.services.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.ZoneId;
import java.util.stream.Stream;

/** Records a person's word on what was in an instrument, before or after the readings. */
final class Namings {
    private static final Duration LONGEST = Duration.ofDays(31);

    private final EventPublisher publisher;

    Namings(EventPublisher publisher) {
        this.publisher = publisher;
    }

    JsonNode name(Context request) {
        Setting body = SettingsReader.json("body", request.body());
        body.allowOnly(Stream.concat(
                        Stream.of("instrument", "from", "until", "zone", "by", "reason"), TestSettings.KEYS.stream())
                .toList());
        ZoneId zone = TableOptions.zone(body);
        TestNamed naming = new TestNamed(
                body.require("instrument").id(),
                body.require("from").instant(zone),
                body.require("until").instant(zone),
                TestSettings.from(body));
        if (!naming.getUntil().isAfter(naming.getFrom())
                || naming.getUntil().isAfter(naming.getFrom().plus(LONGEST))) {
            throw body.require("until").problem("must be after from, and within 31 days of it");
        }
        if (naming.getTest().equals(new TestDetails())) {
            throw body.problem("nothing is said of the test; give any of " + String.join(", ", TestSettings.KEYS));
        }
        OperatorEvent event = Entries.action(body).setTestNamed(naming).build();
        publisher.publish(Topics.OPERATOR_EVENTS, naming.getInstrument(), event);
        return Json.of(event);
    }
}
