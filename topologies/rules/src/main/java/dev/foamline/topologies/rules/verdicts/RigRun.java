package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.ConductivityResult;
import org.jspecify.annotations.Nullable;

/**
 * What tells one run of a rig from another, whatever file holds it. Both numbers are conductances, so a corrected thickness
 * changes neither.
 *
 * @param first over the run's first block
 * @param steady over its steady readings
 */
record RigRun(double first, double steady) {
    /** The same readings agree this well, also through a calibration that depends on temperature. Two real runs rarely do, and then count once. */
    private static final double SAME_READINGS = 1e-6;
    /** How far it moves the mean of many readings, and of one block, if they are saved with fewer digits. */
    private static final double ROUNDED_MEAN = 2e-5;

    private static final double ROUNDED_BLOCK = 5e-4;

    static @Nullable RigRun of(ConductivityResult result) {
        Double conductivity = result.getConductivity();
        Double thickness = result.getTest().getThickness();
        return conductivity == null || thickness == null || result.getSettling().isEmpty()
                ? null
                : new RigRun(result.getSettling().get(0).getConductivity() / thickness, conductivity / thickness);
    }

    /** True for a log that was exported again, earlier or later in the run or with fewer digits. */
    boolean isSameAs(RigRun other) {
        double atFirst = Math.abs(first / other.first - 1);
        return atFirst <= SAME_READINGS
                || (atFirst <= ROUNDED_BLOCK && Math.abs(steady / other.steady - 1) <= ROUNDED_MEAN);
    }
}
