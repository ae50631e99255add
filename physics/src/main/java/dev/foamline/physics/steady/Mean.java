package dev.foamline.physics.steady;

import java.util.List;

/** A mean and its standard error, which is 0 when it cannot be told. */
public record Mean(double value, double error) {
    /** The mean of equally weighted means. Its error is the larger of what their spread and their own errors imply. */
    static Mean of(List<Mean> means) {
        int n = means.size();
        double mean = means.stream().mapToDouble(Mean::value).sum() / n;
        double between = 0;
        double within = 0;
        for (Mean each : means) {
            between += (each.value - mean) * (each.value - mean) / Math.max(1, n - 1);
            within += each.error * each.error / n;
        }
        return new Mean(mean, Math.sqrt(Math.max(between, within) / n));
    }
}
