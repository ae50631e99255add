package dev.foamline.physics.early;

/**
 * The sums of products of a regression's columns, from which its normal equations follow for any AR(1) noise. The last column is
 * the target. Symmetric matrices are stored as their lower triangles, row after row.
 *
 * <p>Most of the estimator's time is spent here. Each sum must wait for its own last step, so the loops carry several sums at once.
 */
final class NormalEquations {
    /**
     * The parts of one Cholesky factorisation that a fit needs.
     *
     * @param determinant of the terms' matrix over the noise's variance
     * @param freedom the rows, less what the terms use up
     * @param lastInversePivot one over the last term's entry on the diagonal
     * @param lastProjection the target's entry under that
     */
    record Solution(
            double determinant, double freedom, double misfit, double lastInversePivot, double lastProjection) {}

    /** How many sizes of noise {@link #solve(double, double[])} takes. */
    static final int LANES = 3;

    private final int rows;
    private final double[] products;

    /** Without the first and the last row. */
    private final double[] innerProducts;

    private final double[] laggedProducts;
    private final double[] neighbours;
    private final double[][] factors;
    private int terms;

    /** There must be at least two rows. */
    NormalEquations(int maxTerms, int rows) {
        this.rows = rows;
        products = new double[startOfRow(maxTerms + 1)];
        innerProducts = new double[products.length];
        laggedProducts = new double[products.length];
        neighbours = new double[rows];
        factors = new double[LANES][products.length];
    }

    /** Replaces the sums by those of the first {@code count} columns and the target after them. */
    void sum(double[][] columns, int count) {
        terms = count;
        for (int j = 0; j <= terms; j++) {
            double[] a = columns[j];
            neighbours[0] = a[1];
            for (int i = 1; i < rows - 1; i++) {
                neighbours[i] = a[i - 1] + a[i + 1];
            }
            neighbours[rows - 1] = a[rows - 2];
            for (int k = 0; k <= j; k += 3) {
                sumThree(columns, j, k, Math.min(j, k + 1), Math.min(j, k + 2));
            }
        }
    }

    /** {@code variance} is that of the noise's innovations. */
    Solution solve(double correlation, double variance) {
        double[] factor = factors[0];
        double determinant = 1;
        double freedom = rows;
        double sum = 0;
        for (int j = 0, row = 0; j <= terms; row += ++j) {
            for (int k = 0, above = 0; k <= j; above += ++k) {
                sum = entry(row + k, correlation);
                for (int i = 0; i < k; i++) {
                    sum -= factor[row + i] * factor[above + i];
                }
                if (k < j) {
                    factor[row + k] = sum * factor[above + k];
                }
            }
            if (j < terms) {
                double pivot = Math.max(0, sum) + variance;
                determinant *= pivot / variance;
                freedom -= 1 - variance / pivot;
                factor[row + j] = 1 / Math.sqrt(pivot);
            }
        }
        return solution(factor, determinant, freedom, Math.max(0, sum) / variance);
    }

    /** As {@link #solve(double, double)} for each of three variances, in half the time. */
    Solution[] solve(double correlation, double[] variances) {
        double[] first = factors[0];
        double[] second = factors[1];
        double[] third = factors[2];
        double[] determinants = {1, 1, 1};
        double[] freedoms = {rows, rows, rows};
        Solution[] solutions = new Solution[LANES];
        for (int j = 0, row = 0; j <= terms; row += ++j) {
            for (int k = 0, above = 0; k <= j; above += ++k) {
                double firstSum = entry(row + k, correlation);
                double secondSum = firstSum;
                double thirdSum = firstSum;
                for (int i = 0; i < k; i++) {
                    firstSum -= first[row + i] * first[above + i];
                    secondSum -= second[row + i] * second[above + i];
                    thirdSum -= third[row + i] * third[above + i];
                }
                first[row + k] = k < j ? firstSum * first[above + k] : firstSum;
                second[row + k] = k < j ? secondSum * second[above + k] : secondSum;
                third[row + k] = k < j ? thirdSum * third[above + k] : thirdSum;
            }
            for (int lane = 0; lane < LANES; lane++) {
                double sum = Math.max(0, factors[lane][row + j]);
                double variance = variances[lane];
                if (j < terms) {
                    double pivot = sum + variance;
                    determinants[lane] *= pivot / variance;
                    freedoms[lane] -= 1 - variance / pivot;
                    factors[lane][row + j] = 1 / Math.sqrt(pivot);
                } else {
                    solutions[lane] = solution(factors[lane], determinants[lane], freedoms[lane], sum / variance);
                }
            }
        }
        return solutions;
    }

    private double entry(int at, double correlation) {
        return products[at] + correlation * (correlation * innerProducts[at] - laggedProducts[at]);
    }

    /** With the wanted term last and the target after it, no back-substitution is needed. */
    private Solution solution(double[] factor, double determinant, double freedom, double misfit) {
        int target = startOfRow(terms);
        return new Solution(determinant, freedom, misfit, factor[target - 1], factor[target + terms - 1]);
    }

    /** Column {@code j} with three others, which need not differ. */
    private void sumThree(double[][] columns, int j, int k0, int k1, int k2) {
        double[] a = columns[j];
        double[] b0 = columns[k0];
        double[] b1 = columns[k1];
        double[] b2 = columns[k2];
        double direct0 = 0;
        double direct1 = 0;
        double direct2 = 0;
        double beside0 = 0;
        double beside1 = 0;
        double beside2 = 0;
        for (int i = 0; i < a.length; i++) {
            direct0 += a[i] * b0[i];
            direct1 += a[i] * b1[i];
            direct2 += a[i] * b2[i];
            beside0 += neighbours[i] * b0[i];
            beside1 += neighbours[i] * b1[i];
            beside2 += neighbours[i] * b2[i];
        }
        keep(startOfRow(j) + k0, a, b0, direct0, beside0);
        keep(startOfRow(j) + k1, a, b1, direct1, beside1);
        keep(startOfRow(j) + k2, a, b2, direct2, beside2);
    }

    private void keep(int at, double[] a, double[] b, double direct, double beside) {
        products[at] = direct;
        innerProducts[at] = direct - (a[0] * b[0] + a[rows - 1] * b[rows - 1]);
        laggedProducts[at] = beside;
    }

    private static int startOfRow(int row) {
        return row * (row + 1) / 2;
    }
}
