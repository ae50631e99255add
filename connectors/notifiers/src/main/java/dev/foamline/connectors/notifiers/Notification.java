package dev.foamline.connectors.notifiers;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import java.net.URI;
import java.util.List;
import java.util.Locale;

/**
 * Changes to the alerts of one line and cause.
 *
 * @param id the same for the same changes, so that a receiver can drop a repeat
 * @param json all of it, for programs
 * @param console where people find the alerts
 */
public record Notification(String id, String title, List<Alert> alerts, String json, URI console) {
    /** A symbol as JSON spells it. */
    static String jsonName(Enum<?> symbol) {
        return symbol.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String link(Alert alert) {
        // A test alert has no page.
        return console + "/alerts" + (alert.getCause() == AlertCause.TEST ? "" : "/" + alert.getId());
    }
}
