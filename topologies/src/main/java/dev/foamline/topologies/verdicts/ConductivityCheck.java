package dev.foamline.topologies.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ResultStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** One limit against a panel's QC results. The worst steady one decides, and a missing number decides nothing. */
final class ConductivityCheck {
    /** A result stands for a limit's temperature within this many kelvin, over which foam changes by about 0.5 %. */
    private static final double SAME_TEMPERATURE = 1;

    /** A result as the limit sees it: at its temperature, and with its increment. */
    private record Judged(ConductivityResult result, double factor, double value) {}

    private ConductivityCheck() {}

    static Check of(Limit limit, List<ConductivityResult> results) {
        Check.Builder check = Check.newBuilder().setLimit(limit);
        if (results.isEmpty()) {
            return check.setOutcome(Outcome.UNTESTED)
                    .setReason("conductivity has not been measured")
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
        List<Judged> comparable = comparable(limit, steady);
        if (comparable.isEmpty()) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason("the limit holds at " + Display.celsius(requireNonNull(limit.getAt()))
                            + ", but the test was at "
                            + Display.celsius(requireNonNull(steady.get(0).getMeanTemperature()))
                            + (limit.getCurve().isEmpty() ? "" : ", and the pinned curve does not cover both"))
                    .build();
        }
        Judged worst =
                Collections.max(comparable, Comparator.comparingDouble(judged -> Limits.excess(limit, judged.value)));
        check.setValue(worst.value)
                .setUncertainty(worst.factor * requireNonNull(worst.result.getUncertainty()))
                .setResult(worst.result.getId());
        String measured = limit.getProperty().replace('-', ' ') + " " + Display.conductivity(worst.value)
                + (worst.factor == 1
                        ? ""
                        : ", converted from " + Display.celsius(requireNonNull(worst.result.getMeanTemperature()))
                                + ",");
        if (Limits.excess(limit, worst.value) > 0) {
            return check.setOutcome(Outcome.FAIL)
                    .setReason(measured + " is " + Limits.side(limit, worst.value, Display::conductivity))
                    .build();
        }
        if (comparable.stream().allMatch(judged -> judged.result.getCalibrationExpired())) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason(measured + " is within its limit, but the calibration was not valid")
                    .build();
        }
        return check.setOutcome(Outcome.PASS)
                .setReason(measured + " is within its limit")
                .build();
    }

    private static List<Judged> comparable(Limit limit, List<ConductivityResult> steady) {
        List<Judged> comparable = new ArrayList<>();
        steady.forEach(result -> factor(limit, result)
                .ifPresent(factor -> comparable.add(new Judged(
                        result,
                        factor,
                        factor * requireNonNull(result.getConductivity())
                                + requireNonNullElse(limit.getIncrement(), 0.0)))));
        return comparable;
    }

    private static OptionalDouble factor(Limit limit, ConductivityResult result) {
        Double at = limit.getAt();
        double mean = requireNonNull(result.getMeanTemperature());
        if (at == null || Math.abs(mean - at) <= SAME_TEMPERATURE) {
            return OptionalDouble.of(1);
        }
        double half = requireNonNull(result.getTemperatureDifference()) / 2;
        return Limits.curve(limit)
                .map(curve -> curve.factor(mean + half, mean - half, at))
                .orElse(OptionalDouble.empty());
    }
}
