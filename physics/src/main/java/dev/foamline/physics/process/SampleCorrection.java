package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Cholesky;
import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What some samples say of the drift and the lots, as a Gaussian process on their residuals. The variance of a correction
 * includes that of the coefficients, as in universal kriging (Rasmussen and Williams, 2006, equation 2.42).
 */
final class SampleCorrection {
    /** A sample that is more deviations than this from what the others say is taken as mistyped. A nearer one may be a true step. */
    private static final double MAX_DEVIATIONS = 8;

    /** So many of the latest samples can widen the interval, when the line has changed since the fit. */
    private static final int RECENT_SAMPLES = 8;

    /** As many samples that fit are counted with them, so that chance does not. */
    private static final int PRIOR_SAMPLES = 8;

    /**
     * One panel as a regression sees it.
     *
     * @param lots one for each material of the drift; empty if it is not known
     */
    record Panel(long made, PanelTerms terms, List<String> lots) {}

    /** A tested panel, with its sample less what the signals predict. */
    record Residual(Panel panel, double value) {}

    /** The factor by which the latest samples have been further off than the model expects. */
    final double surprise;

    private final Regression regression;
    private final List<Residual> residuals;
    private final Cholesky covariance;
    private final double[] whitened;
    private final double[][] whitenedOffsets;

    /** The residuals are in the order of making. */
    SampleCorrection(Regression regression, List<Residual> residuals) {
        this.regression = regression;
        this.residuals = residuals;
        double[] values = residuals.stream().mapToDouble(Residual::value).toArray();
        double[][] matrix = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            Panel panel = residuals.get(i).panel;
            matrix[i] = covariances(panel, i + 1);
            matrix[i][i] = regression.drift().variance()
                    + panel.terms.variance()
                    + coefficientVariance(panel.terms.offsets, 1);
        }
        Cholesky plain = Cholesky.of(matrix).orElseThrow();
        this.surprise = surprise(plain.whiten(values));
        this.covariance = softenOutliers(matrix, plain, values);
        this.whitened = covariance.whiten(values);
        this.whitenedOffsets = IntStream.rangeClosed(0, regression.terms().size())
                .mapToObj(term -> covariance.whiten(residuals.stream()
                        .mapToDouble(each -> each.panel.terms.offsets[term])
                        .toArray()))
                .toArray(double[][]::new);
    }

    /** The value of a test of this panel, with the deviation that the model itself expects. */
    Interval apply(Panel panel) {
        double[] shared = covariance.whiten(covariances(panel, residuals.size()));
        double[] unexplained = new double[whitenedOffsets.length];
        Arrays.setAll(unexplained, term -> panel.terms.offsets[term] - Statistics.dot(shared, whitenedOffsets[term]));
        Drift drift = regression.drift();
        double variance = Math.max(drift.noise() * drift.noise(), drift.variance() - Statistics.dot(shared, shared))
                + coefficientVariance(unexplained, 0)
                + panel.terms.variance();
        return Interval.normal(panel.terms.value + Statistics.dot(shared, whitened), Math.sqrt(variance));
    }

    private double[] covariances(Panel panel, int count) {
        Drift drift = regression.drift();
        double[] covariances = new double[count];
        for (int i = 0; i < count; i++) {
            Panel other = residuals.get(i).panel;
            covariances[i] = drift.wander() * drift.wander() * drift.correlation(panel.made - other.made);
            for (int material = 0; material < panel.lots.size(); material++) {
                double deviation = drift.lots().get(material).deviation();
                covariances[i] += panel.lots.get(material).equals(other.lots.get(material)) ? deviation * deviation : 0;
            }
        }
        return covariances;
    }

    private double coefficientVariance(double[] offsets, int first) {
        double sum = 0;
        for (int row = first; row < offsets.length; row++) {
            for (int column = first; column < offsets.length; column++) {
                sum += offsets[row] * offsets[column] * regression.covariance().get(row * offsets.length + column);
            }
        }
        return Math.max(0, sum);
    }

    private static double surprise(double[] innovations) {
        int recent = Math.min(RECENT_SAMPLES, innovations.length);
        double squares = DoubleStream.of(innovations)
                .skip(innovations.length - recent)
                .map(each -> Math.min(each * each, MAX_DEVIATIONS * MAX_DEVIATIONS))
                .sum();
        return Math.sqrt((PRIOR_SAMPLES + squares) / (PRIOR_SAMPLES + recent));
    }

    /** The worst goes first, because it makes its neighbours look wrong too. */
    private static Cholesky softenOutliers(double[][] matrix, Cholesky plain, double[] values) {
        Cholesky softened = plain;
        for (int pass = 0; pass < RECENT_SAMPLES / 2; pass++) {
            double[] weights = softened.solve(values);
            int worst = -1;
            double worstScore = MAX_DEVIATIONS * MAX_DEVIATIONS;
            double worstPrecision = 0;
            for (int i = 0; i < values.length; i++) {
                // No sample is less precise than it is by itself, so most need no closer look.
                if (weights[i] * weights[i] * matrix[i][i] > worstScore) {
                    double[] sample = new double[values.length];
                    sample[i] = 1;
                    double precision = softened.inverseForm(sample);
                    if (weights[i] * weights[i] / precision > worstScore) {
                        worst = i;
                        worstScore = weights[i] * weights[i] / precision;
                        worstPrecision = precision;
                    }
                }
            }
            if (worst < 0) {
                break;
            }
            matrix[worst][worst] += (worstScore - 1) / worstPrecision;
            softened = Cholesky.of(matrix).orElseThrow();
        }
        return softened;
    }
}
