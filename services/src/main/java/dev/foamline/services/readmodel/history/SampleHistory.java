package dev.foamline.services.readmodel.history;

import dev.foamline.schemas.Limit;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The samples of one property over a range of time, in SI units. Each counts with the mean of its trusted values.
 *
 * @param unit of a property that is not built in
 * @param all null if there is no sample
 * @param withoutValue samples that are left out, because none of their values is trusted
 * @param products those of the samples
 * @param limit the one that judged the latest sample; null unless all are of one product
 * @param limitChanged true if the earliest sample had other bounds
 * @param groups in the order of their names
 * @param points oldest first. Of more than 12,000 samples, only the lowest and the highest of each short run
 */
public record SampleHistory(
        String property,
        @Nullable String unit,
        @Nullable SampleStatistics all,
        long withoutValue,
        List<String> products,
        @Nullable Limit limit,
        boolean limitChanged,
        List<SampleStatistics> groups,
        List<Bin> histogram,
        List<Point> points) {

    /** What samples are compared by. */
    public enum Grouping {
        LINE,
        PRODUCT,
        SHIFT,
        INSTRUMENT
    }

    /** It holds the values from {@code from} up to {@code until}. */
    public record Bin(double from, double until, long count) {}

    /** One sample, at the time when its panel was made. {@code group} is the name of its group. */
    public record Point(Instant at, double value, String panel, String group, boolean failed) {}
}
