package dev.foamline.physics.process;

import java.util.List;

/**
 * What the signals leave unexplained, as standard deviations in the property's unit.
 *
 * @param noise of one sample by itself
 * @param wander of a slow change whose cause is not measured
 * @param memory in which time that change forgets its past, in minutes
 * @param lots the materials whose lots differ
 */
public record Drift(double noise, double wander, double memory, List<LotEffect> lots) {
    /**
     * A material whose lots each shift the property.
     *
     * @param lag in minutes after any stated one
     * @param deviation the standard deviation of those shifts
     */
    public record LotEffect(String material, int lag, double deviation) {}

    /** Throws IllegalArgumentException unless there is some noise and some memory. */
    public Drift {
        lots = List.copyOf(lots);
        if (!(noise > 0 && wander >= 0 && memory > 0)) {
            throw new IllegalArgumentException("a drift needs noise and a memory above zero");
        }
    }

    /** The correlation of the slow change over so many minutes. */
    double correlation(long minutes) {
        return StrictMath.exp(-Math.abs(minutes) / memory);
    }

    /** The variance of one sample of which nothing is known. */
    double variance() {
        return noise * noise
                + wander * wander
                + lots.stream()
                        .mapToDouble(lot -> lot.deviation * lot.deviation)
                        .sum();
    }

    Drift times(double factor) {
        return new Drift(
                factor * noise,
                factor * wander,
                memory,
                lots.stream()
                        .map(lot -> new LotEffect(lot.material, lot.lag, factor * lot.deviation))
                        .toList());
    }
}
