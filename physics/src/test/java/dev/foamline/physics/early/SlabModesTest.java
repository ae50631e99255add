package dev.foamline.physics.early;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class SlabModesTest {
    private static final double TAU = 100;

    /** Both plates rise at 0.01 K/s, 20 K apart. */
    private static TransientReadings ramp() {
        Bins bins = new Bins(4, new Bins.State(50, new double[0]));
        for (int time = 0; time < 2000; time += 50) {
            bins.add(time, new double[] {300 + 0.01 * time, 280 + 0.01 * time, 1, 1});
        }
        return new TransientReadings(new Rig(2, false, true, false), bins.means());
    }

    @Test
    void eachModeDecaysWithTheSquareOfItsNumber() {
        SlabModes modes = new SlabModes(ramp());
        modes.computeFor(3 * TAU);
        modes.computeFor(TAU);
        for (int n = 1; n <= SlabModes.MAX_MODE; n++) {
            assertThat(modes.free[n][2]).isCloseTo(StrictMath.exp(-n * n), withinPercentage(1e-9));
        }
    }

    @Test
    void onASteadyRampEachPlateSuppliesHalfOfTheHeatThatIsStored() {
        // Half of ρ·c·L·dT/dt over the steady flux k·ΔT/L is π²·τ·(dT/dt)/(2·ΔT).
        SlabModes modes = new SlabModes(ramp());
        modes.computeFor(3 * TAU);
        modes.computeFor(TAU);
        assertThat(modes.odd[38]).isCloseTo(Math.PI * Math.PI * TAU * 0.01 / 40, withinPercentage(0.01));
        assertThat(modes.even[38]).isCloseTo(0, within(1e-12));
    }
}
