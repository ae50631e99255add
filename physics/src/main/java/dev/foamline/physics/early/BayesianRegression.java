package dev.foamline.physics.early;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A linear model whose coefficients have normal priors, and whose noise is AR(1) of unknown size and correlation. Both unknowns are
 * summed over on a grid, each weighted by its evidence. Only the coefficient that was added last is wanted.
 */
final class BayesianRegression {
    private static final int MAX_TERMS = 20;

    /** A term that can move no bin by this fraction is left out. */
    private static final double MIN_TERM_SIZE = 2e-5;

    /** The correlations of neighbouring bins' noise that are tried, from nearly white noise to a slow wander. */
    private static final double[] CORRELATIONS = {0.1, 0.55, 0.85};

    /** The floor on a bin's noise, as a fraction of the signal. Without it, the model's own error would be ignored on a quiet meter. */
    private static final double MIN_NOISE = 3e-4;

    /** The ratio between neighbouring sizes of noise in the grid. */
    private static final double NOISE_STEP = 1.5;

    /** A rough fit tries only the middle correlation. */
    private static final double ROUGH_CORRELATION = CORRELATIONS[1];

    /** A rough fit is repeated if the noise that it finds is this fraction away from its guess. */
    private static final double ROUGH_NOISE_TOLERANCE = 0.4;

    /** With fewer bins than this the noise is poorly known, so one larger size is tried too. */
    private static final int FEW_BINS = 12;

    /**
     * What is known of the last coefficient.
     *
     * @param evidence the logarithm, up to a constant that is the same for the same data
     * @param noise the likeliest size of a bin's noise
     */
    record Posterior(double evidence, double mean, double variance, double noise) {}

    private final TransientReadings run;
    private final int rows;
    private final double[] target;
    private final double[][] columns;
    private final NormalEquations equations;
    private boolean summed;
    private int terms;
    private double lastMean;
    private double lastDeviation;

    BayesianRegression(TransientReadings run) {
        this.run = run;
        this.rows = run.fitted();
        this.target = new double[rows];
        this.columns = new double[MAX_TERMS + 1][rows];
        this.equations = new NormalEquations(MAX_TERMS, rows);
    }

    /** Starts afresh, with no terms. {@code observed} is given by bin. */
    BayesianRegression begin(double[] observed) {
        terms = 0;
        summed = false;
        for (int i = 0; i < rows; i++) {
            target[i] = observed[run.first + i] * run.weight[run.first + i];
        }
        return this;
    }

    /** Adds a term, given by bin, whose coefficient is {@code mean} ± {@code deviation}. */
    BayesianRegression term(double mean, double deviation, double[] shape) {
        double[] column = columns[terms];
        double largest = 0;
        for (int i = 0; i < rows; i++) {
            double value = shape[run.first + i] * run.weight[run.first + i];
            target[i] -= mean * value;
            column[i] = deviation * value;
            largest += column[i] * column[i];
        }
        if (largest > MIN_TERM_SIZE * MIN_TERM_SIZE) {
            terms++;
        }
        lastMean = mean;
        lastDeviation = deviation;
        return this;
    }

    /** Fits with one correlation and about the likeliest noise, which is sought from {@code guess}. */
    Posterior roughFit(double guess) {
        Posterior found = solve(ROUGH_CORRELATION, guess);
        return Math.abs(found.noise / guess - 1) < ROUGH_NOISE_TOLERANCE
                ? found
                : solve(ROUGH_CORRELATION, found.noise);
    }

    /** Sums the fits over all correlations, and over the sizes of noise around {@code guess}. */
    Posterior fullFit(double guess) {
        List<Posterior> parts = new ArrayList<>();
        for (double correlation : CORRELATIONS) {
            double likeliest =
                    likeliestNoise(equations().solve(correlation, innovationVariance(correlation, guess)), guess);
            double[] noises = {likeliest / NOISE_STEP, likeliest, likeliest * NOISE_STEP};
            double[] variances = new double[noises.length];
            for (int i = 0; i < noises.length; i++) {
                variances[i] = innovationVariance(correlation, noises[i]);
            }
            NormalEquations.Solution[] solutions = equations().solve(correlation, variances);
            for (int i = 0; i < noises.length; i++) {
                if (noises[i] >= MIN_NOISE) {
                    parts.add(posterior(solutions[i], correlation, noises[i]));
                }
            }
            // Few bins leave room for much more noise than they show.
            if (rows < FEW_BINS) {
                parts.add(solve(correlation, likeliest * NOISE_STEP * NOISE_STEP));
            }
        }
        return mix(parts);
    }

    static Posterior mix(List<Posterior> parts) {
        Posterior best = Collections.max(parts, Comparator.comparingDouble(Posterior::evidence));
        double total = 0;
        double first = 0;
        double second = 0;
        for (Posterior part : parts) {
            double weight = StrictMath.exp(part.evidence - best.evidence);
            double offset = part.mean - best.mean;
            total += weight;
            first += weight * offset;
            second += weight * (part.variance + offset * offset);
        }
        return new Posterior(
                best.evidence + StrictMath.log(total),
                best.mean + first / total,
                second / total - TransientReadings.square(first / total),
                best.noise);
    }

    /** No term may be added after this. */
    private NormalEquations equations() {
        if (!summed) {
            System.arraycopy(target, 0, columns[terms], 0, rows);
            equations.sum(columns, terms);
            summed = true;
        }
        return equations;
    }

    private Posterior solve(double correlation, double noise) {
        return posterior(equations().solve(correlation, innovationVariance(correlation, noise)), correlation, noise);
    }

    private Posterior posterior(NormalEquations.Solution solution, double correlation, double noise) {
        double variance = innovationVariance(correlation, noise);
        double inverse = solution.lastInversePivot();
        double evidence = -0.5
                * (solution.misfit()
                        + StrictMath.log(solution.determinant() / (1 - correlation * correlation))
                        + rows * StrictMath.log(variance));
        return new Posterior(
                evidence,
                lastMean + lastDeviation * solution.lastProjection() * inverse,
                variance * TransientReadings.square(lastDeviation * inverse),
                likeliestNoise(solution, noise));
    }

    /** Each term that the data pin down uses up one unit of the misfit on its prior, at most. */
    private double likeliestNoise(NormalEquations.Solution solution, double tried) {
        return Math.max(MIN_NOISE, tried * Math.sqrt(solution.misfit() / Math.max(1, (solution.freedom() + rows) / 2)));
    }

    private static double innovationVariance(double correlation, double noise) {
        return noise * noise * (1 - correlation * correlation);
    }
}
