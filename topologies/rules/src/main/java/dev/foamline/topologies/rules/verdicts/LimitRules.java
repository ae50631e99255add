package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.curves.PinnedCurve;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.topologies.rules.charts.ControlChartCalculator;
import dev.foamline.topologies.rules.rig.TestDetailsRules;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value against a limit. */
public final class LimitRules {
    /** Of one product, as in the plant file. A verdict has a check for each, and must fit in a record. */
    public static final int MAX_LIMITS = 100;

    private static final int MAX_KNOTS = 500;

    /** So that a value on the edge of a guard band passes, as one on a bound does. */
    private static final double ROUNDING = 1e-9;

    private LimitRules() {}

    /** Throws IllegalArgumentException with the reason if a product could not be judged by these. */
    public static void checkAll(List<Limit> limits) {
        if (limits.size() > MAX_LIMITS) {
            throw new IllegalArgumentException("a product may have at most " + MAX_LIMITS + " limits");
        }
        limits.forEach(LimitRules::check);
    }

    /** Throws IllegalArgumentException with the reason if the limit could not be applied. */
    public static void check(Limit limit) {
        boolean finite = Stream.of(
                        limit.getMin(),
                        limit.getMax(),
                        limit.getAt(),
                        limit.getIncrement(),
                        limit.getWarnMin(),
                        limit.getWarnMax(),
                        limit.getGuardBand(),
                        limit.getUncertainty(),
                        limit.getPlausibleMin(),
                        limit.getPlausibleMax())
                .filter(Objects::nonNull)
                .allMatch(Double::isFinite);
        if (!finite || (limit.getMin() == null && limit.getMax() == null)) {
            throw new IllegalArgumentException(
                    "the limit on " + limit.getProperty() + " needs a min or a max, and finite numbers");
        }
        if ((limit.getIncrement() != null && !property(limit).id().equals(Property.AGED_CONDUCTIVITY))
                || limit.getCurve().size() > MAX_KNOTS) {
            throw new IllegalArgumentException(
                    "only aged-conductivity has an increment; a curve has at most " + MAX_KNOTS + " points");
        }
        RetestPolicy retest = limit.getRetest();
        if (retest != null
                && (retest.getTests() < 1
                        || retest.getTests() > RetestLimits.MAX_TESTS
                        || !(requireNonNullElse(retest.getMargin(), 0.0) >= 0)
                        || VerdictEvaluator.isShrinkage(limit))) {
            throw new IllegalArgumentException("a retest needs 1 to " + RetestLimits.MAX_TESTS
                    + " tests and a margin that is not negative, and shrinkage has none");
        }
        TestDetailsRules.checkUnit(limit.getUnit());
        property(limit);
        curve(limit);
        Optional.ofNullable(limit.getChart()).ifPresent(ControlChartCalculator::check);
    }

    static Property property(Limit limit) {
        return Property.of(limit.getProperty(), limit.getUnit());
    }

    /** Every verdict repeats its limits, so it leaves out what their version already tells. */
    static Check.Builder checkOf(Limit limit) {
        return Check.newBuilder()
                .setLimit(Limit.newBuilder(limit)
                        .setCurve(List.of())
                        .setSampling(null)
                        .setChart(null)
                        .build());
    }

    /** Sets the outcome of a value that is within the bounds. {@code measured} is that value in words. */
    static Check.Builder grade(
            Limit limit, double value, @Nullable Double uncertainty, String measured, Check.Builder check) {
        Double band = limit.getGuardByUncertainty()
                ? uncertainty
                : requireNonNullElse(limit.getGuardBand(), Double.valueOf(0));
        if (band == null) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason(measured + " is within its limit, but states no uncertainty for the guard band");
        }
        if (excess(limit, value) + band > ROUNDING * band) {
            return check.setOutcome(Outcome.PENDING)
                    .setReason(measured + " is within its limit, but inside the guard band of "
                            + property(limit).formatDifference(band));
        }
        return check.setOutcome(Outcome.PASS)
                .setWarning(warns(limit, value))
                .setReason(measured + " is within its limit" + (warns(limit, value) ? ", in the warning band" : ""));
    }

    static boolean warns(Limit limit, double value) {
        return value > requireNonNullElse(limit.getWarnMax(), Double.POSITIVE_INFINITY)
                || value < requireNonNullElse(limit.getWarnMin(), Double.NEGATIVE_INFINITY);
    }

    static Optional<PinnedCurve> curve(Limit limit) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        limit.getCurve().forEach(knot -> points.put(knot.getTemperature(), knot.getConductivity()));
        return points.isEmpty() ? Optional.empty() : Optional.of(new PinnedCurve(points));
    }

    /** How far outside the limit the value is; negative inside. */
    public static double excess(Limit limit, double value) {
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
