package dev.foamline.physics.early;

import static dev.foamline.physics.early.TransientReadings.square;

import dev.foamline.physics.early.BayesianRegression.Posterior;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Sums a transient's fits over every τ that could explain it, so that doubt about τ widens the interval. */
final class SteadyExtrapolation {
    /** Fewer bins cannot show the curvature of a decay. */
    private static final int MIN_BINS = 4;

    /** Plates that are no further apart than this, in kelvin, are on standby. */
    private static final double MIN_DELTA_T = 1;

    /** The grid of τ starts at this share of the elapsed time, where nothing is left of any mode. */
    private static final double MIN_TAU_RATIO = 1.0 / 16;

    /** The grid of τ ends at this multiple of the elapsed time, where the readings say almost nothing. */
    private static final double MAX_TAU_RATIO = 6;

    /** The first guess at a bin's noise, as a fraction of the signal. The fits correct it. */
    private static final double INITIAL_NOISE = 0.002;

    /** A τ whose log evidence is this far below the best has about 1/8000 of its weight, and is skipped. */
    private static final double LOG_EVIDENCE_CUTOFF = 9;

    /** How far two calibrated plates' gains may differ. It passes doubt about the split on to the mean. */
    private static final double CALIBRATED_GAIN_SD = 0.04;

    /** The same for raw voltages, whose calibrations are applied later. */
    private static final double RAW_GAIN_SD = 0.08;

    /** The steady reading is itself a mean of three blocks, and scatters by this fraction. */
    private static final double STEADY_SCATTER = 0.001;

    /** Beyond this misfit of a bin, as a fraction of the signal, the readings are not a slab's. */
    private static final double MAX_NOISE = 0.03;

    /** A wider interval is of no use, and is not reported. */
    static final double MAX_HALF_WIDTH = 0.25;

    /** A wider interval rests more on the priors than on the readings, and is widened in proportion. */
    private static final double MAX_UNWIDENED_HALF_WIDTH = 0.009;

    /** Before this many τ the heat has hardly crossed the specimen, and a thinner one would look the same. */
    private static final double MIN_ELAPSED_TAUS = 1;

    /** The half-width in standard deviations, for about 95 %. */
    private static final double COVERAGE_FACTOR = 2;

    /** The lower end of the search for the half-width, as a fraction of the signal. */
    private static final double MIN_SEARCHED_WIDTH = 1e-5;

    /** The upper end of that search. */
    private static final double MAX_SEARCHED_WIDTH = 10;

    /** The search stops when its ends are within this ratio. */
    private static final double SEARCH_PRECISION = 1.01;

    /** With this scale, the logistic distribution is within about 0.01 of the normal one. */
    private static final double LOGISTIC_SCALE = 1.7;

    /** Beyond this many standard deviations a tail counts as zero. */
    private static final double MAX_TAIL_DEVIATIONS = 12;

    private SteadyExtrapolation() {}

    private record TauCandidate(double tau, Posterior roughFit) {}

    /** Returns empty if the bins are too few, if the model does not fit them, or if the interval is too wide. */
    static Optional<Estimate> of(Rig rig, List<double[]> bins, double after) {
        if (bins.size() < MIN_BINS) {
            return Optional.empty();
        }
        TransientReadings run = new TransientReadings(rig, bins);
        if (run.fitted() < MIN_BINS || !(run.deltaT > MIN_DELTA_T) || !(run.scale > 0)) {
            return Optional.empty();
        }
        boolean twoSignals = rig.signals() == 2;
        SlabModel model = new SlabModel(run);
        List<TauCandidate> candidates = new ArrayList<>();
        double noise = INITIAL_NOISE;
        double best = Double.NEGATIVE_INFINITY;
        for (double tau = MIN_TAU_RATIO * run.elapsed();
                tau < MAX_TAU_RATIO * run.elapsed();
                tau *= SlabModel.TAU_GRID_RATIO) {
            model.useTau(tau);
            Posterior roughFit = (twoSignals ? model.split() : model.single()).roughFit(noise);
            noise = roughFit.noise();
            candidates.add(new TauCandidate(tau, roughFit));
            best = Math.max(best, roughFit.evidence());
        }

        List<Posterior> means = new ArrayList<>();
        List<Posterior> splits = new ArrayList<>();
        List<Posterior> taus = new ArrayList<>();
        for (TauCandidate candidate : candidates) {
            if (candidate.roughFit.evidence() > best - LOG_EVIDENCE_CUTOFF) {
                Posterior split = twoSignals ? candidate.roughFit : new Posterior(0, 0, 0, candidate.roughFit.noise());
                model.useTau(candidate.tau);
                Posterior mean = (twoSignals ? model.mean(split) : model.single()).fullFit(split.noise());
                double evidence = split.evidence() + mean.evidence();
                // What is not known of the mismatch reaches the mean through the term for the split, and through
                // unequal
                // calibrations.
                double varianceFromSplit = split.variance()
                        * (square(split.mean())
                                + split.variance()
                                + square(rig.calibrated() ? CALIBRATED_GAIN_SD : RAW_GAIN_SD));
                means.add(new Posterior(
                        evidence,
                        mean.mean(),
                        mean.variance() + varianceFromSplit,
                        Math.max(mean.noise(), split.noise())));
                splits.add(new Posterior(evidence, split.mean(), 0, 0));
                taus.add(new Posterior(evidence, StrictMath.log(candidate.tau), 0, 0));
            }
        }
        if (means.isEmpty()) {
            return Optional.empty();
        }
        Posterior mean = BayesianRegression.mix(means);
        double centre = centre(means, mean.evidence());
        double tau = StrictMath.exp(BayesianRegression.mix(taus).mean());
        double split = BayesianRegression.mix(splits).mean();
        double deviation = Math.sqrt(square(spread(means, mean.evidence(), centre) / centre)
                + SlabModel.plateMovementVariance(run)
                + square(STEADY_SCATTER));
        // A wide interval rests on the priors more than on the readings, and must not raise an alert because of them.
        double unwidened = COVERAGE_FACTOR * deviation;
        double halfWidth = unwidened * Math.max(1, unwidened / MAX_UNWIDENED_HALF_WIDTH);
        if (!(halfWidth < MAX_HALF_WIDTH
                && centre > Math.abs(split)
                && run.elapsed() > MIN_ELAPSED_TAUS * tau
                && mean.noise() < MAX_NOISE)) {
            return Optional.empty();
        }
        int last = run.size - 1;
        double unsettled = (Math.abs(run.mean[last] - centre) + Math.abs(run.split[last] - split)) / centre;
        return Optional.of(new Estimate(after, run.reading(centre, split), halfWidth, tau, unsettled));
    }

    /** Weights each fit by its peak density. An unlikely fit with a huge variance would distort a plain mean. */
    private static double centre(List<Posterior> candidates, double evidence) {
        double sum = 0;
        double total = 0;
        for (Posterior candidate : candidates) {
            double weight = StrictMath.exp(candidate.evidence() - evidence)
                    / Math.sqrt(candidate.variance() + square(STEADY_SCATTER));
            sum += weight * candidate.mean();
            total += weight;
        }
        return sum / total;
    }

    /** The standard deviation of the normal distribution that has the same tails beyond {@link #COVERAGE_FACTOR} of them. */
    private static double spread(List<Posterior> candidates, double evidence, double centre) {
        double allowed = 2 * tail(COVERAGE_FACTOR);
        double[] weights = candidates.stream()
                .mapToDouble(candidate -> StrictMath.exp(candidate.evidence() - evidence))
                .toArray();
        double low = MIN_SEARCHED_WIDTH;
        double high = MAX_SEARCHED_WIDTH;
        while (high > SEARCH_PRECISION * low) {
            double half = Math.sqrt(low * high);
            double outside = 0;
            for (int i = 0; i < weights.length; i++) {
                double deviation = Math.sqrt(candidates.get(i).variance());
                double offset = candidates.get(i).mean() - centre;
                outside += weights[i] * (tail((half - offset) / deviation) + tail((half + offset) / deviation));
            }
            if (outside <= allowed) {
                high = half;
            } else {
                low = half;
            }
        }
        return high / COVERAGE_FACTOR;
    }

    /** A logistic curve, which is close to the normal tail and a little heavier. */
    private static double tail(double z) {
        return z > MAX_TAIL_DEVIATIONS ? 0 : 1 / (1 + StrictMath.exp(LOGISTIC_SCALE * z));
    }
}
