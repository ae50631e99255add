package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Candidate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One feature at every sample of a training set, for any window of lags. Its columns are scaled to about 1. */
final class FeatureColumns {
    /** Two signals move in proportion if their ratio varies less than this share of what the livelier does, each against its mean. */
    private static final double MAX_RATIO_VARIATION = 0.8;

    private static final int MAX_PAIRS = 20;

    /** A signal whose highest level is more times its lowest than this comes too near zero to divide by. */
    private static final double MAX_AMOUNT_RANGE = 4;

    final Feature feature;
    final List<LagWindow> windows;

    /** A column is the feature less this, over {@link #scale}. */
    final double mean;

    final double scale;

    private final double[][] readings;
    private final double[][] divisors;

    private FeatureColumns(Feature feature, TrainingSet set) {
        this.feature = feature;
        this.readings = set.readings(feature.signal());
        this.divisors = feature.divisor() == null ? readings : set.readings(feature.divisor());
        this.windows =
                LagWindow.searched(
                                set.timing.maxLag(), feature.signals().stream().anyMatch(set.timing::isStated))
                        .stream()
                        .filter(window -> window.end() <= span())
                        .toList();
        // A few lags, because a signal that stands still at one of them may have moved at another.
        ValueSummary usual = ValueSummary.of(IntStream.of(0, span() / 3, 2 * span() / 3)
                .mapToObj(lag -> means(new LagWindow(lag, 1)))
                .flatMapToDouble(DoubleStream::of)
                .toArray());
        this.mean = usual.mean();
        this.scale = usual.deviation();
    }

    /** A signal or a ratio, and its square. There is none for what never changes. */
    static List<FeatureColumns> of(String signal, @Nullable String divisor, TrainingSet set) {
        FeatureColumns raw = new FeatureColumns(new Feature(signal, divisor, 0, false), set);
        // Two flows in a fixed ratio differ by rounding alone.
        if (!(raw.scale > 1e-6 * Math.abs(raw.mean))) {
            return List.of();
        }
        return Stream.of(false, true)
                .map(squared -> new FeatureColumns(new Feature(signal, divisor, raw.mean, squared), set))
                .filter(columns -> columns.scale > 0)
                .toList();
    }

    /** Whether two signals have a ratio: both are amounts, such as flows, and so are usually well above zero. */
    private static boolean haveRatio(SignalProfile first, SignalProfile second) {
        return Stream.of(first, second).allMatch(each -> each.low() > each.high() / MAX_AMOUNT_RANGE);
    }

    /**
     * The pairs of signals that move in proportion, as flows do with the line's output, most closely first. Their ratio can matter
     * though neither seems to by itself. For any other pair, a term for each does as well.
     */
    static List<List<String>> proportionalPairs(TrainingSet set) {
        List<Candidate<List<String>>> pairs = new ArrayList<>();
        for (int i = 0; i < set.profiles.size(); i++) {
            for (SignalProfile second : set.profiles.subList(0, i)) {
                SignalProfile first = set.profiles.get(i);
                if (haveRatio(first, second)) {
                    pairs.add(new Candidate<>(
                            List.of(first.name(), second.name()),
                            ratioVariation(set.readings(first.name())[0], set.readings(second.name())[0])));
                }
            }
        }
        return pairs.stream()
                .filter(pair -> pair.weight() < MAX_RATIO_VARIATION)
                .sorted(Comparator.comparingDouble(Candidate::weight))
                .limit(MAX_PAIRS)
                .map(Candidate::model)
                .toList();
    }

    /** The feature's mean over a window at each sample, which is NaN if the whole window is missing. */
    double[] means(LagWindow window) {
        double[] sums = new double[readings[0].length];
        int[] counts = new int[sums.length];
        for (int lag = window.lag(); lag < window.end(); lag++) {
            for (int i = 0; i < sums.length; i++) {
                double value = feature.of(readings[lag][i], divisors[lag][i]);
                if (!Double.isNaN(value)) {
                    sums[i] += value;
                    counts[i]++;
                }
            }
        }
        for (int i = 0; i < sums.length; i++) {
            sums[i] /= counts[i];
        }
        return sums;
    }

    /** The same, scaled. What is missing counts as usual. */
    double[] column(LagWindow window) {
        return scaled(means(window));
    }

    double[] scaled(double[] means) {
        double[] column = new double[means.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = Double.isNaN(means[i]) ? 0 : (means[i] - mean) / scale;
        }
        return column;
    }

    /** The product of each window's column with the weights, in one pass over the readings. It is exact if none is missing. */
    double[] products(double[] weights) {
        double[] upTo = new double[span() + 1];
        for (int lag = 0; lag < span(); lag++) {
            double[] reading = readings[lag];
            double[] divisor = divisors[lag];
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                double value = feature.of(reading[i], divisor[i]);
                sum += Double.isNaN(value) ? 0 : (value - mean) * weights[i];
            }
            upTo[lag + 1] = upTo[lag] + sum / scale;
        }
        return windows.stream()
                .mapToDouble(window -> (upTo[window.end()] - upTo[window.lag()]) / window.width())
                .toArray();
    }

    private int span() {
        return Math.min(readings.length, divisors.length);
    }

    private static double ratioVariation(double[] first, double[] second) {
        double[] ratios = IntStream.range(0, first.length)
                .mapToDouble(i -> second[i] > 0 ? first[i] / second[i] : Double.NaN)
                .toArray();
        return variation(ratios) / Math.max(variation(first), variation(second));
    }

    private static double variation(double[] values) {
        ValueSummary summary = ValueSummary.of(values);
        return summary.deviation() / summary.mean();
    }
}
