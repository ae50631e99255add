package dev.foamline.connectors.table;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.physics.units.Dimension;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's column.
 *
 * @param header as written
 * @param name the header without its unit
 */
public record TableColumn(
        int index, String header, String name, @Nullable String unit) {
    /** A longer cell is a whole line under the wrong delimiter, in which the search for a unit would take minutes. */
    private static final int MAX_HEADER_LENGTH = 300;

    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*(?:\\[(.*)]|\\((.*)\\))");
    private static final Pattern SEPARATOR = Pattern.compile("\\s+in\\s+|\\s*[/,]\\s*|[\\s_]+");

    /** Bluehill names a strain's source in brackets, before the unit's. */
    private static final Pattern TWICE_BRACKETED = Pattern.compile("([^()]+\\([^()]*\\))\\s*\\(([^()]+)\\)");

    /** HOBOware appends serial numbers, and perhaps the user's label. */
    private static final Pattern SERIALS = Pattern.compile("(.*?) ?\\(LGR S/N:.*?(?:LBL: (.+))?\\)");

    /** BenchLink writes a channel's number and then its name. */
    private static final Pattern NUMBERED = Pattern.compile("(\\d+) ?<(.+)>");

    private static final Pattern WITH_OFFSET =
            Pattern.compile("(.+?),? \\(?((?:GMT|UTC) ?(?:[-+]\\d\\d?(?::?\\d\\d)?)?)\\)?");

    /** Splits {@code t_hot [C]}, {@code T hot (°C)}, {@code T hot / °C} or {@code t_hot_C}. A row of units may give the unit too. */
    static TableColumn of(int index, String header, String unitBelow) {
        if (header.length() > MAX_HEADER_LENGTH) {
            return new TableColumn(index, header, header, null);
        }
        String text = header.replaceAll("\\s+", " ");
        Matcher serials = SERIALS.matcher(text);
        if (serials.matches()) {
            TableColumn bare = of(index, serials.group(1), unitBelow);
            return new TableColumn(index, text, requireNonNullElse(serials.group(2), bare.name), bare.unit);
        }
        Matcher offset = WITH_OFFSET.matcher(text);
        if (offset.matches()) {
            return new TableColumn(index, text, offset.group(1), offset.group(2).replace(" ", ""));
        }
        if (!unitBelow.isEmpty() && !DecimalMark.isMissing(unitBelow)) {
            return new TableColumn(
                    index,
                    text,
                    BRACKETED.matcher(text).matches() ? of(index, header, "").name : text,
                    withoutBrackets(unitBelow));
        }
        Matcher twice = TWICE_BRACKETED.matcher(text);
        if (twice.matches() && isUnit(twice.group(2))) {
            return new TableColumn(index, text, twice.group(1), twice.group(2).strip());
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches() && !bracketed.group(1).endsWith("/")) {
            String unit =
                    requireNonNullElse(bracketed.group(2), bracketed.group(3)).strip();
            return new TableColumn(index, text, bracketed.group(1), unit.isEmpty() ? null : unit);
        }
        for (Matcher separator = SEPARATOR.matcher(text); separator.find(); ) {
            // Underscores stand for slashes where a header must be an identifier, as in q_hot_W_m2.
            String unit = text.substring(separator.end()).replace('_', '/');
            if (separator.start() > 0 && isUnit(unit)) {
                return new TableColumn(index, text, text.substring(0, separator.start()), unit);
            }
        }
        return new TableColumn(index, text, text, null);
    }

    /** Whether it is called any of the names, which are in their {@link NameMatcher#normalize} form. */
    public boolean isOneOf(Set<String> plainNames) {
        return names().map(NameMatcher::normalize).anyMatch(plainNames::contains);
    }

    /** All that it may be called. */
    Stream<String> names() {
        Matcher numbered = NUMBERED.matcher(name);
        return numbered.matches()
                ? Stream.of(name, header, numbered.group(1), numbered.group(2))
                : Stream.of(name, header);
    }

    /** The zone that its header states, as in {@code Date Time, GMT-05:00}. */
    Optional<ZoneId> zone() {
        try {
            return Optional.ofNullable(unit)
                    .filter(text -> text.matches("(GMT|UTC).*"))
                    .map(ZoneId::of);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    static boolean isUnit(String cell) {
        // Most cells are numbers, and no unit begins as one does.
        boolean beginsWithDigit = !cell.isEmpty() && cell.charAt(0) >= '0' && cell.charAt(0) <= '9';
        return !beginsWithDigit && cell.length() <= MAX_HEADER_LENGTH && Dimension.isUnit(withoutBrackets(cell));
    }

    static String withoutBrackets(String cell) {
        Matcher bracketed = BRACKETED.matcher(cell);
        return bracketed.matches() && bracketed.group(1).isEmpty()
                ? requireNonNullElse(bracketed.group(2), bracketed.group(3)).strip()
                : cell;
    }
}
