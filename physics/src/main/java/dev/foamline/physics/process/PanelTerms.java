package dev.foamline.physics.process;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.fitting.Candidate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The terms of a regression for one panel, with the doubt that the state of its signals adds. */
final class PanelTerms {
    /** Beyond its range, a term's effect is uncertain by this share of what the line or the parabola adds there. */
    private static final double EXTRAPOLATION_ERROR = 0.25;

    /** A term that is not known may be this many of its standard deviations from usual, because a fault may be why. */
    private static final double UNKNOWN_DEVIATIONS = 1.5;

    /** An effect of so many standard errors would have gone unseen in a signal that has no term. */
    private static final double UNSEEN_EFFECT = 2;

    /** Such a signal makes a prediction at most so many times as uncertain as one that no sample corrects. */
    private static final double MAX_UNSEEN_DEVIATIONS = 3;

    /** People are told of a signal that is so many standard deviations outside its range. */
    private static final double UNUSUAL_DEVIATIONS = 2;

    /** A signal that never moved is taken to have had this standard deviation, as a share of its value. */
    private static final double MIN_RELATIVE_DEVIATION = 1e-3;

    /** 1, and then each term less its mean. */
    final double[] offsets;

    /** What the signals alone predict. */
    final double value;

    final Set<SignalWarning> warnings = new LinkedHashSet<>();

    private final Regression regression;
    private final Map<String, SignalTrace> traces = new HashMap<>();
    private double variance;

    private final List<Term> unknown = new ArrayList<>();

    private boolean outsideRange;

    PanelTerms(Regression regression, PanelSignals panel) {
        this.regression = regression;
        for (SignalProfile profile : regression.signals()) {
            traces.put(
                    profile.name(),
                    new SignalTrace(panel, profile, TrainingSet.span(regression.timing(), profile.name())));
        }
        offsets = new double[1 + regression.terms().size()];
        offsets[0] = 1;
        double sum = regression.level();
        for (int i = 1; i < offsets.length; i++) {
            Term term = regression.terms().get(i - 1);
            offsets[i] = evaluate(term) - term.mean();
            sum += term.coefficient() * offsets[i];
        }
        value = sum;
        regression.signals().stream()
                .filter(profile -> regression.terms().stream()
                        .noneMatch(term -> term.feature().signals().contains(profile.name())))
                .forEach(this::allowForUnseenEffect);
    }

    /** What unsure lags, and signals that are missing, frozen or unusual, add to the variance. */
    double variance() {
        double deviation = UNKNOWN_DEVIATIONS * effect(unknown);
        return variance + deviation * deviation;
    }

    /** Whether most of what the signals explain is not known. A term that is out of its range is a warning all the same. */
    boolean isBlind() {
        return !outsideRange && !unknown.isEmpty() && 2 * effect(unknown) > effect(regression.terms());
    }

    /** Standard deviations are added, because signals may move together. Terms of one signal may cancel, so its influence bounds them. */
    private double effect(List<Term> terms) {
        Map<String, Double> bySignal = new TreeMap<>();
        terms.forEach(term ->
                bySignal.merge(term.feature().signal(), Math.abs(term.coefficient()) * term.deviation(), Double::sum));
        regression
                .influences()
                .forEach(influence -> bySignal.computeIfPresent(
                        influence.signal(), (signal, sum) -> Math.min(sum, Math.abs(influence.effect()))));
        return bySignal.values().stream().mapToDouble(sum -> sum).sum();
    }

    /** A frozen signal keeps its value, because a pump that has stopped also reads the same all the time. */
    private double evaluate(Term term) {
        double mean = 0;
        double squares = 0;
        boolean sound = true;
        for (Candidate<LagWindow> window : term.windows()) {
            double own = meanOver(term.feature(), window.model());
            sound &= checkSignals(term.feature(), window.model()) && !Double.isNaN(own);
            double offset = Double.isNaN(own) ? 0 : term.continued(own) - term.mean();
            mean += window.weight() * offset;
            squares += window.weight() * offset * offset;
        }
        double found = term.mean() + mean;
        double excess = Math.max(0, Math.max(term.low() - found, found - term.high()));
        double beyond = EXTRAPOLATION_ERROR * excess;
        variance += term.coefficient() * term.coefficient() * (Math.max(0, squares - mean * mean) + beyond * beyond);
        if (!sound) {
            unknown.add(term);
        }
        if (excess > UNUSUAL_DEVIATIONS * term.deviation()) {
            outsideRange = true;
            term.feature()
                    .signals()
                    .forEach(signal -> warnings.add(new SignalWarning(signal, SignalWarning.Kind.UNUSUAL)));
        }
        return found;
    }

    private double meanOver(Feature feature, LagWindow window) {
        double[] readings = trace(feature.signal()).values;
        double[] divisors = feature.divisor() == null ? readings : trace(feature.divisor()).values;
        double sum = 0;
        int count = 0;
        for (int lag = window.lag(); lag < Math.min(window.end(), Math.min(readings.length, divisors.length)); lag++) {
            double each = feature.of(readings[lag], divisors[lag]);
            if (!Double.isNaN(each)) {
                sum += each;
                count++;
            }
        }
        return sum / count;
    }

    /** Returns whether each signal is sound for most of the window. */
    private boolean checkSignals(Feature feature, LagWindow window) {
        boolean sound = true;
        for (String signal : feature.signals()) {
            SignalTrace trace = trace(signal);
            int read = 0;
            int frozen = 0;
            for (int lag = window.lag(); lag < Math.min(window.end(), trace.values.length); lag++) {
                read += Double.isNaN(trace.values[lag]) ? 0 : 1;
                frozen += trace.frozen[lag] ? 1 : 0;
            }
            if (2 * (read - frozen) < window.width()) {
                sound = false;
                warnings.add(
                        new SignalWarning(signal, frozen > 0 ? SignalWarning.Kind.FROZEN : SignalWarning.Kind.MISSING));
            }
        }
        return sound;
    }

    /** The samples show only that a signal does not matter within the range that it had. */
    private void allowForUnseenEffect(SignalProfile profile) {
        double level = trace(profile.name()).trustedMean();
        double excess = Math.max(profile.low() - level, level - profile.high());
        if (excess > 0) {
            double deviations =
                    excess / Math.max(profile.deviation(), MIN_RELATIVE_DEVIATION * Math.abs(profile.high()));
            double share =
                    Math.min(MAX_UNSEEN_DEVIATIONS, UNSEEN_EFFECT * deviations / Math.sqrt(regression.samples()));
            variance += share * share * regression.drift().variance();
            if (deviations > UNUSUAL_DEVIATIONS) {
                warnings.add(new SignalWarning(profile.name(), SignalWarning.Kind.UNUSUAL));
            }
        }
    }

    private SignalTrace trace(String signal) {
        return requireNonNull(traces.get(signal));
    }
}
