package dev.foamline.physics.ageing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Continues a short study as finished studies of the same product went on. A few weeks cannot show how fast the blowing agent
 * leaves, and those studies did. The forecast is k(t) = k(T) · exp(mean of ln k_j(t)/k_j(T)), where T is the last reading's age.
 * The derivation is in docs/derivations/ageing-model.md.
 */
public final class EarlierStudies {
    /** Batches differ in what is still to come by at least this times the square root of that rise, both in ln k. */
    private static final double MIN_SPREAD_AHEAD = 0.022;

    /** One or two studies cannot show the spread between batches, so the floor is higher for them. */
    private static final double[] FLOOR_FACTORS = {1.6, 1.25, 1};

    /** Batches differ in their rise over any stretch by at least this share of it. */
    private static final double MIN_SPREAD_SO_FAR = 0.09;

    /** A batch that has risen a tenth more than the others so far is uncertain by this many tenths of what is to come. */
    private static final double DEPARTURE_CARRIED = 0.3;

    /** A rise that differs from the others' by more standard deviations than this is that of another foam. */
    private static final double MAX_DEPARTURE = 2.7;

    /** Rises are compared from the first reading, and from and until this share of the last one's age. */
    private static final double EARLY_SHARE = 0.25;

    /** Of a finished study: its conductivity at some ages of the 10 mm slice, in days. They must be close enough to join by lines. */
    public record Curve(NavigableMap<Double, Interval> points) {
        /** In ln k. The curve is nearly straight in √t, so it is continued that way before its first point. */
        double logAt(double day, ToDoubleFunction<Interval> part) {
            Map.Entry<Double, Interval> above =
                    requireNonNullElse(points.higherEntry(Math.max(day, points.firstKey())), points.lastEntry());
            Map.Entry<Double, Interval> below = requireNonNull(points.lowerEntry(above.getKey()));
            double share = (Math.sqrt(day) - Math.sqrt(below.getKey()))
                    / (Math.sqrt(above.getKey()) - Math.sqrt(below.getKey()));
            return (1 - share) * StrictMath.log(part.applyAsDouble(below.getValue()))
                    + share * StrictMath.log(part.applyAsDouble(above.getValue()));
        }

        double rise(double from, double until) {
            return logAt(until, Interval::value) - logAt(from, Interval::value);
        }

        double relativeDeviation(double day) {
            return Math.abs(logAt(day, Interval::high) - logAt(day, Interval::low)) / (2 * Interval.Z);
        }

        boolean reaches(double day) {
            return points.size() > 1 && day <= 1.005 * points.lastKey();
        }
    }

    private record Rise(double mean, double spread) {}

    private final AgeingCurve own;
    private final List<Curve> earlier;
    private final double last;
    private final Interval atLast;
    private final double departure;
    private final boolean contradicted;

    /**
     * Compares a study with earlier ones.
     *
     * @param first the age of its first reading, in days of the 10 mm slice
     * @param last that of its last
     * @param earlier those that go no further than {@code last} are ignored
     */
    public EarlierStudies(AgeingCurve own, double first, double last, List<Curve> earlier) {
        this.own = own;
        this.last = last;
        this.earlier =
                earlier.stream().filter(curve -> curve.reaches(1.01 * last)).toList();
        this.atLast = own.at(last);
        if (this.earlier.isEmpty()) {
            departure = 0;
            contradicted = false;
            return;
        }
        double early = Math.max(first, EARLY_SHARE * last);
        double expected = rise(this.earlier, first, last).mean;
        departure = Math.min(1, Math.abs(ownRise(first, last) - expected) / Math.max(Math.abs(expected), 0.01));
        contradicted = departs(first, last) || departs(first, early) || departs(early, last);
    }

    /** Returns whether the study has so far aged so differently that the earlier ones say nothing of it. */
    public boolean areContradicted() {
        return contradicted;
    }

    /** Returns the conductivity at an age in days, with its 95 % interval. It is the study's own unless the earlier ones narrow it. */
    public Interval at(double day) {
        Interval alone = own.at(day);
        List<Curve> reaching =
                earlier.stream().filter(curve -> curve.reaches(day)).toList();
        if (day <= last || contradicted || reaching.isEmpty()) {
            return alone;
        }
        Rise ahead = rise(reaching, last, day);
        double floor = FLOOR_FACTORS[Math.min(reaching.size(), FLOOR_FACTORS.length) - 1]
                * MIN_SPREAD_AHEAD
                * Math.sqrt(Math.abs(ahead.mean));
        // An earlier study that is itself a forecast there may err as the others do, so its doubt is not averaged away.
        double unsure = Statistics.mean(
                reaching, curve -> Math.max(0, curve.relativeDeviation(day) - curve.relativeDeviation(last)));
        double deviation = Math.sqrt(DoubleStream.of(
                        Math.max(floor, ahead.spread),
                        unsure,
                        DEPARTURE_CARRIED * departure * ahead.mean,
                        atLast.deviation() / atLast.value())
                .map(part -> part * part)
                .sum());
        Interval continued = Interval.normal(1, deviation).times(atLast.value() * StrictMath.exp(ahead.mean));
        return continued.deviation() < alone.deviation() ? continued : alone;
    }

    /** As {@link AgeingCurve#averageUntil}, with the earlier studies. */
    public Interval averageUntil(double day) {
        return AgeingCurve.averageUntil(this::at, day);
    }

    private boolean departs(double from, double until) {
        Rise usual = rise(earlier, from, until);
        double between = Math.max(MIN_SPREAD_SO_FAR * Math.abs(usual.mean), usual.spread);
        double variance = between * between + relativeVariance(from) + relativeVariance(until);
        return Math.abs(ownRise(from, until) - usual.mean) > MAX_DEPARTURE * Math.sqrt(variance);
    }

    private double ownRise(double from, double until) {
        return StrictMath.log(own.at(until).value() / own.at(from).value());
    }

    /** Without the error of the specimens' level, which is the same at every age. */
    private double relativeVariance(double day) {
        Interval k = own.at(day);
        double deviation = k.deviation() / k.value();
        return Math.max(0, deviation * deviation - own.levelError() * own.levelError());
    }

    /** Its spread is that of one more batch about the mean of these. */
    private static Rise rise(List<Curve> curves, double from, double until) {
        double mean = Statistics.mean(curves, curve -> curve.rise(from, until));
        double squares = curves.stream()
                .mapToDouble(curve -> curve.rise(from, until) - mean)
                .map(each -> each * each)
                .sum();
        int count = curves.size();
        return new Rise(mean, count == 1 ? 0 : Math.sqrt(squares / (count - 1) * (count + 1) / count));
    }
}
