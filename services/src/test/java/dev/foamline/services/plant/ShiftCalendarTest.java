package dev.foamline.services.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.schemas.Shift;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftCalendarTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final List<Shift> THREE =
            List.of(shift("early", 6, 14), shift("late", 14, 22), shift("night", 22, 6));

    @ParameterizedTest
    @CsvSource({
        "2026-03-02T05:00:00Z, early, 2026-03-02T05:00:00Z, 8",
        "2026-03-02T04:59:59.999Z, night, 2026-03-01T21:00:00Z, 8",
        // The nights on which summer time begins and ends.
        "2026-03-29T02:00:00Z, night, 2026-03-28T21:00:00Z, 7",
        "2026-10-25T02:00:00Z, night, 2026-10-24T20:00:00Z, 9"
    })
    void aShiftFollowsThePlantsClock(Instant time, String name, Instant from, int hours) {
        assertThat(new ShiftCalendar(THREE, BERLIN).at(time))
                .contains(new ShiftCalendar.Period(name, from, from.plus(Duration.ofHours(hours))));
    }

    @Test
    void shiftsThatChangeInTheHourOfSummerTimeNeitherOverlapNorLeaveAGap() {
        ShiftCalendar calendar = new ShiftCalendar(
                List.of(new Shift("a", 150, 195, List.of()), new Shift("b", 195, 150, List.of())), BERLIN);
        ShiftCalendar.Period period = calendar.atOrAfter(Instant.parse("2026-01-01T00:00:00Z"));
        for (int i = 0; i < 730; i++) {
            ShiftCalendar.Period next = calendar.atOrAfter(period.until());
            assertThat(next.from()).isEqualTo(period.until());
            assertThat(calendar.atOrBefore(next.from().minusMillis(1))).isEqualTo(period);
            period = next;
        }
    }

    /** 7 March 2026 is a Saturday. */
    @Test
    void aNightShiftBelongsToTheDayOnWhichItBegins() {
        ShiftCalendar calendar =
                new ShiftCalendar(List.of(new Shift("night", 22 * 60, 6 * 60, List.of(1, 2, 3, 4, 5))), ZoneOffset.UTC);
        assertThat(calendar.at(Instant.parse("2026-03-07T03:00:00Z"))).isPresent();
        assertThat(calendar.at(Instant.parse("2026-03-09T03:00:00Z"))).isEmpty();
        assertThat(calendar.atOrAfter(Instant.parse("2026-03-07T06:00:00Z")).from())
                .isEqualTo("2026-03-09T22:00:00Z");
        assertThat(calendar.atOrBefore(Instant.parse("2026-03-09T21:00:00Z")).from())
                .isEqualTo("2026-03-06T22:00:00Z");
    }

    @Test
    void shiftsMayNotOverlapAlsoAcrossTheEndOfTheWeek() {
        ShiftCalendar.check(THREE);
        assertThatThrownBy(() -> ShiftCalendar.check(
                        List.of(new Shift("sunday", 22 * 60, 7 * 60, List.of(7)), shift("early", 6, 14))))
                .hasMessageContaining("sunday and early overlap at 06:00");
    }

    private static Shift shift(String name, int from, int until) {
        return new Shift(name, 60 * from, 60 * until, List.of());
    }
}
