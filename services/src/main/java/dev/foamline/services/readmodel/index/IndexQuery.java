package dev.foamline.services.readmodel.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.services.plant.ShiftCalendar;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list, newest first unless it says otherwise.
 *
 * @param from the earliest time, in ms
 * @param until the first time that is too late
 * @param after the {@code next} of the page before
 * @param shifts if set, only entries whose time is in one of these shifts
 * @param exceptKind entries of this kind are left out
 */
public record IndexQuery(
        Map<IndexField, String> filters,
        long from,
        long until,
        @Nullable Position after,
        int limit,
        boolean ascending,
        @Nullable ShiftCalendar shifts,
        @Nullable String exceptKind) {
    public static final IndexQuery ALL =
            new IndexQuery(Map.of(), Long.MIN_VALUE, Long.MAX_VALUE, null, 1000, false, null, null);

    /** A place in a list, which stays put while entries come and go. */
    public record Position(long time, String key) {
        public String encode() {
            return Base64.getUrlEncoder().withoutPadding().encodeToString((time + " " + key).getBytes(UTF_8));
        }

        /** Throws IllegalArgumentException for text that {@link #encode} did not give. */
        public static Position decode(String text) {
            try {
                String[] parts = new String(Base64.getUrlDecoder().decode(text), UTF_8).split(" ", 2);
                return new Position(Long.parseLong(parts[0]), parts[1]);
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IllegalArgumentException("expected the value of next from the page before", e);
            }
        }
    }

    /** {@code written} is when the record reached its topic. */
    public record Entry<T>(T value, Position position, Instant written) {}

    /** {@code next} is null on the last page. */
    public record Page<T>(List<Entry<T>> entries, @Nullable Position next) {
        public List<T> items() {
            return entries.stream().map(Entry::value).toList();
        }
    }

    /** A null value matches all. For a line or a product, empty text matches the entries that have none. */
    public IndexQuery where(IndexField facet, @Nullable Object value) {
        Map<IndexField, String> more = new TreeMap<>(filters);
        Optional.ofNullable(value).ifPresent(given -> more.put(facet, IndexField.text(given)));
        return new IndexQuery(more, from, until, after, limit, ascending, shifts, exceptKind);
    }

    public IndexQuery from(Instant time) {
        return new IndexQuery(filters, time.toEpochMilli(), until, after, limit, ascending, shifts, exceptKind);
    }

    public IndexQuery until(Instant time) {
        return new IndexQuery(filters, from, time.toEpochMilli(), after, limit, ascending, shifts, exceptKind);
    }

    public IndexQuery after(@Nullable Position position) {
        return new IndexQuery(filters, from, until, position, limit, ascending, shifts, exceptKind);
    }

    public IndexQuery limit(int most) {
        return new IndexQuery(filters, from, until, after, most, ascending, shifts, exceptKind);
    }

    public IndexQuery oldestFirst() {
        return new IndexQuery(filters, from, until, after, limit, true, shifts, exceptKind);
    }

    public IndexQuery during(@Nullable ShiftCalendar worked) {
        return new IndexQuery(filters, from, until, after, limit, ascending, worked, exceptKind);
    }

    public IndexQuery exceptKind(Object kind) {
        return new IndexQuery(filters, from, until, after, limit, ascending, shifts, IndexField.text(kind));
    }

    /** Whether the sizes of whole groups answer it. */
    boolean takesWholeGroups() {
        return from == ALL.from
                && until == ALL.until
                && after == null
                && shifts == null
                && IndexField.GROUPING.containsAll(filters.keySet());
    }
}
