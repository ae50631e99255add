package dev.foamline.topologies.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.curves.PinnedCurve;
import dev.foamline.schemas.Limit;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** A value against a limit. */
public final class Limits {
    private static final int MOST_KNOTS = 500;

    private Limits() {}

    /** Throws IllegalArgumentException with the reason if the limit could not be applied. */
    public static void check(Limit limit) {
        boolean finite = Stream.of(limit.getMin(), limit.getMax(), limit.getAt(), limit.getIncrement())
                .filter(Objects::nonNull)
                .allMatch(Double::isFinite);
        if (!finite || (limit.getMin() == null && limit.getMax() == null)) {
            throw new IllegalArgumentException(
                    "the limit on " + limit.getProperty() + " needs a min or a max, and finite numbers");
        }
        if (limit.getProperty().equals("aged-conductivity") == (limit.getIncrement() == null)
                || limit.getCurve().size() > MOST_KNOTS) {
            throw new IllegalArgumentException(
                    "aged-conductivity, and no other limit, has an increment; a curve has at most " + MOST_KNOTS
                            + " points");
        }
        curve(limit);
    }

    static Optional<PinnedCurve> curve(Limit limit) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        limit.getCurve().forEach(knot -> points.put(knot.getTemperature(), knot.getConductivity()));
        return points.isEmpty() ? Optional.empty() : Optional.of(new PinnedCurve(points));
    }

    /** How far outside the limit the value is; negative inside. */
    static double excess(Limit limit, double value) {
        return Math.max(
                value - requireNonNullElse(limit.getMax(), Double.POSITIVE_INFINITY),
                requireNonNullElse(limit.getMin(), Double.NEGATIVE_INFINITY) - value);
    }

    /** In words, for a value that is outside. */
    static String side(Limit limit, double value, DoubleFunction<String> format) {
        Double max = limit.getMax();
        return max != null && value > max
                ? "above the limit of " + format.apply(max)
                : "below the limit of " + format.apply(requireNonNull(limit.getMin()));
    }
}
