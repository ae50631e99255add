package dev.foamline.physics.process;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the drift and the lots that best explain what some columns leave of the samples. Its drifts have a noise of 1. */
final class DriftSearch {
    /** Sizes of the slow change and of a lot's shift, over the noise. */
    private static final double[] SIZES = {0.35, 0.6, 1, 1.7, 3, 5, 10, 30};

    /** Memories, in times from one sample to the next. */
    private static final double[] MEMORIES = {1.5, 4, 10, 30, 100, 400};

    /** What a material must add to the log-likelihood. A slow change looks much like a run of lots. */
    static final double LOT_COST = 3.5;

    private static final int MAX_MATERIALS = 6;

    /** Fewer changes of lot cannot show that lots differ. */
    private static final int MIN_LOT_CHANGES = 2;

    /** A material's lag shows only in the few samples near a change of lot, so a fine search would be wasted. */
    private static final int LOT_LAGS = 6;

    private final TrainingSet set;
    private final List<double[]> columns;
    private Drift best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    private DriftSearch(TrainingSet set, List<double[]> columns, Drift start) {
        this.set = set;
        this.columns = columns;
        this.best = start;
    }

    /** A slow change as large as the noise, and no lots. */
    static Drift firstGuess(TrainingSet set) {
        return new Drift(1, 1, 10 * set.spacing(), List.of());
    }

    /** {@code columns} are not whitened, and begin with the constant. */
    static DriftFilter improve(Drift start, TrainingSet set, List<double[]> columns) {
        DriftSearch search = new DriftSearch(set, columns, start);
        search.consider(start);
        search.varyWander(start.lots());
        set.materials.forEach(search::varyLots);
        return new DriftFilter(search.best, set);
    }

    private void varyWander(List<Drift.LotEffect> lots) {
        double spacing = set.spacing();
        consider(new Drift(1, SIZES[0] / 2, MEMORIES[3] * spacing, lots));
        for (double size : SIZES) {
            for (double memory : MEMORIES) {
                consider(new Drift(1, size, memory * spacing, lots));
            }
        }
    }

    private void varyLots(String material) {
        List<Drift.LotEffect> others = best.lots().stream()
                .filter(lot -> !lot.material().equals(material))
                .toList();
        List<Integer> lags = lagsThatDiffer(material);
        if (others.size() == MAX_MATERIALS || lags.isEmpty()) {
            return;
        }
        Drift start = best;
        consider(new Drift(1, start.wander(), start.memory(), others));
        // With the lots explained, less of a slow change may be left.
        for (double wander : new double[] {start.wander(), Math.min(start.wander(), SIZES[1])}) {
            for (double size : SIZES) {
                consider(new Drift(
                        1, wander, start.memory(), with(others, new Drift.LotEffect(material, lags.get(0), size))));
            }
        }
        Drift found = best;
        if (found.lots().size() > others.size()) {
            double size = found.lots().stream()
                    .filter(lot -> lot.material().equals(material))
                    .findFirst()
                    .orElseThrow()
                    .deviation();
            lags.forEach(lag -> consider(new Drift(
                    1, found.wander(), found.memory(), with(others, new Drift.LotEffect(material, lag, size)))));
            varyWander(best.lots());
        }
    }

    /** One for each way of giving the samples their lots. The shortest stands for the others. */
    private List<Integer> lagsThatDiffer(String material) {
        Map<List<String>, Integer> byLots = new LinkedHashMap<>();
        for (int i = 0; i <= (set.timing.isStated(material) ? 0 : LOT_LAGS); i++) {
            int lag = i * set.timing.maxLag() / LOT_LAGS;
            List<String> lots = set.lots(material, lag);
            if (IntStream.range(1, lots.size())
                            .filter(at -> !lots.get(at).equals(lots.get(at - 1)))
                            .count()
                    >= MIN_LOT_CHANGES) {
                byLots.putIfAbsent(lots, lag);
            }
        }
        return List.copyOf(byLots.values());
    }

    private static List<Drift.LotEffect> with(List<Drift.LotEffect> others, Drift.LotEffect lot) {
        return Stream.concat(others.stream(), Stream.of(lot))
                .sorted(Comparator.comparing(Drift.LotEffect::material))
                .toList();
    }

    private void consider(Drift drift) {
        DriftFilter filter = new DriftFilter(drift, set);
        LeastSquares fit = new LeastSquares(columns.stream().map(filter::whiten).toList(), filter.whiten(set.values));
        double score = fit.restrictedLogLikelihood()
                - filter.logDeterminant / 2
                - LOT_COST * drift.lots().size();
        if (score > bestScore) {
            best = drift;
            bestScore = score;
        }
    }
}
