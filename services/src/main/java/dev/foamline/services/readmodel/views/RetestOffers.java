package dev.foamline.services.readmodel.views;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.trust.RetestLimits;
import java.util.Optional;

/** Which failures a person is offered to retest. The pipeline decides what an order comes to. */
public final class RetestOffers {
    private RetestOffers() {}

    /** Empty if this failed check can be retested. */
    public static Optional<String> whyNot(Check failed) {
        RetestPolicy policy = failed.getLimit().getRetest();
        Property property = LimitFormatter.property(failed.getLimit());
        Double value = failed.getValue();
        if (failed.getRetest() != null) {
            return Optional.of("a retest of " + property.label() + " has already been ordered");
        } else if (policy == null || value == null || failed.getResult() == null) {
            return Optional.of(
                    "the limit on " + property.label() + " that was in force when the panel was made allows no retest");
        }

        return Optional.ofNullable(policy.getMargin())
                .filter(margin -> !RetestLimits.isWithinMargin(failed.getLimit(), value, margin))
                .map(margin -> "the result is more than " + property.formatDifference(margin)
                        + " outside its limit, which is too far for a retest");
    }
}
