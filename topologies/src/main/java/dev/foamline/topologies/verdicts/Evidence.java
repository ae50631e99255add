package dev.foamline.topologies.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.EarlyEstimate;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.ResultStatus;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A panel's values as one limit sees them: at its temperature, and with its increment. A missing number decides nothing. */
final class Evidence {
    /** A result stands for a limit's temperature within this many kelvin, over which foam changes by about 0.5 %. */
    private static final double SAME_TEMPERATURE = 1;

    /** A plain value gives no ΔT, so the curve is read over this narrow one. */
    private static final double NARROW = 1e-3;

    private record Value(String id, double value, @Nullable Double uncertainty, boolean calibrated, String note) {}

    private final Limit limit;
    private final Property property;
    private final List<Value> values = new ArrayList<>();
    private final List<ConductivityResult> unfinished = new ArrayList<>();
    private @Nullable String obstacle;

    Evidence(Limit limit, Panel panel, Specifications plant) {
        this.limit = limit;
        this.property = Limits.property(limit);
        double increment = requireNonNullElse(limit.getIncrement(), 0.0);
        boolean fromInitial = limit.getIncrement() != null || property.id().equals(Property.CONDUCTIVITY);
        if (fromInitial) {
            panel.qcResults().forEach(result -> add(result, increment));
        }
        for (PropertyValue value : panel.values()) {
            if (value.getProperty().equals(property.id())) {
                add(value, plant.wasCalibrated(value), 0);
            } else if (fromInitial && value.getProperty().equals(Property.CONDUCTIVITY)) {
                add(value, plant.wasCalibrated(value), increment);
            }
        }
    }

    /** The worst value decides. One without a valid calibration can fail a panel, but not pass it. */
    Check check() {
        Check.Builder check = Limits.checkOf(limit);
        if (values.isEmpty()) {
            return check.setOutcome(obstacle == null ? Outcome.UNTESTED : Outcome.PENDING)
                    .setReason(requireNonNullElse(obstacle, property.label() + " has not been measured"))
                    .build();
        }
        Value worst = Collections.max(values, Comparator.comparingDouble(each -> Limits.excess(limit, each.value)));
        if (Limits.excess(limit, worst.value) > 0) {
            return state(worst)
                    .setOutcome(Outcome.FAIL)
                    .setReason(words(worst) + " is " + Limits.side(limit, worst.value, property::format))
                    .build();
        }
        if (values.stream().noneMatch(Value::calibrated)) {
            return state(worst)
                    .setOutcome(Outcome.PENDING)
                    .setReason(words(worst) + " is within its limit, but the calibration was not valid")
                    .build();
        }
        return values.stream()
                .filter(Value::calibrated)
                .map(each -> Limits.grade(limit, each.value, each.uncertainty, words(each), state(each))
                        .build())
                .max(Severity.WORST_LAST)
                .orElseThrow();
    }

    /** What an early estimate says against the limit. A steady value overrules a test that was broken off. */
    Optional<String> provisional() {
        return unfinished.stream()
                .filter(test -> test.getRunning() || values.isEmpty())
                .flatMap(test -> beyond(test).stream())
                .findFirst();
    }

    /** The latest interval that lay wholly on one side counts, so that one which merely touches the limit again changes nothing. */
    private Optional<String> beyond(ConductivityResult test) {
        Double mean = test.getMeanTemperature();
        OptionalDouble factor =
                mean == null ? OptionalDouble.empty() : factor(mean, requireNonNull(test.getTemperatureDifference()));
        if (factor.isEmpty()) {
            return Optional.empty();
        }
        DoubleUnaryOperator judged = k -> factor.getAsDouble() * k + requireNonNullElse(limit.getIncrement(), 0.0);
        Optional<String> words = Optional.empty();
        for (EarlyEstimate estimate : test.getEstimates()) {
            double value = judged.applyAsDouble(estimate.getConductivity());
            double low = judged.applyAsDouble(estimate.getLow());
            double high = judged.applyAsDouble(estimate.getHigh());
            if (low > requireNonNullElse(limit.getMax(), Double.MAX_VALUE)
                    || high < requireNonNullElse(limit.getMin(), 0.0)) {
                words = Optional.of("early estimate: " + property.label() + " " + property.format(value) + " ("
                        + property.number(low) + " to " + property.number(high) + ") is "
                        + Limits.side(limit, value, property::format));
            } else if (Limits.excess(limit, low) <= 0 && Limits.excess(limit, high) <= 0) {
                words = Optional.empty();
            }
        }
        return words;
    }

    /** From a test's mean temperature to the limit's. Empty if no pinned curve covers both. */
    private OptionalDouble factor(double mean, double difference) {
        Double at = limit.getAt();
        return at == null || Math.abs(mean - at) <= SAME_TEMPERATURE
                ? OptionalDouble.of(1)
                : Limits.curve(limit)
                        .map(curve -> curve.factor(mean + difference / 2, mean - difference / 2, at))
                        .orElse(OptionalDouble.empty());
    }

    /** Of the values under a valid calibration. */
    @Nullable
    Double mean() {
        OptionalDouble mean = values.stream()
                .filter(Value::calibrated)
                .mapToDouble(Value::value)
                .average();
        return mean.isPresent() ? mean.getAsDouble() : null;
    }

    private Check.Builder state(Value value) {
        return Limits.checkOf(limit)
                .setValue(value.value)
                .setUncertainty(value.uncertainty)
                .setResult(value.id);
    }

    private String words(Value value) {
        return property.label() + " " + property.format(value.value) + value.note;
    }

    private void add(ConductivityResult result, double increment) {
        if (result.getStatus() != ResultStatus.STEADY) {
            unfinished.add(result);
            obstacle = result.getRunning()
                    ? "its test has no steady value yet"
                    : "its test gave no steady value: " + result.getReason();
            return;
        }
        convert(
                new Value(
                        result.getId(),
                        requireNonNull(result.getConductivity()),
                        result.getUncertainty(),
                        !result.getCalibrationExpired(),
                        ""),
                result.getMeanTemperature(),
                requireNonNull(result.getTemperatureDifference()),
                increment);
    }

    private void add(PropertyValue value, boolean calibrated, double increment) {
        Property own = Property.of(value.getProperty(), value.getUnit());
        if (!own.isLike(property)) {
            obstacle = own.label() + " " + own.format(value.getValue()) + " is not in a unit of its limit";
            return;
        }
        Double uncertainty = value.getUncertainty() != null ? value.getUncertainty() : limit.getUncertainty();
        convert(
                new Value(requireNonNull(value.getMeasurement()), value.getValue(), uncertainty, calibrated, ""),
                value.getTemperature(),
                NARROW,
                increment);
    }

    private void convert(Value measured, @Nullable Double mean, double difference, double increment) {
        Double at = limit.getAt();
        double factor = 1;
        String note = "";
        if (at != null && mean == null) {
            obstacle = "the limit holds at " + Display.celsius(at) + ", but the measurement states no temperature";
            return;
        } else if (at != null && mean != null && Math.abs(mean - at) > SAME_TEMPERATURE) {
            OptionalDouble found = factor(mean, difference);
            if (found.isEmpty()) {
                obstacle =
                        "the limit holds at " + Display.celsius(at) + ", but the test was at " + Display.celsius(mean)
                                + (limit.getCurve().isEmpty() ? "" : ", and the pinned curve does not cover both");
                return;
            }
            factor = found.getAsDouble();
            note = ", converted from " + Display.celsius(mean) + ",";
        }
        values.add(new Value(
                measured.id,
                factor * measured.value + increment,
                measured.uncertainty == null ? null : factor * measured.uncertainty,
                measured.calibrated,
                note));
    }
}
