package dev.foamline.services.readmodel.views;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Limit;
import org.jspecify.annotations.Nullable;

/** Limits and values in words. */
public final class LimitFormatter {
    private LimitFormatter() {}

    public static Property property(Limit limit) {
        return Property.of(limit.getProperty(), limit.getUnit());
    }

    public static String of(Limit limit) {
        return range(property(limit), limit.getMin(), limit.getMax())
                + (limit.getAt() == null ? "" : " at " + Display.celsius(limit.getAt()));
    }

    /** With its property and its guard band. */
    public static String inFull(Limit limit) {
        String guard = guard(limit);
        return property(limit).label() + " " + of(limit)
                + (guard.equals(Display.NONE) ? "" : " with a guard band of " + guard);
    }

    public static String range(Property property, @Nullable Double min, @Nullable Double max) {
        if (min != null && max != null) {
            return property.number(min) + " to " + property.format(max);
        }
        return max != null ? "≤ " + property.format(max) : Display.cell(min, bound -> "≥ " + property.format(bound));
    }

    public static String guard(Limit limit) {
        return limit.getGuardByUncertainty()
                ? "its uncertainty"
                : Display.cell(limit.getGuardBand(), property(limit)::formatDifference);
    }

    public static String value(Check check) {
        return Display.cell(check.getValue(), property(check.getLimit())::format);
    }

    public static String uncertainty(Check check) {
        Double uncertainty = check.getUncertainty();
        return uncertainty != null
                ? "± " + property(check.getLimit()).formatDifference(uncertainty)
                : check.getValue() == null ? Display.NONE : "not stated";
    }
}
