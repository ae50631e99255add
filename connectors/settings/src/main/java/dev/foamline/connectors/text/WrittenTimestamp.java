package dev.foamline.connectors.text;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date and time as written, which may or may not name its offset from UTC. */
public record WrittenTimestamp(
        LocalDateTime local, @Nullable ZoneOffset offset) {
    private static final Pattern TEXT =
            Pattern.compile("""
            (?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+)?
            (?<a>\\d{1,4}|[a-z]{3,9}) (?<mark>[-/.,\\s]{1,2}) (?<b>\\d{1,2}|[a-z]{3,9}) [-/.,\\s]{1,2} (?<c>\\d{1,4})
            (?: (?:t|[,\\s_]+(?:time\\s+)?)
                (?<hour>\\d{1,2}) : (?<minute>\\d\\d) (?: : (?<second>\\d\\d) (?:[.,:](?<fraction>\\d{1,9}))? )?
                \\s* (?:(?<half>[ap])\\.?m\\.?)? \\s* (?<utc>z|utc|gmt)? (?<offset>[-+]\\d\\d(?::?\\d\\d)?)? )?
            """, Pattern.COMMENTS | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

    /** How most programs write a time, with a space or a T, and with or without the Z. A 0 stands for any digit. */
    private static final String PLAIN_ISO = "0000-00-00T00:00:00Z";

    /** Whether the text has the shape of a date, with or without a time. */
    public static boolean resembles(String text) {
        return TEXT.matcher(text).matches();
    }

    /** Reads the text. {@code order} matters only if the text does not show its own; empty if it is no date in that order. */
    public static Optional<WrittenTimestamp> parse(String text, DateOrder order) {
        try {
            if (isPlainIso(text)) {
                return Optional.of(ofPlainIso(text));
            }
            Matcher parts = TEXT.matcher(text);
            if (!parts.matches()) {
                return Optional.empty();
            }
            String offset =
                    parts.group("offset") != null ? parts.group("offset") : parts.group("utc") != null ? "Z" : null;
            // Some loggers call midnight 24:00 of the day before.
            LocalDate date = date(parts, order).plusDays("24".equals(parts.group("hour")) ? 1 : 0);
            return Optional.of(
                    new WrittenTimestamp(date.atTime(time(parts)), offset == null ? null : ZoneOffset.of(offset)));
        } catch (DateTimeException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** Reads a date that shows its own order, such as ISO 8601 or one with the month's name. */
    public static Optional<WrittenTimestamp> parseUnambiguous(String text) {
        return parse(text, DateOrder.DMY)
                .filter(stamp ->
                        parse(text, DateOrder.MDY).filter(stamp::equals).isPresent());
    }

    public Instant in(ZoneId zone) {
        return offset == null ? local.atZone(zone).toInstant() : local.toInstant(offset);
    }

    /** As {@link #in}, but in the hour that repeats when clocks go back, whichever moment is nearer to {@code previous}. */
    public Instant following(Instant previous, ZoneId zone) {
        Instant earlier = in(zone);
        if (offset != null || !earlier.isBefore(previous)) {
            return earlier;
        }
        Instant later = local.atZone(zone).withLaterOffsetAtOverlap().toInstant();
        return Duration.between(previous, later).compareTo(Duration.between(earlier, previous)) < 0 ? later : earlier;
    }

    /** Such text needs no pattern, which would take most of the time of a large import. */
    private static boolean isPlainIso(String text) {
        if (text.length() != PLAIN_ISO.length() && text.length() != PLAIN_ISO.length() - 1) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char found = text.charAt(i);
            char wanted = PLAIN_ISO.charAt(i);
            if (wanted == '0' ? found < '0' || found > '9' : found != wanted && !(wanted == 'T' && found == ' ')) {
                return false;
            }
        }
        return !text.startsWith("24", PLAIN_ISO.indexOf('T') + 1);
    }

    private static WrittenTimestamp ofPlainIso(String text) {
        LocalDate date = LocalDate.of(number(text, 0, 4), number(text, 5, 7), number(text, 8, 10));
        LocalTime time = LocalTime.of(number(text, 11, 13), number(text, 14, 16), number(text, 17, 19));
        return new WrittenTimestamp(date.atTime(time), text.endsWith("Z") ? ZoneOffset.UTC : null);
    }

    private static int number(String text, int from, int until) {
        return Integer.parseInt(text, from, until, 10);
    }

    private static LocalDate date(Matcher parts, DateOrder given) {
        String a = parts.group("a");
        String b = parts.group("b");
        String c = parts.group("c");
        DateOrder order = given;
        if (Character.isLetter(a.charAt(0))) {
            order = DateOrder.MDY;
        } else if (a.length() == 4) {
            order = DateOrder.YMD;
        } else if (Character.isLetter(b.charAt(0)) || (parts.group("mark").startsWith(".") && given != DateOrder.YMD)) {
            order = DateOrder.DMY;
        }
        return switch (order) {
            case DMY -> LocalDate.of(year(c), month(b), Integer.parseInt(a));
            case MDY -> LocalDate.of(year(c), month(a), Integer.parseInt(b));
            case YMD -> LocalDate.of(year(a), month(b), Integer.parseInt(c));
        };
    }

    private static int year(String text) {
        int year = Integer.parseInt(text);
        return text.length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) {
            return Integer.parseInt(text);
        }
        String lower = text.toLowerCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> month.getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                        .toLowerCase(Locale.ROOT)
                        .startsWith(lower))
                .map(Month::getValue)
                .findFirst()
                .orElseGet(() -> Integer.parseInt(text));
    }

    private static LocalTime time(Matcher parts) {
        if (parts.group("hour") == null) {
            return LocalTime.MIDNIGHT;
        }
        int hour = Integer.parseInt(parts.group("hour"));
        if (parts.group("half") != null) {
            hour = hour % 12 + (parts.group("half").equalsIgnoreCase("p") ? 12 : 0);
        }
        String nanos = (requireNonNullElse(parts.group("fraction"), "") + "000000000").substring(0, 9);
        return LocalTime.of(
                hour == 24 ? 0 : hour,
                Integer.parseInt(parts.group("minute")),
                Integer.parseInt(requireNonNullElse(parts.group("second"), "0")),
                Integer.parseInt(nanos));
    }
}
