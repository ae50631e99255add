package dev.foamline.physics.process;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A property as a function of a line's signals, with what they leave unexplained.
 *
 * @param level the property when every term is at its mean
 * @param covariance of the level and then the terms' coefficients, row by row
 * @param signals all that were looked at, whether a term reads them or not
 * @param influences strongest first; empty if no signal and no lot matters
 * @param samples how many it was fitted to
 */
public record Regression(
        SignalTiming timing,
        double level,
        List<Term> terms,
        List<Double> covariance,
        Drift drift,
        List<SignalProfile> signals,
        List<Influence> influences,
        int samples) {
    /** Throws IllegalArgumentException if its parts do not fit together. */
    public Regression {
        terms = List.copyOf(terms);
        covariance = List.copyOf(covariance);
        signals = List.copyOf(signals);
        influences = List.copyOf(influences);
        Set<String> names = signals.stream().map(SignalProfile::name).collect(Collectors.toSet());
        if (samples < 1
                || covariance.size() != (terms.size() + 1) * (terms.size() + 1)
                || !terms.stream()
                        .allMatch(term -> names.containsAll(term.feature().signals()))) {
            throw new IllegalArgumentException(
                    "a model needs samples, a covariance of all its terms, and a profile of each signal that they read");
        }
    }
}
