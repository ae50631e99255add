@import dev.foamline.schemas.Check
@param Check check
@template.parts.badge(state = !check.getWarning() ? check.getOutcome() : check.getRetest() == null ? "warning" : "passed-on-retest")
