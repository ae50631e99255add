package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Candidate;
import dev.foamline.physics.fitting.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses features and their windows for one drift, by adding, dropping and moving one at a time. Each must raise the
 * log-likelihood by more than the best of so many useless ones would, so a signal that does not matter gets no term at all.
 */
final class TermSearch {
    private static final int MAX_TERMS = 20;
    private static final int SAMPLES_PER_TERM = 5;

    /** Besides those in use, so many features have all their windows tried at each step. */
    private static final int SHORTLIST = 4;

    /** Neighbouring windows are alike, so they count as fewer tries than there are. */
    private static final double COST_PER_LOG_WINDOWS = 0.6;

    /** What a term, a signal, a square and a ratio each cost besides, as odds of e to 1 against them. */
    private static final double BASE_COST = 1;

    /** A square or a ratio is large at a few samples, where the noise may be large too. It must hold up to this with their own noise. */
    private static final double MIN_ROBUST_GAIN = 16;

    /** So many windows stand for all that fit a term about as well. */
    private static final int WINDOWS_KEPT = 10;

    /** A feature with one of its windows. */
    record Choice(FeatureColumns columns, int window) {
        double[] column() {
            return columns.column(columns.windows.get(window));
        }
    }

    private final TrainingSet set;
    private final FeaturePool pool;
    private final DriftFilter filter;
    private final double[] values;
    private final double[] constant;
    private final Map<FeatureColumns, double[][]> whitened = new HashMap<>();
    private final Map<FeatureColumns, double[]> sizes = new HashMap<>();
    private List<Choice> chosen;

    TermSearch(TrainingSet set, FeaturePool pool, DriftFilter filter, List<Choice> start) {
        this.set = set;
        this.pool = pool;
        this.filter = filter;
        this.values = filter.whiten(set.values);
        this.constant = filter.whiten(constant(set));
        this.chosen = pruned(start);
    }

    static double[] constant(TrainingSet set) {
        double[] ones = new double[set.size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    List<Choice> run() {
        int most = Math.min(MAX_TERMS, set.size() / SAMPLES_PER_TERM);
        for (int step = 0; step < 2 * MAX_TERMS; step++) {
            moveWindows();
            List<Choice> before = chosen;
            double score = score(before);
            for (Choice proposal : proposals()) {
                List<Choice> next = pruned(
                        Stream.concat(before.stream(), Stream.of(proposal)).toList());
                // The margin ends the search when two choices are equally good.
                if (next.size() <= most && score(next) > score + 0.01) {
                    chosen = next;
                    score = score(next);
                }
            }
            if (chosen.equals(before)) {
                break;
            }
        }
        return chosen;
    }

    /** The log-likelihood of the terms, the drift and its lots, less what they cost. It can be compared between drifts. */
    double evidence() {
        return score(chosen)
                - filter.logDeterminant / 2
                - DriftSearch.LOT_COST * filter.drift.lots().size();
    }

    /** The windows that one term may have, with their probabilities while the other terms keep theirs. */
    List<Candidate<LagWindow>> likelyWindows(int term) {
        FeatureColumns columns = chosen.get(term).columns;
        double[] gains = gains(fit(without(chosen, term)), columns);
        return Candidate.likeliest(
                IntStream.range(0, gains.length)
                        .mapToObj(i -> new Candidate<>(columns.windows.get(i), gains[i]))
                        .toList(),
                WINDOWS_KEPT);
    }

    private void moveWindows() {
        List<Choice> moved = new ArrayList<>(chosen);
        for (int term = 0; term < moved.size(); term++) {
            moved.set(term, bestWindow(fit(without(moved, term)), moved.get(term).columns));
        }
        chosen = pruned(moved);
    }

    private List<Choice> proposals() {
        LeastSquares fit = fit(chosen);
        double[] weights = filter.unwhitenWeights(fit.residuals);
        Set<FeatureColumns> tried = new LinkedHashSet<>(
                pool.relatedTo(chosen.stream().map(Choice::columns).toList()));
        pool.all.stream()
                .filter(columns -> !tried.contains(columns))
                .map(columns -> new Candidate<>(columns, fit.gain(whitened(roughlyBest(columns, weights)))))
                .sorted(Comparator.comparingDouble(candidate -> -candidate.weight()))
                .limit(SHORTLIST)
                .toList()
                .forEach(candidate -> tried.add(candidate.model()));
        return tried.stream()
                .map(columns -> bestWindow(fit, columns))
                .filter(choice -> fit.gain(whitened(choice)) > BASE_COST
                        && !restsOnOneSample(fit, choice)
                        && (choice.columns.feature.isPlain() || fit.robustGain(whitened(choice)) > MIN_ROBUST_GAIN))
                .toList();
    }

    /** A mistyped sample can always be explained by some signal that happened to jump then. */
    private boolean restsOnOneSample(LeastSquares fit, Choice choice) {
        double[] column = whitened(choice);
        double[] rest = column.clone();
        fit.removeBasis(rest);
        double[] fromColumn = filter.unwhitenWeights(rest);
        double[] sample = new double[set.size()];
        sample[largest(DoubleStream.of(fromColumn).map(Math::abs).toArray())] = 1;
        double gain = fit.gain(column);
        return fit.gainWithout(column, filter.whiten(sample)) < Math.min(gain / 2, 2 * BASE_COST);
    }

    /** Takes all the windows of one width to have the same size, which saves whitening each. */
    private Choice roughlyBest(FeatureColumns columns, double[] weights) {
        double[] size = sizes.computeIfAbsent(columns, this::roughSizes);
        double[] products = columns.products(weights);
        Arrays.setAll(products, i -> products[i] * products[i] / size[i]);
        return new Choice(columns, largest(products));
    }

    private double[] roughSizes(FeatureColumns columns) {
        Map<Integer, Double> byWidth = new HashMap<>();
        return columns.windows.stream()
                .mapToDouble(window -> byWidth.computeIfAbsent(window.width(), first -> {
                    double[] column = filter.whiten(columns.column(window));
                    return Math.max(Double.MIN_NORMAL, Statistics.dot(column, column));
                }))
                .toArray();
    }

    private Choice bestWindow(LeastSquares fit, FeatureColumns columns) {
        return new Choice(columns, largest(gains(fit, columns)));
    }

    private double[] gains(LeastSquares fit, FeatureColumns columns) {
        return IntStream.range(0, columns.windows.size())
                .mapToDouble(window -> fit.gain(whitened(new Choice(columns, window))))
                .toArray();
    }

    /** Without the terms that are not worth their cost, the least useful first. */
    private List<Choice> pruned(List<Choice> terms) {
        double[] losses = fit(terms).losses();
        double cost = cost(terms);
        double[] savings = IntStream.range(0, terms.size())
                .mapToDouble(term -> cost - cost(without(terms, term)) - losses[term + 1])
                .toArray();
        return terms.isEmpty() || savings[largest(savings)] <= 0 ? terms : pruned(without(terms, largest(savings)));
    }

    private double score(List<Choice> terms) {
        // The noise is fitted too, which flatters many terms on few samples.
        double optimism = terms.size() * (terms.size() + 1.0) / (set.size() - terms.size() - 1);
        return fit(terms).logLikelihood() - cost(terms) - optimism;
    }

    private double cost(List<Choice> terms) {
        double cost = 0;
        Set<String> signals = new HashSet<>();
        for (Choice term : terms) {
            Feature feature = term.columns.feature;
            signals.addAll(feature.signals());
            cost += COST_PER_LOG_WINDOWS * StrictMath.log(term.columns.windows.size())
                    + BASE_COST * (feature.signals().size() + (feature.squared() ? 1 : 0));
        }
        return cost + signals.size() * (BASE_COST + StrictMath.log(Math.max(1, set.profiles.size())));
    }

    private LeastSquares fit(List<Choice> terms) {
        return new LeastSquares(
                Stream.concat(Stream.of(constant), terms.stream().map(this::whitened))
                        .toList(),
                values);
    }

    private double[] whitened(Choice choice) {
        double[][] known = whitened.computeIfAbsent(choice.columns, columns -> new double[columns.windows.size()][]);
        if (known[choice.window] == null) {
            known[choice.window] = filter.whiten(choice.column());
        }
        return known[choice.window];
    }

    private static List<Choice> without(List<Choice> terms, int term) {
        List<Choice> others = new ArrayList<>(terms);
        others.remove(term);
        return others;
    }

    private static int largest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
