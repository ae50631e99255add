package dev.foamline.ops.server.replay;

import static dev.foamline.services.readmodel.index.IndexQuery.ALL;

import dev.foamline.schemas.Outcome;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The panels of one product on one line. Only their own samples release or hold them. */
record ProductSeries(String line, String product) {
    /** A stretch of time in epoch milliseconds, with both its ends. */
    record Period(long first, long last) {
        static Period at(Instant time) {
            return new Period(time.toEpochMilli(), time.toEpochMilli());
        }

        Period with(Period other) {
            return new Period(Math.min(first, other.first), Math.max(last, other.last));
        }

        boolean contains(long time) {
            return first <= time && time <= last;
        }
    }

    static Optional<ProductSeries> of(@Nullable String line, @Nullable String product) {
        return line == null || product == null ? Optional.empty() : Optional.of(new ProductSeries(line, product));
    }

    /** Its verdicts or samples in a period. */
    IndexQuery query(Period period) {
        IndexQuery series = ALL.where(IndexField.LINE, line).where(IndexField.PRODUCT, product);
        long until = period.last == Long.MAX_VALUE ? period.last : period.last + 1;
        return new IndexQuery(series.filters(), period.first, until, null, series.limit(), false, null, null);
    }

    /**
     * Widens a period to the nearest live samples of a property on both sides that have passed. Nothing beyond them bears on it.
     *
     * @param mayChange the panels whose samples cannot be relied on to stay as they are
     */
    Period outToGoodSamples(ResultIndex index, String property, Period period, Predicate<String> mayChange) {
        IndexQuery before = query(new Period(Long.MIN_VALUE, period.first - 1));
        IndexQuery after = query(new Period(period.last + 1, Long.MAX_VALUE)).oldestFirst();
        return new Period(
                nearestGood(index, before, property, mayChange).orElse(Long.MIN_VALUE),
                nearestGood(index, after, property, mayChange).orElse(Long.MAX_VALUE));
    }

    private static Optional<Long> nearestGood(
            ResultIndex index, IndexQuery side, String property, Predicate<String> mayChange) {
        IndexQuery good = side.where(IndexField.KIND, property)
                .where(IndexField.STATE, Outcome.PASS)
                .limit(20);
        return index.stream(IndexedTopic.SAMPLES, good)
                .filter(sample -> !sample.getUnplaced() && !mayChange.test(sample.getPanel()))
                .findFirst()
                .map(sample -> sample.getMadeAt().toEpochMilli());
    }
}
