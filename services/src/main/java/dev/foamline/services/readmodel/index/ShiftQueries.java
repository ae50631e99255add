package dev.foamline.services.readmodel.index;

import dev.foamline.services.plant.ShiftCalendar;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Cuts a query for some shifts into queries for plain ranges of time, which the index can answer. */
final class ShiftQueries {
    private ShiftQueries() {}

    /**
     * One for each time that its shifts were worked, in its own order. Times with no entry are skipped.
     *
     * @param firstTime gives the time of a query's first entry, whatever its shifts
     */
    static Stream<IndexQuery> of(IndexQuery query, Function<IndexQuery, Optional<Instant>> firstTime) {
        ShiftCalendar shifts = query.shifts();
        if (shifts == null) {
            return Stream.of(query);
        }
        Function<IndexQuery, Optional<ShiftCalendar.Period>> first =
                rest -> firstTime.apply(rest).map(query.ascending() ? shifts::atOrAfter : shifts::atOrBefore);
        return Stream.iterate(
                        first.apply(query),
                        Optional::isPresent,
                        done -> done.flatMap(period -> first.apply(
                                query.ascending() ? query.from(period.until()) : query.until(period.from()))))
                .map(period -> within(query, period.orElseThrow()));
    }

    private static IndexQuery within(IndexQuery query, ShiftCalendar.Period period) {
        return query.from(Instant.ofEpochMilli(
                        Math.max(query.from(), period.from().toEpochMilli())))
                .until(Instant.ofEpochMilli(
                        Math.min(query.until(), period.until().toEpochMilli())));
    }
}
