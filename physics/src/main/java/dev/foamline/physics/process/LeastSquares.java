package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A linear fit to whitened values, by Gram and Schmidt. It can say what one more column, or one fewer, would change. */
final class LeastSquares {
    /** A column with less than this share of itself outside the others adds nothing but rounding errors. */
    private static final double MIN_NEW_SHARE = 1e-7;

    /** Keeps a perfect fit from dividing by zero. Values are scaled to a standard deviation of 1. */
    private static final double MIN_SQUARES = 1e-10;

    final double[] residuals;

    /** The sum of the squares of the residuals. */
    final double squares;

    /** Orthonormal, and spanning the columns. */
    private final List<double[]> basis = new ArrayList<>();

    /** Row i has column i in that basis. */
    private final List<double[]> triangle = new ArrayList<>();

    private final double[] projections;

    /** The columns must be independent. */
    LeastSquares(List<double[]> columns, double[] values) {
        for (double[] column : columns) {
            double[] rest = column.clone();
            double[] row = Arrays.copyOf(removeBasis(rest), basis.size() + 1);
            double length = Math.sqrt(Math.max(MIN_SQUARES, Statistics.dot(rest, rest)));
            row[basis.size()] = length;
            for (int i = 0; i < rest.length; i++) {
                rest[i] /= length;
            }
            triangle.add(row);
            basis.add(rest);
        }
        residuals = values.clone();
        projections = removeBasis(residuals);
        squares = Math.max(MIN_SQUARES, Statistics.dot(residuals, residuals));
    }

    int freedom() {
        return residuals.length - basis.size();
    }

    /** The logarithm of the likelihood, with the level of noise at its best and without a constant. */
    double logLikelihood() {
        return -residuals.length / 2.0 * StrictMath.log(squares);
    }

    /** Likewise with the coefficients integrated out, which does not favour too little drift in a short history. */
    double restrictedLogLikelihood() {
        double logs = 0;
        for (int i = 0; i < triangle.size(); i++) {
            logs += StrictMath.log(triangle.get(i)[i]);
        }
        return -freedom() / 2.0 * StrictMath.log(squares) - logs;
    }

    /** How much {@link #logLikelihood} would rise with this column. */
    double gain(double[] column) {
        double whole = Statistics.dot(column, column);
        double fresh = whole;
        for (double[] direction : basis) {
            double along = Statistics.dot(direction, column);
            fresh -= along * along;
        }
        double product = Statistics.dot(column, residuals);
        return fresh > MIN_NEW_SHARE * whole ? changeOf(squares, squares - product * product / fresh) : 0;
    }

    /** The same with one sample left out, given the weights that pick it from whitened values. */
    double gainWithout(double[] column, double[] sample) {
        double[] rest = column.clone();
        double[] own = sample.clone();
        removeBasis(rest);
        removeBasis(own);
        double size = Statistics.dot(own, own);
        double shared = Statistics.dot(own, rest);
        double error = Statistics.dot(own, residuals);
        double fresh = Statistics.dot(rest, rest) - shared * shared / size;
        double product = Statistics.dot(rest, residuals) - shared * error / size;
        double left = squares - error * error / size;
        return fresh > MIN_NEW_SHARE * Statistics.dot(column, column)
                ? changeOf(left, left - product * product / fresh)
                : 0;
    }

    /** Half the square of the column's t statistic, with each sample's noise taken from its own error when it is left out (HC3). */
    double robustGain(double[] column) {
        double[] rest = column.clone();
        removeBasis(rest);
        double fresh = Statistics.dot(rest, rest);
        double product = Statistics.dot(rest, residuals);
        double variance = 0;
        for (int i = 0; i < rest.length; i++) {
            double leverage = rest[i] * rest[i] / fresh;
            for (double[] direction : basis) {
                leverage += direction[i] * direction[i];
            }
            double error = (residuals[i] - rest[i] * product / fresh) / Math.max(MIN_NEW_SHARE, 1 - leverage);
            variance += rest[i] * rest[i] * error * error;
        }
        return product * product / (2 * variance);
    }

    /** How much {@link #logLikelihood} would fall without each column. */
    double[] losses() {
        double[] coefficients = coefficients();
        double[][] inverse = inverseProducts();
        return IntStream.range(0, coefficients.length)
                .mapToDouble(i -> changeOf(squares + coefficients[i] * coefficients[i] / inverse[i][i], squares))
                .toArray();
    }

    double[] coefficients() {
        return solve(projections);
    }

    /** (XᵀX)⁻¹, which is the covariance of the coefficients for noise of variance 1. */
    double[][] inverseProducts() {
        int size = basis.size();
        double[][] inverse = new double[size][size];
        for (int k = 0; k < size; k++) {
            double[] unit = new double[size];
            unit[k] = 1;
            double[] column = solve(unit);
            for (int i = 0; i <= k; i++) {
                for (int j = 0; j <= k; j++) {
                    inverse[i][j] += column[i] * column[j];
                }
            }
        }
        return inverse;
    }

    /** Takes the fitted columns out of a vector, and returns how much of each direction it had. */
    double[] removeBasis(double[] vector) {
        double[] amounts = new double[basis.size()];
        for (int k = 0; k < amounts.length; k++) {
            double[] direction = basis.get(k);
            double amount = Statistics.dot(direction, vector);
            for (int i = 0; i < vector.length; i++) {
                vector[i] -= amount * direction[i];
            }
            amounts[k] = amount;
        }
        return amounts;
    }

    private double changeOf(double before, double after) {
        return residuals.length / 2.0 * StrictMath.log(Math.max(MIN_SQUARES, before) / Math.max(MIN_SQUARES, after));
    }

    private double[] solve(double[] amounts) {
        double[] x = amounts.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= triangle.get(i)[i];
            for (int k = 0; k < i; k++) {
                x[k] -= triangle.get(i)[k] * x[i];
            }
        }
        return x;
    }
}
