package dev.foamline.physics.conductivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foamline.physics.conductivity.Conductivity.Contribution;
import dev.foamline.physics.steady.Block;
import dev.foamline.physics.steady.Mean;
import dev.foamline.physics.steady.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductivityTest {
    private static final double DISC = Math.PI * 0.2032 * 0.2032 / 4;
    private static final Transducer FLUX = new Transducer(1, 0);

    /** Points of Barrios' thesis on cryogenic spray foam, recomputed from its power readings. */
    @ParameterizedTest
    @CsvSource({"100.00, 80.07, 0.434, 0.01706", "290.00, 79.72, 5.959, 0.02220"})
    void aGuardedHotPlateGivesThePublishedPoints(double hot, double cold, double power, double expected) {
        Conductivity k = new GuardedHotPlate(DISC, 1, 0)
                .conductivity(block(hot, cold, null, power), 0.0254, Uncertainties.DEFAULT)
                .orElseThrow();
        assertThat(k.value()).isCloseTo(expected, within(0.5e-5));
    }

    @Test
    void twoSpecimensShareThePowerThatDoesNotLeakToTheGuard() {
        // (2.1 W − 0.2 W/K × 0.5 K) / 2 × 0.05 m / (0.1 m² × 20 K)
        Conductivity k = new GuardedHotPlate(0.1, 2, 0.2)
                .conductivity(block(300, 280, 299.5, 2.1), 0.05, Uncertainties.DEFAULT)
                .orElseThrow();
        assertThat(k.value()).isCloseTo(0.025, within(1e-12));
        assertThat(k.budget())
                .containsKeys(Contribution.AREA, Contribution.POWER, Contribution.GUARD)
                .doesNotContainKey(Contribution.CALIBRATION);
    }

    @Test
    void guardConductanceIsTheSlopeOfPowerAgainstImbalance() {
        GuardedHotPlate.GuardFit fit = GuardedHotPlate.fitGuard(
                List.of(new GuardedHotPlate.Offset(-1.5, 0.37), new GuardedHotPlate.Offset(2, 0.44)));
        assertThat(fit.conductance()).isCloseTo(0.02, within(1e-12));
        assertThat(fit.balancedPower()).isCloseTo(0.40, within(1e-12));
        assertThatThrownBy(() -> GuardedHotPlate.fitGuard(
                        List.of(new GuardedHotPlate.Offset(0, 0.4), new GuardedHotPlate.Offset(0.5, 0.41))))
                .hasMessageContaining("over 1 K");
    }

    @Test
    void aHeatFlowMeterReportsEachPlateAndTheDefaultBudget() {
        Conductivity k = HeatFlowMeter.conductivity(
                        block(293.15, 273.15, null, 9.0, 8.6), 0.05, List.of(FLUX, FLUX), Uncertainties.DEFAULT)
                .orElseThrow();
        assertThat(k.byPlate().get(0)).isCloseTo(0.0225, within(1e-12));
        assertThat(k.value()).isCloseTo(0.022, within(1e-12));
        assertThat(k.plateDifference().orElseThrow()).isCloseTo(0.4 / 8.8, within(1e-12));
        // 2 × √(0.1414² + 0.1² + 0.6²) = 1.249 %
        assertThat(k.uncertainty() / k.value()).isCloseTo(0.01249, within(1e-5));
    }

    @Test
    void aPlateThatRunsBackwardsGivesNoConductivity() {
        assertThat(HeatFlowMeter.conductivity(
                        block(293.15, 273.15, null, -1, 18.6), 0.05, List.of(FLUX, FLUX), Uncertainties.DEFAULT))
                .isEmpty();
    }

    /** A published calibration on PMMA discs. The voltages are what that meter would read. */
    @ParameterizedTest
    @CsvSource({"0.1885, 3.32e-3, 0.0763e6", "0.1909, 3.09e-3, 0.0755e6", "0.1933, 3.03e-3, 0.0742e6"})
    void twoThicknessesGiveBackFactorAndContactResistance(double standard, double contact, double factor) {
        TwoThickness.Standard thin =
                new TwoThickness.Standard(5.025e-3, 20, 20 / (5.025e-3 / standard + contact) / factor);
        TwoThickness.Standard thick =
                new TwoThickness.Standard(11.865e-3, 19.9, 19.9 / (11.865e-3 / standard + contact) / factor);

        Transducer found = TwoThickness.calibrate(thin, thick, standard);

        assertThat(found.factor()).isCloseTo(factor, withinPercentage(1e-8));
        assertThat(found.contactResistance()).isCloseTo(contact, withinPercentage(1e-8));
        assertThat(HeatFlowMeter.conductivity(
                                block(303, 283, null, thin.voltage()), 5.025e-3, List.of(found), Uncertainties.DEFAULT)
                        .orElseThrow()
                        .value())
                .isCloseTo(standard, withinPercentage(1e-8));
        assertThatThrownBy(() -> TwoThickness.calibrate(thick, thin, standard)).hasMessageContaining("swapped");
    }

    @Test
    void aCalibrationIsInterpolatedAndKnowsItsRange() {
        PlateCalibration plate = PlateCalibration.of(
                Map.of(283.15, new Transducer(76_300, 3.32e-3), 303.15, new Transducer(75_500, 3.09e-3)));
        assertThat(plate.at(288.15).factor()).isCloseTo(76_100, within(1e-6));
        assertThat(plate.at(293.15).contactResistance()).isCloseTo(3.205e-3, within(1e-12));
        assertThat(plate.at(320).factor()).isEqualTo(75_500);
        assertThat(plate.covers(303.2)).isTrue();
        assertThat(plate.covers(305)).isFalse();
        assertThat(plate.replacing(PlateCalibration.of(Map.of(283.15, new Transducer(70_000, 0))), 283.15)
                        .factor())
                .isCloseTo(1.09, within(1e-12));
    }

    private static Block block(double hot, double cold, Double guard, double... signals) {
        return new Block(
                new Span(0, 768, 0, 767),
                new Mean(hot, 0),
                new Mean(cold, 0),
                Arrays.stream(signals).mapToObj(s -> new Mean(s, 0)).toList(),
                guard == null ? null : new Mean(guard, 0));
    }
}
