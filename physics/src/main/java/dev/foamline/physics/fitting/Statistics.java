package dev.foamline.physics.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;

/** Small sums that several fits need. */
public final class Statistics {
    private Statistics() {}

    /** The |t| that chance exceeds with probability {@code alpha}. */
    public static double criticalT(double alpha, int degreesOfFreedom) {
        return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(1 - alpha / 2);
    }

    public static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Half the 95 % interval of the values' mean. Empty for one value. */
    public static OptionalDouble halfWidthOfMean(List<Double> values) {
        int count = values.size();
        double mean = mean(values, value -> value);
        return count < 2
                ? OptionalDouble.empty()
                : OptionalDouble.of(criticalT(0.05, count - 1)
                        * Math.sqrt(mean(values, value -> (value - mean) * (value - mean)) / (count - 1)));
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Items in order of {@code by}, in runs that each span at most {@code width}. */
    public static <T> List<List<T>> clusters(Collection<T> items, ToDoubleFunction<T> by, double width) {
        List<List<T>> clusters = new ArrayList<>();
        double start = Double.NEGATIVE_INFINITY;
        for (T item : items.stream().sorted(Comparator.comparingDouble(by)).toList()) {
            if (by.applyAsDouble(item) - start > width) {
                clusters.add(new ArrayList<>());
                start = by.applyAsDouble(item);
            }
            clusters.get(clusters.size() - 1).add(item);
        }
        return clusters;
    }

    public static <T> double mean(Collection<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElseThrow();
    }
}
