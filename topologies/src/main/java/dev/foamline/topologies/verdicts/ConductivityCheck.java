package dev.foamline.topologies.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ResultStatus;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** One limit against a panel's QC results. The worst steady one decides, and a missing number decides nothing. */
final class ConductivityCheck {
    /** A result stands for a limit's temperature within this many kelvin, over which foam changes by about 0.5 %. */
    private static final double SAME_TEMPERATURE = 1;

    private ConductivityCheck() {}

    static Check of(Limit limit, List<ConductivityResult> results) {
        Check.Builder check = Check.newBuilder().setLimit(limit);
        if (results.isEmpty() || !limit.getProperty().equals("conductivity")) {
            return check.setOutcome(Outcome.UNTESTED)
                    .setReason(limit.getProperty() + " has not been measured")
                    .build();
        }
        List<ConductivityResult> steady = results.stream()
                .filter(result -> result.getStatus() == ResultStatus.STEADY)
                .toList();
        if (steady.isEmpty()) {
            ConductivityResult latest = results.get(results.size() - 1);
            String reason = latest.getRunning()
                    ? "its test has no steady value yet"
                    : "its test gave no value: " + latest.getReason();
            return check.setOutcome(Outcome.PENDING).setReason(reason).build();
        }
        Double at = limit.getAt();
        List<ConductivityResult> comparable = steady.stream()
                .filter(result ->
                        at == null || Math.abs(requireNonNull(result.getMeanTemperature()) - at) <= SAME_TEMPERATURE)
                .toList();
        if (comparable.isEmpty()) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason("the limit holds at " + Display.celsius(requireNonNull(at)) + ", but the test was at "
                            + Display.celsius(requireNonNull(steady.get(0).getMeanTemperature())))
                    .build();
        }
        ConductivityResult worst =
                Collections.max(comparable, Comparator.comparingDouble(result -> excess(limit, result)));
        double value = requireNonNull(worst.getConductivity());
        check.setValue(value).setUncertainty(worst.getUncertainty()).setResult(worst.getId());
        String measured = "conductivity " + Display.conductivity(value);
        if (excess(limit, worst) > 0) {
            Double max = limit.getMax();
            String side = max != null && value > max
                    ? "above the limit of " + Display.conductivity(max)
                    : "below the limit of " + Display.conductivity(requireNonNull(limit.getMin()));
            return check.setOutcome(Outcome.FAIL)
                    .setReason(measured + " is " + side)
                    .build();
        }
        if (comparable.stream().allMatch(ConductivityResult::getCalibrationExpired)) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason(measured + " is within its limit, but the calibration was not valid")
                    .build();
        }
        return check.setOutcome(Outcome.PASS)
                .setReason(measured + " is within its limit")
                .build();
    }

    /** How far outside the limit the result is; negative inside. */
    private static double excess(Limit limit, ConductivityResult result) {
        double value = requireNonNull(result.getConductivity());
        return Math.max(
                value - requireNonNullElse(limit.getMax(), Double.POSITIVE_INFINITY),
                requireNonNullElse(limit.getMin(), Double.NEGATIVE_INFINITY) - value);
    }
}
