package dev.foamline.services.units;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Unit;

/**
 * The unit in which a property is shown.
 *
 * @param symbol as it is printed
 * @param unit converts from and to SI; its own symbol is one that Foamline reads
 */
public record ShownUnit(String symbol, Unit unit) {
    /** To seven digits, for a spreadsheet or a form. */
    public String exact(double si) {
        return Display.number(unit.fromSi(si), 7);
    }

    /** Likewise for an uncertainty or a margin. */
    public String exactDifference(double si) {
        return Display.number(si / unit.factor(), 7);
    }
}
