package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Candidate;
import dev.foamline.physics.fitting.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a {@link Regression}. The terms and the drift each depend on the other, so it searches for them in turn. */
final class RegressionFitter {
    private static final int MAX_ROUNDS = 4;

    /** What the terms must add to the evidence together, so that a line on which nothing matters is hardly ever given one. */
    private static final double MIN_EVIDENCE = 2;

    /** A sample that lies so many robust standard deviations from what the others say is left out, as mistyped. */
    private static final double OUTLIER_DEVIATIONS = 8;

    private static final double MAX_SHARE_LEFT_OUT = 0.1;

    /** The median of the absolute values of a standard normal distribution. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private static final int MAX_FITS = 3;

    private final TrainingSet set;
    private final List<TermSearch.Choice> chosen;
    private final List<List<Candidate<LagWindow>>> windows;

    /** For each term, its value at each sample, or NaN. */
    private final List<double[]> termValues = new ArrayList<>();

    private final DriftFilter filter;
    private final LeastSquares fit;

    private RegressionFitter(TrainingSet set) {
        this.set = set;
        FeaturePool pool = new FeaturePool(set);
        DriftFilter alone = DriftSearch.improve(DriftSearch.firstGuess(set), set, columns(List.of()));
        DriftFilter current = alone;
        List<TermSearch.Choice> terms = List.of();
        for (int round = 0; round < MAX_ROUNDS; round++) {
            terms = new TermSearch(set, pool, current, terms).run();
            DriftFilter next = DriftSearch.improve(current.drift, set, columns(terms));
            if (next.drift.equals(current.drift)) {
                break;
            }
            current = next;
        }
        TermSearch last = new TermSearch(set, pool, current, terms);
        terms = last.run();
        boolean matter = last.evidence() > new TermSearch(set, pool, alone, List.of()).evidence() + MIN_EVIDENCE;
        this.chosen = matter ? terms : List.of();
        this.filter = matter ? current : alone;
        this.windows =
                IntStream.range(0, chosen.size()).mapToObj(last::likelyWindows).toList();
        List<double[]> whitened = new ArrayList<>(List.of(filter.whiten(TermSearch.constant(set))));
        for (int term = 0; term < chosen.size(); term++) {
            termValues.add(average(chosen.get(term).columns(), windows.get(term)));
            whitened.add(filter.whiten(chosen.get(term).columns().scaled(termValues.get(term))));
        }
        this.fit = new LeastSquares(whitened, filter.whiten(set.values));
    }

    static Regression fit(List<ProcessSample> samples, SignalHistory history, SignalTiming timing) {
        RegressionFitter fitter = new RegressionFitter(new TrainingSet(samples, history, timing));
        for (int fits = 1; fits < MAX_FITS; fits++) {
            List<ProcessSample> sound = fitter.soundSamples();
            if (sound.size() == fitter.set.size() || sound.size() < ProcessLearner.MIN_SAMPLES) {
                break;
            }
            fitter = new RegressionFitter(new TrainingSet(sound, history, timing));
        }
        return fitter.result();
    }

    private List<double[]> columns(List<TermSearch.Choice> terms) {
        return Stream.concat(Stream.of(TermSearch.constant(set)), terms.stream().map(TermSearch.Choice::column))
                .toList();
    }

    private double[] average(FeatureColumns columns, List<Candidate<LagWindow>> likely) {
        double[] average = new double[set.size()];
        for (Candidate<LagWindow> window : likely) {
            double[] means = columns.means(window.model());
            Arrays.setAll(average, i -> average[i] + window.weight() * means[i]);
        }
        return average;
    }

    /** Without the worst outliers, and without those for which a term's signal is missing. */
    private List<ProcessSample> soundSamples() {
        double[] weights = filter.unwhitenWeights(fit.residuals);
        double[] errors = new double[set.size()];
        for (int i = 0; i < errors.length; i++) {
            double[] sample = new double[errors.length];
            sample[i] = 1;
            double[] own = filter.whiten(sample);
            fit.removeBasis(own);
            errors[i] = Math.abs(weights[i]) / Math.sqrt(Math.max(Double.MIN_NORMAL, Statistics.dot(own, own)));
        }
        double[] sorted = DoubleStream.of(errors).sorted().toArray();
        // An outlier also pulls its neighbours' errors up, by as much as half of its own.
        double limit = Math.max(
                Math.max(
                        OUTLIER_DEVIATIONS * Statistics.median(errors) / NORMAL_MEDIAN,
                        sorted[sorted.length - 1] * 0.75),
                sorted[(int) ((1 - MAX_SHARE_LEFT_OUT) * (sorted.length - 1))]);
        return IntStream.range(0, errors.length)
                .filter(i -> errors[i] <= limit && termValues.stream().noneMatch(values -> Double.isNaN(values[i])))
                .mapToObj(set.samples::get)
                .toList();
    }

    private Regression result() {
        double noise = set.scale * Math.sqrt(fit.squares / fit.freedom());
        double[] coefficients = fit.coefficients();
        double[] scales = DoubleStream.concat(
                        DoubleStream.of(1), chosen.stream().mapToDouble(term -> term.columns().scale))
                .toArray();
        List<Term> terms = new ArrayList<>();
        for (int term = 0; term < chosen.size(); term++) {
            ValueSummary seen = ValueSummary.of(termValues.get(term));
            FeatureColumns columns = chosen.get(term).columns();
            terms.add(new Term(
                    columns.feature,
                    windows.get(term),
                    set.scale * coefficients[term + 1] / columns.scale,
                    columns.mean,
                    seen.deviation(),
                    seen.low(),
                    seen.high()));
        }
        double[][] inverse = fit.inverseProducts();
        List<Double> covariance = new ArrayList<>();
        for (int row = 0; row < scales.length; row++) {
            for (int column = 0; column < scales.length; column++) {
                covariance.add(noise * noise * inverse[row][column] / (scales[row] * scales[column]));
            }
        }
        Drift drift = filter.drift.times(noise);
        return new Regression(
                set.timing,
                set.mean + set.scale * coefficients[0],
                terms,
                covariance,
                drift,
                set.profiles,
                InfluenceRanking.of(terms, termValues, drift, set),
                set.size());
    }
}
