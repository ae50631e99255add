package dev.foamline.physics.process;

import java.util.List;

/**
 * A Kalman filter for one {@link Drift} over the samples of a training set. It turns values that share a drift and lots into
 * independent ones in linear time, so that plain least squares on its output is generalised least squares. Its state is the slow
 * change and the shift of each material's present lot.
 */
final class DriftFilter {
    final Drift drift;

    /** Of the samples' covariance. */
    final double logDeterminant;

    private final int size;

    /** For each sample and part of the state, how much of that part is left since the sample before. */
    private final double[] kept;

    private final double[] gains;
    private final double[] scales;

    DriftFilter(Drift drift, TrainingSet set) {
        this.drift = drift;
        this.size = 1 + drift.lots().size();
        this.kept = new double[set.size() * size];
        this.gains = new double[kept.length];
        this.scales = new double[set.size()];
        double[] variances = new double[size];
        variances[0] = drift.wander() * drift.wander();
        for (int i = 1; i < set.size(); i++) {
            kept[i * size] = drift.correlation(set.made[i] - set.made[i - 1]);
        }
        for (int part = 1; part < size; part++) {
            Drift.LotEffect effect = drift.lots().get(part - 1);
            variances[part] = effect.deviation() * effect.deviation();
            List<String> lots = set.lots(effect.material(), effect.lag());
            for (int i = 1; i < set.size(); i++) {
                kept[i * size + part] = lots.get(i).equals(lots.get(i - 1)) ? 1 : 0;
            }
        }
        this.logDeterminant = findGains(variances);
    }

    /** Returns L⁻¹·values, where L·Lᵀ is the samples' covariance. */
    double[] whiten(double[] values) {
        double[] whitened = new double[values.length];
        double[] state = new double[size];
        for (int i = 0; i < values.length; i++) {
            double surprise = values[i];
            for (int part = 0; part < size; part++) {
                state[part] *= kept[i * size + part];
                surprise -= state[part];
            }
            whitened[i] = surprise * scales[i];
            for (int part = 0; part < size; part++) {
                state[part] += gains[i * size + part] * surprise;
            }
        }
        return whitened;
    }

    /** Returns L⁻ᵀ·whitened. Its product with any values equals that of {@code whitened} with those values whitened. */
    double[] unwhitenWeights(double[] whitened) {
        double[] weights = new double[whitened.length];
        double[] later = new double[size];
        for (int i = whitened.length - 1; i >= 0; i--) {
            double weight = whitened[i] * scales[i];
            for (int part = 0; part < size; part++) {
                weight += gains[i * size + part] * later[part];
            }
            weights[i] = weight;
            for (int part = 0; part < size; part++) {
                later[part] = (later[part] - weight) * kept[i * size + part];
            }
        }
        return weights;
    }

    /** Returns the logarithm of the determinant. */
    private double findGains(double[] variances) {
        double[][] covariance = new double[size][size];
        double[] withSample = new double[size];
        double logs = 0;
        for (int i = 0; i < scales.length; i++) {
            double total = drift.noise() * drift.noise();
            for (int row = 0; row < size; row++) {
                double share = kept[i * size + row];
                withSample[row] = 0;
                for (int column = 0; column < size; column++) {
                    covariance[row][column] *= share * kept[i * size + column];
                    covariance[row][column] += row == column ? variances[row] * (1 - share * share) : 0;
                    withSample[row] += covariance[row][column];
                }
                total += withSample[row];
            }
            for (int row = 0; row < size; row++) {
                gains[i * size + row] = withSample[row] / total;
                for (int column = 0; column < size; column++) {
                    covariance[row][column] -= withSample[row] * withSample[column] / total;
                }
            }
            scales[i] = 1 / Math.sqrt(total);
            logs += StrictMath.log(total);
        }
        return logs;
    }
}
