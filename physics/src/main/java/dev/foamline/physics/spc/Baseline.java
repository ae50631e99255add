package dev.foamline.physics.spc;

import java.util.List;
import java.util.OptionalDouble;

/** A process as it was while its limits were set. {@code sigma} is the short-term standard deviation of one value. */
public record Baseline(double center, double sigma) {
    public Baseline {
        if (!(sigma > 0) || !Double.isFinite(center + sigma)) {
            throw new IllegalArgumentException(
                    "the baseline shows no spread, so there are no limits; use more values, or finer ones");
        }
    }

    /** The mean of all the values. */
    public static double center(List<Subgroup> subgroups) {
        return subgroups.stream()
                        .mapToDouble(subgroup -> subgroup.size() * subgroup.mean())
                        .sum()
                / subgroups.stream().mapToInt(Subgroup::size).sum();
    }

    /** R̄/d₂ or s̄/c₄. Where sizes differ, each subgroup counts by the inverse of its variance. 0 if none has a spread. */
    public static double sigma(List<Subgroup> subgroups, Spread spread) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < subgroups.size(); i++) {
            OptionalDouble found = spread.of(subgroups, i);
            if (found.isPresent()) {
                int size = subgroups.get(i).size();
                double precision = spread.mean(size) / spread.deviation(size);
                sum += precision * precision * found.getAsDouble() / spread.mean(size);
                weights += precision * precision;
            }
        }
        return weights == 0 ? 0 : sum / weights;
    }

    /** Of the mean of {@code size} values. */
    public double standardError(int size) {
        return sigma / Math.sqrt(size);
    }
}
