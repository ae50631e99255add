package dev.foamline.services.alerting;

import dev.foamline.connectors.text.Hashes;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The alert for a panel that fails. It is withdrawn if the panel stops failing, and opens again under the same id. */
final class OutOfSpecification {
    private OutOfSpecification() {}

    static String id(String panel) {
        return "out-of-specification-" + Hashes.of(panel);
    }

    /** The alert after a verdict, which is null if the panel no longer has one. */
    static @Nullable Alert next(@Nullable Alert before, @Nullable Verdict verdict, Instant now) {
        if (verdict == null || verdict.getVerdict() != Outcome.FAIL) {
            return before == null
                    ? null
                    : Alert.newBuilder(before).setState(AlertState.WITHDRAWN).build();
        }
        Alert.Builder alert = Alert.newBuilder()
                .setId(id(verdict.getPanel()))
                .setCause(AlertCause.OUT_OF_SPECIFICATION)
                .setState(AlertState.OPEN)
                .setPanel(verdict.getPanel())
                .setLine(verdict.getLine())
                .setProduct(verdict.getProduct())
                .setMessage(verdict.getReason())
                .setSimulated(verdict.getSimulated());
        if (before != null && before.getState() == AlertState.OPEN) {
            return alert.setOccurrence(before.getOccurrence())
                    .setRaisedAt(before.getRaisedAt())
                    .build();
        }
        return alert.setOccurrence(before == null ? 1 : before.getOccurrence() + 1)
                .setRaisedAt(now)
                .build();
    }
}
