package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.topologies.rules.trust.PlausibilityRules;
import dev.foamline.topologies.rules.verdicts.MeasuredValue.Origin;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A panel's values as one limit sees them: at its temperature, and with its increment. A missing number decides nothing. */
final class LimitEvaluator {
    /** A plain value gives no ΔT, so the curve is read over this narrow one. */
    private static final double POINT_TEMPERATURE_SPAN = 1e-3;

    private final Limit limit;
    private final Property property;
    private final List<MeasuredValue> values = new ArrayList<>();
    private final List<ConductivityResult> unfinished = new ArrayList<>();
    private final List<MeasuredValue> unread = new ArrayList<>();
    private final List<MeasuredValue> brokenOff = new ArrayList<>();
    private final AcceptedDoubts accepted;
    private final @Nullable OperatorEvent retest;
    private @Nullable String whyNoValue;
    /** Set if waiting will not bring a value. */
    private @Nullable Doubt noValueDoubt;

    LimitEvaluator(Limit limit, PanelFacts panel, PlantSpecifications plant) {
        this.limit = limit;
        this.accepted = panel.accepted();
        this.retest = panel.retests().get(limit.getProperty());
        this.property = LimitRules.property(limit);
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
        brokenOff.stream()
                .filter(part -> values.stream()
                        .anyMatch(value ->
                                value.origin().source().equals(part.origin().source())))
                .forEach(unread::add);
        if (values.isEmpty()) {
            panel.values().stream()
                    .filter(value -> PlausibilityRules.isSlipFor(property, value))
                    .forEach(this::addMisnamed);
        }
    }

    Check check() {
        Check check = check(values);
        return retest == null || check.getOutcome() != Outcome.FAIL
                ? check
                : RetestEvaluator.apply(limit, check, retest, values, this::check);
    }

    /** The worst value decides. One that is in doubt, or has no valid calibration, can fail a panel but not pass it. */
    private Check check(List<MeasuredValue> judged) {
        Optional<MeasuredValue> worst =
                judged.stream().max(Comparator.comparingDouble(each -> LimitRules.excess(limit, each.value())));
        if (worst.isPresent() && LimitRules.excess(limit, worst.get().value()) > 0) {
            return failure(worst.get(), judged);
        }
        Optional<MeasuredValue> doubted = valuesInDoubt().findFirst();
        if (doubted.isPresent()) {
            MeasuredValue value = doubted.get();
            String why = Doubts.standing(value.doubts()).get(0).getReason()
                    + (values.stream().anyMatch(later -> later.follows(value))
                            ? "; a later value only repeats an earlier one, so it is not taken as a new test"
                            : "");
            Check.Builder check = Double.isNaN(value.value())
                    ? LimitRules.checkOf(limit)
                            .setResult(value.origin().id())
                            .setReason(property.label() + " is not known: " + why)
                    : checkWith(value).setReason(describe(value) + " is within its limit, but in doubt: " + why);
            return check.setOutcome(Outcome.PENDING).build();
        }
        if (worst.isEmpty()) {
            return LimitRules.checkOf(limit)
                    .setOutcome(whyNoValue == null ? Outcome.UNTESTED : Outcome.PENDING)
                    .setReason(requireNonNullElse(whyNoValue, property.label() + " has not been measured"))
                    .build();
        }
        return judged.stream()
                .filter(MeasuredValue::isTrusted)
                .map(each -> LimitRules.grade(limit, each.value(), each.uncertainty(), describe(each), checkWith(each))
                        .build())
                .max(OutcomeRanking.WORST_LAST)
                .orElseGet(() -> checkWith(worst.get())
                        .setOutcome(Outcome.PENDING)
                        .setReason(describe(worst.get()) + " is within its limit, but the calibration was not valid")
                        .build());
    }

    private Check failure(MeasuredValue worst, List<MeasuredValue> judged) {
        Optional<MeasuredValue> opposite = judged.stream()
                .filter(each -> LimitRules.excess(limit, each.value()) > 0 && isTooLow(each) != isTooLow(worst))
                .max(Comparator.comparingDouble(each -> LimitRules.excess(limit, each.value())));
        return checkWith(worst)
                .setOutcome(Outcome.FAIL)
                .setOppositeResult(opposite.map(value -> value.origin().id()).orElse(null))
                .setReason(Stream.concat(Stream.of(worst), opposite.stream())
                        .map(each -> describe(each) + " is " + LimitRules.side(limit, each.value(), property::format))
                        .collect(Collectors.joining(", and ")))
                .build();
    }

    private boolean isTooLow(MeasuredValue value) {
        return limit.getMin() != null && value.value() < limit.getMin();
    }

    /** Those that keep the limit from being met, and those that were accepted. */
    List<Doubt> doubts() {
        List<Doubt> doubts = new ArrayList<>();
        valuesInDoubt().forEach(value -> doubts.addAll(Doubts.standing(value.doubts())));
        Stream.concat(values.stream(), unread.stream())
                .flatMap(value -> value.doubts().stream())
                .filter(doubt -> doubt.getAcceptedBy() != null)
                .forEach(doubts::add);
        if (values.isEmpty() && noValueDoubt != null) {
            doubts.add(noValueDoubt);
        }
        return doubts;
    }

    private Stream<MeasuredValue> valuesInDoubt() {
        return Stream.concat(unread.stream(), values.stream())
                .filter(value -> !Doubts.standing(value.doubts()).isEmpty())
                .filter(doubted -> values.stream().noneMatch(value -> value.supersedes(doubted, values)));
    }

    /** What an early estimate says against the limit. A steady value overrules a test that was broken off. */
    Optional<String> provisional() {
        return unfinished.stream()
                .filter(test -> test.getRunning() || values.isEmpty())
                .flatMap(test -> EarlyEstimateEvaluator.beyondLimit(limit, test).stream())
                .findFirst();
    }

    /** Of the values that are trusted. */
    @Nullable
    Double mean() {
        OptionalDouble mean = values.stream()
                .filter(MeasuredValue::isTrusted)
                .mapToDouble(MeasuredValue::value)
                .average();
        return mean.isPresent() ? mean.getAsDouble() : null;
    }

    /** When the last of the values in the {@link #mean} was known. */
    @Nullable
    Instant knownAt() {
        return values.stream()
                .filter(MeasuredValue::isTrusted)
                .map(value -> value.origin().knownAt())
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** That of the values in the {@link #mean}. Null if there are several, or it is not named. */
    @Nullable
    String instrument() {
        List<String> used = values.stream()
                .filter(MeasuredValue::isTrusted)
                .map(value -> requireNonNullElse(value.origin().instrument(), ""))
                .distinct()
                .toList();
        return used.size() == 1 && !used.get(0).isEmpty() ? used.get(0) : null;
    }

    private Check.Builder checkWith(MeasuredValue value) {
        return LimitRules.checkOf(limit)
                .setValue(value.value())
                .setUncertainty(value.uncertainty())
                .setResult(value.origin().id());
    }

    private String describe(MeasuredValue value) {
        String acceptance = value.doubts().stream()
                .map(Doubt::getAcceptedBy)
                .filter(Objects::nonNull)
                .findFirst()
                .map(by -> " (accepted by " + by + ")")
                .orElse("");
        return property.label() + " " + property.format(value.value()) + acceptance + value.note();
    }

    private void add(ConductivityResult result, double increment) {
        Origin origin = Origin.of(result);
        if (result.getStatus() == ResultStatus.STEADY) {
            convert(
                    new MeasuredValue(
                            origin,
                            requireNonNull(result.getConductivity()),
                            result.getUncertainty(),
                            "",
                            result.getDoubts()),
                    result.getMeanTemperature(),
                    requireNonNull(result.getTemperatureDifference()),
                    requireNonNullElse(result.getPlateDifference(), 0.0),
                    increment);
            return;
        }
        unfinished.add(result);
        if (result.getRunning()) {
            whyNoValue = "its test has no steady value yet";
            noValueDoubt = null;
        } else {
            addMissingValue(origin, "its test gave no steady value: " + result.getReason());
            Double mean = result.getMeanTemperature();
            if (mean == null
                    || TemperatureConversion.factor(limit, mean, requireNonNull(result.getTemperatureDifference()))
                            .isPresent()) {
                // The log's other set points must not pass what this one might have failed.
                List<Doubt> doubts = new ArrayList<>(result.getDoubts());
                EarlyEstimateEvaluator.beyondLimit(limit, result)
                        .ifPresent(estimate -> doubts.add(Doubts.of(
                                DoubtKind.DISAGREEING,
                                "set point " + result.getSetPoint() + " was broken off with an " + estimate)));
                brokenOff.add(new MeasuredValue(origin, Double.NaN, null, "", mark(doubts, origin)));
            }
        }
    }

    private void add(PropertyValue value, boolean calibrated, double increment) {
        Origin origin = Origin.of(value, calibrated);
        Property own = Property.of(value.getProperty(), value.getUnit());
        if (!Doubts.wasRead(value)) {
            unread.add(new MeasuredValue(origin, Double.NaN, null, "", mark(Doubts.on(value), origin)));
        } else if (!own.isLike(property)) {
            Doubt unit =
                    Doubts.of(DoubtKind.UNREADABLE, own.format(value.getValue()) + " is not in a unit of its limit");
            unread.add(new MeasuredValue(origin, Double.NaN, null, "", mark(List.of(unit), origin)));
        } else {
            Double uncertainty = value.getUncertainty() != null ? value.getUncertainty() : limit.getUncertainty();
            convert(
                    new MeasuredValue(origin, value.getValue(), uncertainty, "", Doubts.on(value)),
                    value.getTemperature(),
                    POINT_TEMPERATURE_SPAN,
                    0,
                    increment);
        }
    }

    private void addMisnamed(PropertyValue value) {
        Origin origin = Origin.of(value, true);
        Doubt slip = Doubts.of(
                DoubtKind.UNREADABLE,
                "a value was sent as \"" + value.getProperty() + "\", which may be a slip for it");
        unread.add(new MeasuredValue(origin, Double.NaN, null, "", mark(List.of(slip), origin)));
    }

    private void convert(
            MeasuredValue measured,
            @Nullable Double mean,
            double difference,
            double plateDifference,
            double increment) {
        Double at = limit.getAt();
        double factor = 1;
        String note = "";
        if (at != null && mean == null) {
            addMissingValue(
                    measured.origin(),
                    "the limit holds at " + Display.celsius(at) + ", but the measurement states no temperature");
            return;
        } else if (at != null && mean != null && TemperatureConversion.isNeeded(mean, at)) {
            OptionalDouble found = TemperatureConversion.factor(limit, mean, difference);
            if (found.isEmpty()) {
                addMissingValue(
                        measured.origin(),
                        "the limit holds at " + Display.celsius(at) + ", but the test was at " + Display.celsius(mean)
                                + (limit.getCurve().isEmpty() ? "" : ", and the pinned curve does not cover both"));
                return;
            }
            factor = found.getAsDouble();
            note = ", converted from " + Display.celsius(mean) + ",";
        }
        double value = factor * measured.value() + increment;
        List<Doubt> doubts = new ArrayList<>(measured.doubts());
        if (LimitRules.excess(limit, value) <= 0) {
            Stream.of(
                            PlausibilityRules.against(limit, property, value),
                            PlausibilityRules.ofPlates(
                                    value - increment,
                                    plateDifference,
                                    plate -> LimitRules.excess(limit, plate + increment) <= 0))
                    .flatMap(Optional::stream)
                    .filter(doubt -> measured.doubts().stream().noneMatch(known -> known.getKind() == doubt.getKind()))
                    .forEach(doubts::add);
        }
        values.add(new MeasuredValue(
                measured.origin(),
                value,
                measured.uncertainty() == null ? null : factor * measured.uncertainty(),
                note,
                mark(doubts, measured.origin())));
    }

    private List<Doubt> mark(List<Doubt> doubts, Origin origin) {
        return doubts.isEmpty()
                ? doubts
                : doubts.stream()
                        .map(doubt -> accepted.mark(doubt, origin.id(), origin.instrument()))
                        .toList();
    }

    private void addMissingValue(Origin origin, String reason) {
        whyNoValue = reason;
        noValueDoubt = accepted.mark(Doubts.of(DoubtKind.NO_VALUE, reason), origin.id(), origin.instrument());
    }
}
