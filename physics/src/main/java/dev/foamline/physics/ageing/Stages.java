package dev.foamline.physics.ageing;

import dev.foamline.physics.fitting.LinearFit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where the primary stage, in which air comes in, gives way to the secondary. */
public final class Stages {
    private static final int KNEES = 60;
    private static final int LEAST_POINTS_A_STAGE = 2;
    /** Nitrogen is 90 % in after this many time constants. */
    private static final double AIR_IS_IN = 2.1;

    private static final double FLATTER = 0.75;
    private static final double PLATEAU = 0.35;
    private static final double[] BEND = {0, -1, 1};

    /** Two lines of R_t/R₀ against log₁₀ t that meet at {@code day}, where the ratio is {@code ratio}. Slopes are for a decade. */
    public record Lines(double day, double ratio, double primarySlope, double secondarySlope, double firstDay) {}

    /** {@code lines} is null where the air is known to be in, but the blowing agent leaves too fast for the curve to flatten. */
    public record Transition(double day, @Nullable Lines lines) {}

    private Stages() {}

    /** Empty while the readings are in the primary stage. {@code points} are in order of age. */
    public static Optional<Transition> transition(
            List<AgePoint> points, AgeingCurve curve, double initialConductivity) {
        double last = points.get(points.size() - 1).day();
        double nitrogen = curve.nitrogenDays(0.5);
        // Against log t the curve starts flat, which is no stage of its own.
        Optional<Lines> lines = lines(
                        points.stream()
                                .filter(point -> point.day() >= nitrogen / 8)
                                .toList(),
                        initialConductivity)
                .filter(found -> found.primarySlope < 0 && found.secondarySlope > FLATTER * found.primarySlope);
        boolean airIsIn = AIR_IS_IN * curve.nitrogenDays(0.9) < last;
        boolean plateau = lines.filter(found -> found.secondarySlope > PLATEAU * found.primarySlope
                        && 2 * found.day < last
                        && nitrogen < last / AIR_IS_IN)
                .isPresent();
        if (!airIsIn && !plateau) {
            return Optional.empty();
        }
        return Optional.of(lines.map(found -> new Transition(found.day, found))
                .orElse(new Transition(AIR_IS_IN * nitrogen, null)));
    }

    /** The best broken line, if its bend is more than noise. */
    private static Optional<Lines> lines(List<AgePoint> points, double initialConductivity) {
        double[] logs = points.stream()
                .mapToDouble(point -> StrictMath.log10(point.day()))
                .toArray();
        double[] distinct = Arrays.stream(logs).distinct().toArray();
        if (distinct.length <= 2 * LEAST_POINTS_A_STAGE) {
            return Optional.empty();
        }
        double[] ratios = points.stream()
                .mapToDouble(point -> initialConductivity / point.conductivity())
                .toArray();
        double[] weights = DoubleStream.generate(() -> 1).limit(logs.length).toArray();
        double from = distinct[LEAST_POINTS_A_STAGE - 1];
        double step = (distinct[distinct.length - LEAST_POINTS_A_STAGE] - from) / KNEES;
        record Broken(double knee, LinearFit fit) {}
        return IntStream.rangeClosed(0, KNEES)
                .mapToDouble(i -> from + i * step)
                .boxed()
                .flatMap(knee ->
                        LinearFit.of(terms(logs, knee), ratios, weights).map(fit -> new Broken(knee, fit)).stream())
                .filter(broken -> broken.fit.coefficient(2) > broken.fit.coefficient(1))
                .min(Comparator.comparingDouble(broken -> broken.fit.sumOfSquares()))
                .filter(broken -> broken.fit.at(BEND) > 3 * broken.fit.scatter() * Math.sqrt(broken.fit.leverage(BEND)))
                .map(broken -> new Lines(
                        StrictMath.pow(10, broken.knee),
                        broken.fit.coefficient(0),
                        broken.fit.coefficient(1),
                        broken.fit.coefficient(2),
                        points.get(0).day()));
    }

    private static double[][] terms(double[] logs, double knee) {
        return Arrays.stream(logs)
                .mapToObj(log -> new double[] {1, Math.min(0, log - knee), Math.max(0, log - knee)})
                .toArray(double[][]::new);
    }
}
