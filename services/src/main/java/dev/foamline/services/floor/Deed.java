package dev.foamline.services.floor;

import dev.foamline.schemas.AlertAction;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.DesignSaved;
import dev.foamline.schemas.NewBaseline;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ReplayApplied;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.services.json.Json;
import java.time.ZoneId;
import java.util.Optional;

/** What a person did, in words, for the audit trail. */
public record Deed(String verb, String subject) {
    public static Deed of(OperatorEvent event, ZoneId zone) {
        Decision decision = event.getDecision();
        AlertAction answer = event.getAlertAction();
        Retraction retraction = event.getRetraction();
        TestNamed naming = event.getTestNamed();
        NewBaseline baseline = event.getNewBaseline();
        if (decision != null) {
            return new Deed(Json.symbol(decision.getDisposition()) + " panel", decision.getPanel());
        } else if (answer != null) {
            return new Deed(Json.symbol(answer.getVerb()).replaceFirst("e?$", "ed") + " alert", answer.getAlert());
        } else if (retraction != null) {
            return new Deed(
                    retraction.getUndo() ? "put back" : "retracted",
                    retraction.getSource() + (retraction.getRow() == null ? "" : "/" + retraction.getRow()));
        } else if (naming != null) {
            return new Deed(
                    naming.getTest().equals(new TestDetails()) ? "ended the test" : "named the test",
                    Optional.ofNullable(naming.getTest().getPanel())
                                    .map(panel -> "of " + panel + " ")
                                    .orElse("") + "on " + naming.getInstrument() + " from "
                            + Times.minute(naming.getFrom(), zone));
        }
        if (event.getStudyCorrected() != null) {
            return new Deed(
                    "corrected the ageing study", event.getStudyCorrected().getStudy());
        }
        DesignSaved design = event.getDesignSaved();
        if (design != null) {
            return new Deed(design.getKind() == null ? "deleted the design" : "saved the design", design.getName());
        }
        ReplayApplied applied = event.getReplayApplied();
        if (applied != null) {
            return new Deed(
                    "applied replay",
                    applied.getReplay()
                            + (applied.getOverrides().isEmpty()
                                    ? ""
                                    : ": " + String.join("; ", applied.getOverrides())));
        }
        return baseline == null
                ? new Deed("did something that this version does not know", "")
                : new Deed("began a new baseline for", baseline.getChart());
    }
}
