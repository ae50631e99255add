package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Candidate;
import java.util.List;

/**
 * One part of a model: a feature, averaged over a window of lags.
 *
 * @param windows those that the samples cannot tell apart, each with its probability
 * @param coefficient what the property gains for each unit of the term
 * @param mean of the term at the samples
 * @param deviation its standard deviation there
 * @param low its lowest value there
 * @param high its highest
 */
public record Term(
        Feature feature,
        List<Candidate<LagWindow>> windows,
        double coefficient,
        double mean,
        double deviation,
        double low,
        double high) {
    /** Throws IllegalArgumentException if it has no window. */
    public Term {
        windows = List.copyOf(windows);
        if (windows.isEmpty()) {
            throw new IllegalArgumentException("a term needs a window");
        }
    }

    /**
     * The term for a mean of its feature. Beyond the samples, a parabola goes on along its tangent, and a ratio as if its divisor
     * acted in a straight line. Either would otherwise run away when a signal comes near zero.
     */
    double continued(double value) {
        if (value <= high) {
            return value;
        }
        double edge = feature.squared() ? Math.sqrt(high) : high;
        double beyond = (feature.squared() ? Math.sqrt(value) : value) - edge;
        if (feature.divisor() != null) {
            double ratio = feature.centre() + edge;
            beyond *= ratio / (ratio + beyond);
        }
        return high + (feature.squared() ? 2 * edge : 1) * beyond;
    }
}
