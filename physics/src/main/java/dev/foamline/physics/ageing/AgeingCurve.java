package dev.foamline.physics.ageing;

import dev.foamline.physics.fitting.Candidate;
import dev.foamline.physics.fitting.Cholesky;
import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Mixture;
import dev.foamline.physics.fitting.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Conductivity against the age of a 10 mm slice: k = k₀ + Σ Aᵢ·F(t/τᵢ) + g(ln t) + noise, where F is slab diffusion and g
 * is a smooth Gaussian process for whatever the gases do not explain. Every set of time constants and noise levels is
 * weighed by its evidence, so the interval stays wide while the readings cannot yet tell them apart.
 */
public final class AgeingCurve {
    /** More readings than this are averaged in about this many bins of ln t, which bounds the cost of a fit. */
    private static final int MAX_BINS = 40;

    /** At most this many models stand for all of them, which bounds the cost of a prediction. */
    private static final int RESAMPLED_MODELS = 150;

    /** The sizes of a reading's noise that are tried, as fractions, from an excellent meter to a poor one. */
    private static final double[] NOISE_GRID = {0.0005, 0.0015, 0.003, 0.006, 0.013, 0.03};

    /** The median of the log-normal prior on the noise: a heat flow meter's usual repeatability. */
    private static final double NOISE_MEDIAN = 0.004;

    /** That prior's standard deviation in the logarithm, which keeps the whole grid possible. */
    private static final double NOISE_LOG_SD = 1.2;

    /** The distance in ln t over which the misfit is smooth, which is a factor of 3.3 in age. */
    private static final double MISFIT_CORRELATION_LENGTH = 1.2;

    /** Keeps a variance positive in spite of rounding. */
    private static final double MIN_VARIANCE = 1e-12;

    /** The time average needs few points, because the curve is nearly straight in √t. */
    private static final int QUADRATURE_POINTS = 6;

    /** A size of the smooth misfit g, as a fraction of the mean reading, with its prior probability. */
    private record MisfitPrior(double deviation, double probability) {}

    /** Most foams follow the gas model almost exactly. */
    private static final MisfitPrior SMALL_MISFIT = new MisfitPrior(0.001, 0.6);

    /** Many depart from it by about a meter's noise. */
    private static final MisfitPrior MODERATE_MISFIT = new MisfitPrior(0.004, 0.37);

    /** A few do not follow it, and then the curve must follow the readings instead. */
    private static final MisfitPrior LARGE_MISFIT = new MisfitPrior(0.02, 0.03);

    private static final List<MisfitPrior> MISFIT_PRIORS = List.of(SMALL_MISFIT, MODERATE_MISFIT, LARGE_MISFIT);

    private record Bin(double day, double value, int count) {}

    /** The readings and shapes, whitened by one level of noise and misfit. */
    private static final class Whitened {
        final double misfit;
        final Cholesky covariance;
        final double[] values;
        final double[][] shapes;
        final double[][] products;
        final double[] projections;

        Whitened(double misfit, Cholesky covariance, double[] values, double[][] shapes) {
            this.misfit = misfit;
            this.covariance = covariance;
            this.values = covariance.whiten(values);
            this.shapes = Arrays.stream(shapes).map(covariance::whiten).toArray(double[][]::new);
            this.projections = Arrays.stream(this.shapes)
                    .mapToDouble(shape -> Statistics.dot(shape, this.values))
                    .toArray();
            this.products = new double[shapes.length][shapes.length];
            for (int i = 0; i < shapes.length; i++) {
                for (int j = 0; j <= i; j++) {
                    products[i][j] = Statistics.dot(this.shapes[i], this.shapes[j]);
                }
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Model(Whitened data, GasExchangeModel.Pair pair, Cholesky precision, double[] rightHandSide) {}

    private final double scale;
    private final double[] logAges;
    private final double levelError;
    private final List<Candidate<Model>> models;

    /**
     * Fits the curve to a study's readings.
     *
     * @param points at least one reading, at ages of the 10 mm slice
     * @param levelError a standard error that all the points share, as a fraction
     * @throws java.util.NoSuchElementException if there are no points
     */
    public AgeingCurve(List<AgePoint> points, double levelError) {
        this.scale = Statistics.mean(points, AgePoint::conductivity);
        this.levelError = levelError;
        DoubleSummaryStatistics range = points.stream()
                .mapToDouble(point -> AgePoint.logAge(point.day()))
                .summaryStatistics();
        List<Bin> bins = new ArrayList<>();
        double scatter = 0;
        double width = points.size() <= MAX_BINS ? 0 : (range.getMax() - range.getMin()) / MAX_BINS;
        for (List<AgePoint> bin : Statistics.clusters(points, point -> AgePoint.logAge(point.day()), width)) {
            double mean = Statistics.mean(bin, AgePoint::conductivity);
            bins.add(new Bin(Statistics.mean(bin, AgePoint::day), mean / scale, bin.size()));
            scatter += bin.stream()
                    .mapToDouble(point -> (point.conductivity() - mean) / scale)
                    .map(d -> d * d)
                    .sum();
        }
        this.logAges =
                bins.stream().mapToDouble(bin -> AgePoint.logAge(bin.day)).toArray();
        this.models = Candidate.likeliest(candidates(bins, scatter, points.size() - bins.size()), RESAMPLED_MODELS);
    }

    /**
     * Returns the conductivity in W/(m·K), with its 95 % interval, at an age in days of 0 or more. Beyond the last
     * reading it is a forecast.
     */
    public Interval at(double day) {
        double[] shapes = GasExchangeModel.shapes(day);
        double[] correlations = correlations(AgePoint.logAge(day));
        Map<Whitened, double[]> whitenedCovariances = new HashMap<>();
        List<Mixture.Part> parts = new ArrayList<>();
        for (Candidate<Model> candidate : models) {
            Model model = candidate.model();
            Whitened data = model.data;
            double[] whitenedCovariance = whitenedCovariances.computeIfAbsent(
                    data,
                    d -> d.covariance.whiten(Arrays.stream(correlations)
                            .map(c -> c * d.misfit * d.misfit)
                            .toArray()));
            double[] residualShapes = new double[model.rightHandSide.length];
            for (int i = 0; i < residualShapes.length; i++) {
                int shape = model.pair.shapes().get(i);
                residualShapes[i] = shapes[shape] - Statistics.dot(data.shapes[shape], whitenedCovariance);
            }
            double mean = Statistics.dot(whitenedCovariance, data.values)
                    + Statistics.dot(residualShapes, model.precision.solve(model.rightHandSide));
            double variance = data.misfit * data.misfit
                    - Statistics.dot(whitenedCovariance, whitenedCovariance)
                    + model.precision.inverseForm(residualShapes);
            parts.add(new Mixture.Part(
                    candidate.weight(), mean, Math.sqrt(Math.max(MIN_VARIANCE, variance) + levelError * levelError)));
        }
        return new Mixture(parts).interval().times(scale);
    }

    /**
     * Returns the conductivity in W/(m·K) that gives the mean resistance from day 0 to {@code day} (ISO 11561, A.3).
     */
    public Interval averageUntil(double day) {
        return averageUntil(this::at, day);
    }

    /** The standard error that all the points share, as a fraction. */
    double levelError() {
        return levelError;
    }

    static Interval averageUntil(DoubleFunction<Interval> curve, double day) {
        // Gauss and Legendre in √t, in which the curve is nearly straight.
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(QUADRATURE_POINTS, 0, 1);
        double resistivity = 0;
        double resistivityAtLow = 0;
        double resistivityAtHigh = 0;
        for (int i = 0; i < rule.getNumberOfPoints(); i++) {
            double root = rule.getPoint(i);
            double weight = 2 * root * rule.getWeight(i);
            Interval k = curve.apply(day * root * root);
            resistivity += weight / k.value();
            resistivityAtLow += weight / k.low();
            resistivityAtHigh += weight / k.high();
        }
        return new Interval(1 / resistivity, 1 / resistivityAtLow, 1 / resistivityAtHigh);
    }

    /** The time constant of nitrogen, in days, that is not exceeded with this probability. */
    double nitrogenDays(double probability) {
        double sum = 0;
        double days = 0;
        for (Candidate<Model> candidate : models.stream()
                .sorted(Comparator.comparingDouble(c -> c.model().pair.nitrogenDays()))
                .toList()) {
            if (sum < probability) {
                days = candidate.model().pair.nitrogenDays();
                sum += candidate.weight();
            }
        }
        return days;
    }

    private List<Candidate<Model>> candidates(List<Bin> bins, double scatter, int repeats) {
        double[] values = bins.stream().mapToDouble(Bin::value).toArray();
        double[][] byBin =
                bins.stream().map(bin -> GasExchangeModel.shapes(bin.day)).toArray(double[][]::new);
        double[][] shapes = IntStream.range(0, byBin[0].length)
                .mapToObj(shape ->
                        Arrays.stream(byBin).mapToDouble(row -> row[shape]).toArray())
                .toArray(double[][]::new);
        double[][] correlations =
                Arrays.stream(logAges).mapToObj(this::correlations).toArray(double[][]::new);
        List<Candidate<Model>> candidates = new ArrayList<>();
        for (double noise : NOISE_GRID) {
            for (MisfitPrior misfit : MISFIT_PRIORS) {
                Whitened data = new Whitened(
                        misfit.deviation(), covariance(bins, correlations, noise, misfit.deviation()), values, shapes);
                double shared = GasExchangeModel.logNormal(noise, NOISE_MEDIAN, NOISE_LOG_SD)
                        + StrictMath.log(misfit.probability())
                        - repeats * StrictMath.log(noise)
                        - (scatter / (noise * noise)
                                        + data.covariance.logDeterminant()
                                        + Statistics.dot(data.values, data.values))
                                / 2;
                for (GasExchangeModel.Pair pair : GasExchangeModel.PAIRS) {
                    Model model = fit(data, pair);
                    candidates.add(new Candidate<>(
                            model,
                            shared
                                    + pair.logPrior()
                                    + (model.precision.inverseForm(model.rightHandSide)
                                                    - model.precision.logDeterminant())
                                            / 2));
                }
            }
        }
        return candidates;
    }

    private static Cholesky covariance(List<Bin> bins, double[][] correlations, double noise, double misfit) {
        double[][] matrix = new double[bins.size()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] =
                    Arrays.stream(correlations[i]).map(c -> c * misfit * misfit).toArray();
            matrix[i][i] += noise * noise / bins.get(i).count;
        }
        return Cholesky.of(matrix).orElseThrow();
    }

    /** The normal equations of the amplitudes, with their prior. */
    private static Model fit(Whitened data, GasExchangeModel.Pair pair) {
        int size = pair.shapes().size();
        double[][] precision = new double[size][];
        double[] rightHandSide = new double[size];
        for (int i = 0; i < size; i++) {
            int shape = pair.shapes().get(i);
            GasExchangeModel.AmplitudePrior amplitude = GasExchangeModel.AMPLITUDE_PRIORS.get(i);
            double prior = 1 / (amplitude.deviation() * amplitude.deviation());
            precision[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                precision[i][j] = data.products[shape][pair.shapes().get(j)];
            }
            precision[i][i] += prior;
            rightHandSide[i] = data.projections[shape] + prior * amplitude.mean();
        }
        return new Model(data, pair, Cholesky.of(precision).orElseThrow(), rightHandSide);
    }

    private double[] correlations(double logAge) {
        return Arrays.stream(logAges)
                .map(other -> (other - logAge) / MISFIT_CORRELATION_LENGTH)
                .map(d -> StrictMath.exp(-d * d / 2))
                .toArray();
    }
}
