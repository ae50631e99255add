package dev.foamline.services.readmodel.history;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.spc.Capability;
import dev.foamline.schemas.CapabilityIndices;
import dev.foamline.schemas.Limit;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The mean and the spread of values that arrive in the order of making, in constant memory. */
final class RunningStatistics {
    /** d₂ for the range of two values, which turns a mean moving range into σ. */
    private static final double RANGE_OF_TWO = 1.128;

    private final DoubleSummaryStatistics extremes = new DoubleSummaryStatistics();
    private final Map<String, Double> lastBySeries = new HashMap<>();
    private final DoubleSummaryStatistics movingRanges = new DoubleSummaryStatistics();
    private double mean;
    private double squares;
    private long failed;

    /** A moving range is taken only between two values of one {@code series}, such as a line. */
    void add(double value, String series, boolean fails) {
        extremes.accept(value);
        // Welford's method, which does not lose the spread beside a large mean.
        double step = value - mean;
        mean += step / extremes.getCount();
        squares += step * (value - mean);
        failed += fails ? 1 : 0;
        Double last = lastBySeries.put(series, value);
        if (last != null) {
            movingRanges.accept(Math.abs(value - last));
        }
    }

    long count() {
        return extremes.getCount();
    }

    /** There must be a value. The indices are null without a {@code limit}. */
    SampleStatistics result(String name, @Nullable Limit limit) {
        Double deviation = count() > 1 ? Math.sqrt(squares / (count() - 1)) : null;
        Double min = limit == null ? null : limit.getMin();
        Double max = limit == null ? null : limit.getMax();
        Capability within = Capability.of(mean, movingRanges.getAverage() / RANGE_OF_TWO, min, max);
        Capability overall = Capability.of(mean, requireNonNullElse(deviation, 0.0), min, max);
        return new SampleStatistics(
                name,
                count(),
                failed,
                mean,
                deviation,
                extremes.getMin(),
                extremes.getMax(),
                new CapabilityIndices(within.potential(), within.actual(), overall.potential(), overall.actual()));
    }
}
