package dev.foamline.services.readmodel.index;

import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.OperatorEvent;
import org.jspecify.annotations.Nullable;

/** The kinds of action that are looked for by their kind. */
public enum ActionKind {
    DESIGN_SAVED,
    NAME_WAITING,
    NAME_CANCELLED,
    /** On one panel or on a whole selection, or an order to retest. */
    DECISION,
    /** One panel's share of a decision on a whole selection. */
    PART_OF_DECISION,
    SAMPLE_NOTE,
    HANDOVER_NOTE;

    static @Nullable ActionKind of(OperatorEvent action) {
        if (action.getTestNamed() != null && action.getTestNamed().getOneTest()) {
            return NAME_WAITING;
        } else if (action.getNamingCancelled() != null) {
            return NAME_CANCELLED;
        } else if (action.getDecision() != null) {
            return action.getDecision().getPartOf() == null ? DECISION : PART_OF_DECISION;
        } else if (action.getNote() != null) {
            return action.getNote().getPanel() == null ? HANDOVER_NOTE : SAMPLE_NOTE;
        } else if (action.getRetest() != null
                || (action.getChangeNoted() != null
                        && action.getChangeNoted().getKind() == ChangeKind.PANELS_DECIDED)) {
            return DECISION;
        }
        return action.getDesignSaved() == null ? null : DESIGN_SAVED;
    }
}
