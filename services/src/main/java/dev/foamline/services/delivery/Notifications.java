package dev.foamline.services.delivery;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.notifiers.Notification;
import dev.foamline.connectors.text.Hashes;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertState;
import dev.foamline.services.json.Json;
import java.net.URI;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Puts alerts into words and JSON. */
final class Notifications {
    private Notifications() {}

    /** The alerts must not be empty. */
    static Notification of(List<Alert> alerts, URI console) {
        Alert first = alerts.get(0);
        String id = "msg_" + Hashes.of(alerts.toString());
        String counts = alerts.stream()
                .collect(Collectors.groupingBy(Alert::getState, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getValue() + " " + Json.symbol(count.getKey()))
                .collect(Collectors.joining(", "));
        String title =
                (alerts.stream().anyMatch(alert -> alert.getState() == AlertState.OPEN && alert.getEscalation() > 0)
                                ? "ESCALATED "
                                : "")
                        + (alerts.stream().allMatch(Alert::getProvisional) ? "PROVISIONAL " : "")
                        + (first.getLine() == null ? "" : first.getLine() + " ")
                        + Json.symbol(first.getCause()).replace('-', ' ') + ": " + counts
                        + (alerts.size() == 1 ? " (" + first.getSubject() + ")" : "")
                        + (alerts.stream().anyMatch(Alert::getSimulated) ? ", simulated" : "");
        JsonNode json = Json.object()
                .put("id", id)
                .put("title", title)
                .put("line", first.getLine())
                .put("cause", Json.symbol(first.getCause()))
                .put("console", console + "/alerts")
                .set("alerts", Json.of(alerts));
        return new Notification(id, title, alerts, json.toString(), console);
    }
}
