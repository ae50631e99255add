package dev.foamline.services.plant;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.schemas.Shift;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When the plant's shifts are worked. A plant that lists none has one, which is the whole day. */
public final class ShiftCalendar {
    private static final int MINUTES_A_DAY = 1440;
    private static final int DAYS_A_WEEK = 7;
    public static final Shift WHOLE_DAY = new Shift("whole day", 0, 0, List.of());

    /** One time that a shift is worked, from its first instant until the first that is too late. */
    public record Period(String shift, Instant from, Instant until) {
        public boolean contains(Instant time) {
            return !time.isBefore(from) && time.isBefore(until);
        }
    }

    private final List<Shift> shifts;
    private final ZoneId zone;

    ShiftCalendar(List<Shift> shifts, ZoneId zone) {
        this.shifts = shifts.isEmpty() ? List.of(WHOLE_DAY) : shifts;
        this.zone = zone;
    }

    /** Throws IllegalArgumentException with the reason if two shifts overlap, or one has an impossible time or day. */
    public static void check(List<Shift> shifts) {
        @Nullable String[] working = new String[DAYS_A_WEEK * MINUTES_A_DAY];
        for (Shift shift : shifts) {
            if (Math.min(shift.getFrom(), shift.getUntil()) < 0
                    || Math.max(shift.getFrom(), shift.getUntil()) >= MINUTES_A_DAY
                    || shift.getDays().stream().anyMatch(day -> day < 1 || day > DAYS_A_WEEK)) {
                throw new IllegalArgumentException("shift " + shift.getId() + " has an impossible time or day");
            }
            for (DayOfWeek day : DayOfWeek.values()) {
                for (int i = 0; beginsOn(shift, day) && i < minutes(shift); i++) {
                    int minute = ((day.getValue() - 1) * MINUTES_A_DAY + shift.getFrom() + i) % working.length;
                    if (working[minute] != null) {
                        throw new IllegalArgumentException(
                                "the shifts " + working[minute] + " and " + shift.getId() + " overlap at "
                                        + clock(minute % MINUTES_A_DAY) + "; a panel must belong to one shift");
                    }
                    working[minute] = shift.getId();
                }
            }
        }
    }

    /** Such as 06:00. */
    public static String clock(int minutes) {
        return LocalTime.MIDNIGHT.plusMinutes(minutes).toString();
    }

    /** Such as mon, for 1. */
    public static String dayName(int day) {
        return DayOfWeek.of(day).name().substring(0, 3).toLowerCase(Locale.ROOT);
    }

    /** Each once, though a shift may be listed again with other hours for other days. */
    public List<String> names() {
        return shifts.stream().map(Shift::getId).distinct().toList();
    }

    /** The calendar of one shift. Throws IllegalArgumentException if there is none of that name. */
    public ShiftCalendar only(String name) {
        if (!names().contains(name)) {
            throw new IllegalArgumentException(
                    "there is no shift " + BadInputException.quote(name) + "; " + NameMatcher.suggest(name, names()));
        }
        return new ShiftCalendar(
                shifts.stream().filter(shift -> shift.getId().equals(name)).toList(), zone);
    }

    /** Empty between shifts. */
    public Optional<Period> at(Instant time) {
        return Optional.of(atOrBefore(time)).filter(period -> period.contains(time));
    }

    /** The one that is being worked at that time, or else the last before it. */
    public Period atOrBefore(Instant time) {
        for (LocalDate day = LocalDate.ofInstant(time, zone); ; day = day.minusDays(1)) {
            Optional<Period> found = beginningOn(day)
                    .filter(period -> !period.from.isAfter(time))
                    .max(Comparator.comparing(Period::from));
            if (found.isPresent()) {
                return found.get();
            }
        }
    }

    /** The one that is being worked at that time, or else the first after it. */
    public Period atOrAfter(Instant time) {
        for (LocalDate day = LocalDate.ofInstant(time, zone).minusDays(1); ; day = day.plusDays(1)) {
            Optional<Period> found = beginningOn(day)
                    .filter(period -> period.until.isAfter(time))
                    .min(Comparator.comparing(Period::from));
            if (found.isPresent()) {
                return found.get();
            }
        }
    }

    private Stream<Period> beginningOn(LocalDate day) {
        return shifts.stream()
                .filter(shift -> beginsOn(shift, day.getDayOfWeek()))
                .map(shift -> new Period(
                        shift.getId(), instant(day, shift.getFrom()), instant(day, shift.getFrom() + minutes(shift))))
                .filter(period -> period.from.isBefore(period.until));
    }

    /** A time that summer time skips counts as the moment of the change, so that shifts still do not overlap. */
    private Instant instant(LocalDate day, int minutes) {
        LocalDateTime time = day.atStartOfDay().plusMinutes(minutes);
        ZoneOffsetTransition change = zone.getRules().getTransition(time);
        return change != null && change.isGap()
                ? change.getInstant()
                : time.atZone(zone).toInstant();
    }

    private static boolean beginsOn(Shift shift, DayOfWeek day) {
        return shift.getDays().isEmpty() || shift.getDays().contains(day.getValue());
    }

    private static int minutes(Shift shift) {
        return Math.floorMod(shift.getUntil() - shift.getFrom() - 1, MINUTES_A_DAY) + 1;
    }
}
