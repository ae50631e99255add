package dev.foamline.services.alerting.delivery;

import dev.foamline.connectors.notifiers.Notifier;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.services.plant.AlertSettings;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Sends a receiver one alert that stands for nothing, so that a person can see that it arrives. It is neither stored nor repeated. */
public final class TestAlertSender {
    private TestAlertSender() {}

    /** Returns why each address that did not take it failed. */
    public static List<String> send(AlertSettings.Receiver receiver, String by, URI console)
            throws InterruptedException {
        Alert alert = Alert.newBuilder()
                .setId("test-" + UUID.randomUUID())
                .setCause(AlertCause.TEST)
                .setSubject(receiver.id())
                .setState(AlertState.OPEN)
                .setOccurrence(1)
                .setMessage("this is a test that " + by + " sent from Foamline; nothing is wrong")
                .setRaisedAt(Instant.now())
                .build();
        List<String> problems = new ArrayList<>();
        for (Map.Entry<String, Notifier> destination :
                receiver.notifier().destinations().entrySet()) {
            try {
                destination.getValue().send(NotificationFactory.of(List.of(alert), console));
            } catch (IOException | RuntimeException e) {
                problems.add((destination.getKey().isEmpty() ? "" : destination.getKey() + ": ")
                        + NotificationSender.describe(e));
            }
        }
        return problems;
    }
}
