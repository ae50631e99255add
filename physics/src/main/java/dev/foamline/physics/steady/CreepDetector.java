package dev.foamline.physics.steady;

import static dev.foamline.physics.fitting.Statistics.dot;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Tells a plateau from a turning point. Where a dying transient cancels a steady creep, a few blocks look flat. So the
 * longer record is fitted twice: as settled, {@code a + b·exp(−t/τ)} with a present slope within the limit, and as
 * creeping, {@code a + c·t + b·exp(−t/τ)}. An F test says whether the second is really better.
 */
final class CreepDetector {
    static final int MAX_BLOCKS = 24;
    /** The F that puts off a first confirmation. A false suspicion costs only a block or two. */
    static final double F_TO_DELAY_PLATEAU = 2;
    /** The F that counts against a plateau once it is confirmed. */
    static final double F_TO_DOUBT_PLATEAU = 12;

    private static final int PARAMETERS = 4;

    /** A misfit below 0.01 % matters to nobody, however clean the signal is. */
    private static final double MIN_VARIANCE = 1e-8;

    private static final int GRID_STEPS = 16;

    private final double[] t;
    private final double[] k;

    /** {@code t} centred once more, as {@link #slope} would do for each τ, and its sum of squares. */
    private final double[] slopeTimes;

    private final double slopeSquares;

    private CreepDetector(double[] times, double[] conductivities) {
        this.t = centred(times);
        this.slopeTimes = centred(t);
        this.slopeSquares = dot(slopeTimes, slopeTimes);
        this.k = centred(conductivities);
    }

    /** The creep, as a fraction a second, if it is beyond {@code allowed}. Conductivities are relative to the last one. */
    static OptionalDouble beyond(double allowed, double evidence, double[] times, double[] conductivities) {
        if (times.length <= PARAMETERS || !Arrays.stream(conductivities).allMatch(Double::isFinite)) {
            return OptionalDouble.empty();
        }
        CreepDetector record = new CreepDetector(times, conductivities);
        Fit creeping = record.best(record::creeping);
        if (creeping.rate <= allowed) {
            return OptionalDouble.empty();
        }
        Fit settled = record.best(tau -> record.settled(tau, allowed));
        double variance = Math.max(MIN_VARIANCE, creeping.misfit / (times.length - PARAMETERS));
        return (settled.misfit - creeping.misfit) / variance > evidence
                ? OptionalDouble.of(creeping.rate)
                : OptionalDouble.empty();
    }

    /** Least-squares slope of y against x. */
    static double slope(double[] x, double[] y) {
        double[] centred = centred(x);
        return dot(centred, centred(y)) / dot(centred, centred);
    }

    private double slopeInTime(double[] y) {
        return dot(slopeTimes, centred(y)) / slopeSquares;
    }

    private Fit settled(double tau, double allowed) {
        double[] decay = decay(tau);
        double most = allowed / lastRate(tau);
        double b = Math.max(-most, Math.min(most, dot(decay, k) / dot(decay, decay)));
        double[] residuals = less(k, b, decay);
        return new Fit(dot(residuals, residuals), Math.abs(b) * lastRate(tau));
    }

    private Fit creeping(double tau) {
        double[] decay = decay(tau);
        double[] bend = less(decay, slopeInTime(decay), t);
        double b = dot(bend, k) / dot(bend, bend);
        double[] rest = less(k, b, decay);
        double c = slopeInTime(rest);
        double[] residuals = less(rest, c, t);
        return new Fit(dot(residuals, residuals), Math.max(Math.abs(c), Math.abs(c - b * lastRate(tau))));
    }

    /** Searches τ from a fraction of a block to several times the record: first on a grid, as there may be two minima. */
    private Fit best(DoubleFunction<Fit> model) {
        double length = t[t.length - 1] - t[0];
        double lowest = StrictMath.log(0.3 * length / t.length);
        double step = (StrictMath.log(4 * length) - lowest) / GRID_STEPS;
        DoubleUnaryOperator misfit = logTau -> model.apply(StrictMath.exp(logTau)).misfit;
        double start = lowest;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= GRID_STEPS; i++) {
            double found = misfit.applyAsDouble(lowest + i * step);
            if (found < least) {
                least = found;
                start = lowest + i * step;
            }
        }
        double logTau = new BrentOptimizer(1e-6, 1e-4)
                .optimize(
                        MaxEval.unlimited(),
                        new UnivariateObjectiveFunction(misfit::applyAsDouble),
                        GoalType.MINIMIZE,
                        new SearchInterval(start - step, start + step, start))
                .getPoint();
        return model.apply(StrictMath.exp(logTau));
    }

    private double[] decay(double tau) {
        double[] decay = new double[t.length];
        decay[0] = 1;
        double step = 0;
        double factor = 1;
        for (int i = 1; i < t.length; i++) {
            // Blocks are nearly always evenly spaced, and then one exponential serves them all.
            if (Math.abs(t[i] - t[i - 1] - step) > 1e-9 * step) {
                step = t[i] - t[i - 1];
                factor = StrictMath.exp(-step / tau);
            }
            decay[i] = decay[i - 1] * factor;
        }
        return centred(decay);
    }

    private double lastRate(double tau) {
        return StrictMath.exp((t[0] - t[t.length - 1]) / tau) / tau;
    }

    private static double[] centred(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        double mean = sum / values.length;
        double[] centred = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            centred[i] = values[i] - mean;
        }
        return centred;
    }

    private static double[] less(double[] a, double factor, double[] b) {
        double[] difference = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            difference[i] = a[i] - factor * b[i];
        }
        return difference;
    }

    private record Fit(double misfit, double rate) {}
}
