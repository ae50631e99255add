package dev.foamline.physics.conductivity;

import dev.foamline.physics.conductivity.Conductivity.Contribution;
import dev.foamline.physics.steady.Block;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A rig that measures the power of its heater.
 *
 * @param area the metered area of one specimen, in m²
 * @param specimens 2 if there is one on each side of the heater, else 1
 * @param guardConductance G, in W/K between hot plate and guard
 */
public record GuardedHotPlate(double area, int specimens, double guardConductance) {
    /** The least range of imbalance, in kelvin, from which G can be told. */
    private static final double LEAST_OFFSET = 1;

    public GuardedHotPlate {
        if (!(area > 0) || specimens < 1 || specimens > 2 || !(guardConductance >= 0)) {
            throw new IllegalArgumentException(
                    "a guarded hot plate needs an area above 0, 1 or 2 specimens, and a guard conductance of 0 or more");
        }
    }

    /** One steady state: hot plate less guard in kelvin, and heater power in watts. */
    public record Offset(double imbalance, double power) {}

    /** G in W/K with its standard error, which needs three points, and the power with the guard in balance. */
    public record GuardFit(double conductance, OptionalDouble error, double balancedPower) {}

    /** k = Q·L / (A·ΔT), with Q = (P − G·(T_hot − T_guard)) / specimens. Empty if that is not positive. */
    public Optional<Conductivity> conductivity(Block block, double thickness, Uncertainties standard) {
        double power = block.signals().get(0).value();
        double through = power - guardConductance * block.guardImbalance();
        double difference = block.plates().difference();
        if (!(through > 0 && difference > 0)) {
            return Optional.empty();
        }
        Map<Contribution, Double> budget = Conductivity.commonBudget(block, thickness, 1, standard);
        budget.put(Contribution.AREA, standard.area());
        budget.put(Contribution.POWER, standard.power() * power / through);
        if (guardConductance > 0 && block.guard() != null) {
            budget.put(Contribution.GUARD, guardConductance * Math.sqrt(2) * standard.temperature() / through);
        }
        return Optional.of(new Conductivity(through / specimens * thickness / (area * difference), List.of(), budget));
    }

    /**
     * G as the slope of power against imbalance, from steady states with the same plate temperatures.
     *
     * @throws IllegalArgumentException if the guard was not offset by over 1 K
     */
    public static GuardFit fitGuard(List<Offset> offsets) {
        DoubleSummaryStatistics range =
                offsets.stream().mapToDouble(Offset::imbalance).summaryStatistics();
        if (!(range.getMax() - range.getMin() > LEAST_OFFSET)) {
            throw new IllegalArgumentException("the guard must be offset by over 1 K between the points");
        }
        SimpleRegression line = new SimpleRegression();
        offsets.forEach(offset -> line.addData(offset.imbalance, offset.power));
        OptionalDouble error = offsets.size() > 2 ? OptionalDouble.of(line.getSlopeStdErr()) : OptionalDouble.empty();
        return new GuardFit(line.getSlope(), error, line.getIntercept());
    }
}
