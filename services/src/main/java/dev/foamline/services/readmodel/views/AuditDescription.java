package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.AlertAction;
import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.DesignSaved;
import dev.foamline.schemas.NewBaseline;
import dev.foamline.schemas.Note;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ReplayApplied;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.services.json.RecordJson;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a person did, in words, for the audit trail. */
public record AuditDescription(String verb, String subject) {
    public static AuditDescription of(OperatorEvent event, ZoneId zone) {
        Decision decision = event.getDecision();
        AlertAction answer = event.getAlertAction();
        Retraction retraction = event.getRetraction();
        TestNamed naming = event.getTestNamed();
        NewBaseline baseline = event.getNewBaseline();
        if (decision != null) {
            return new AuditDescription(RecordJson.symbol(decision.getDisposition()) + " panel", decision.getPanel());
        } else if (event.getRetest() != null) {
            return new AuditDescription(
                    "ordered a retest of " + event.getRetest().getProperty().replace('-', ' ') + " on panel",
                    event.getRetest().getPanel());
        } else if (event.getNote() != null) {
            Note note = event.getNote();
            return note.getPanel() != null
                    ? new AuditDescription("wrote a note on sample", note.getPanel())
                    : new AuditDescription(
                            "wrote a handover note for the shift from", TimeFormatter.minute(note.getAbout(), zone));
        } else if (answer != null) {
            return new AuditDescription(
                    RecordJson.symbol(answer.getVerb()).replaceFirst("e?$", "ed") + " alert", answer.getAlert());
        } else if (retraction != null) {
            return new AuditDescription(
                    retraction.getUndo() ? "put back" : "retracted",
                    retraction.getSource() + (retraction.getRow() == null ? "" : "/" + retraction.getRow()));
        } else if (naming != null) {
            return new AuditDescription(
                    naming.getTest().equals(new TestDetails()) ? "ended the test" : "named the test",
                    Optional.ofNullable(naming.getTest().getPanel())
                                    .map(panel -> "of " + panel + " ")
                                    .orElse("") + "on " + naming.getInstrument() + " from "
                            + TimeFormatter.minute(naming.getFrom(), zone));
        }
        Assignment assignment = event.getAssignment();
        if (assignment != null) {
            return new AuditDescription(
                    "assigned",
                    assignment.getSource() + (assignment.getRows().isEmpty() ? "" : " " + assignment.getRows())
                            + (assignment.getWas() == null ? "" : " from " + assignment.getWas()) + " to "
                            + assignment.getPanel());
        } else if (event.getAcceptance() != null) {
            return new AuditDescription(
                    "accepted the doubts on panel", event.getAcceptance().getPanel());
        } else if (event.getNamingCancelled() != null) {
            return new AuditDescription(
                    "cancelled the name",
                    "on " + event.getNamingCancelled().getInstrument() + " from "
                            + TimeFormatter.minute(event.getNamingCancelled().getFrom(), zone));
        } else if (event.getChangeNoted() != null) {
            return of(event.getChangeNoted());
        } else if (event.getStudyCorrected() != null) {
            return new AuditDescription(
                    "corrected the ageing study", event.getStudyCorrected().getStudy());
        }
        DesignSaved design = event.getDesignSaved();
        if (design != null) {
            return new AuditDescription(
                    design.getKind() == null ? "deleted the design" : "saved the design", design.getName());
        }
        ReplayApplied applied = event.getReplayApplied();
        if (applied != null) {
            return new AuditDescription(
                    "applied replay",
                    applied.getReplay()
                            + (applied.getOverrides().isEmpty()
                                    ? ""
                                    : ": " + String.join("; ", applied.getOverrides())));
        }
        return baseline == null
                ? new AuditDescription("did something that this version does not know", "")
                : new AuditDescription("began a new baseline for", baseline.getChart());
    }

    /** The action's reason, after the codes of a decision. */
    public static String reason(OperatorEvent event) {
        Decision decision = event.getDecision();
        return decision == null
                ? event.getReason()
                : withCodes(event.getReason(), decision.getCause(), decision.getAction());
    }

    public static String withCodes(String reason, @Nullable String cause, @Nullable String action) {
        return (cause == null ? "" : "Cause: " + cause + ". ")
                + (action == null ? "" : "Action: " + action + ". ")
                + reason;
    }

    private static AuditDescription of(ChangeNoted change) {
        String verb = switch (change.getKind()) {
            case PLANT_CHANGED, UNKNOWN -> "changed";
            case VALUE_ENTERED -> "entered a value for";
            case FILE_IMPORTED -> "imported";
            case PANELS_ANNOUNCED -> "announced the panels of";
            case VALUE_EDITED -> "edited a value of";
            case PANELS_DECIDED -> "decided on";
            case ACCOUNT_CHANGED -> "changed the account";
            case RECEIVER_TESTED -> "sent a test alert to";
        };
        String values = change.getValues().stream()
                .map(value -> value.getWhat()
                        + (value.getBefore() == null ? " " : " from " + value.getBefore() + " to ")
                        + requireNonNullElse(value.getAfter(), "none"))
                .collect(Collectors.joining("; "));
        return new AuditDescription(verb, change.getSubject() + (values.isEmpty() ? "" : ": " + values));
    }
}
