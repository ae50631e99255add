package dev.foamline.connectors.table;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.physics.units.Dimension;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A table's column.
 *
 * @param header as written
 * @param name the header without its unit
 */
public record Column(
        int index, String header, String name, @Nullable String unit) {
    private static final Pattern BRACKETED = Pattern.compile("(.*?)\\s*(?:\\[(.*)]|\\((.*)\\))");
    private static final Pattern SEPARATOR = Pattern.compile("\\s+in\\s+|\\s*[/,]\\s*|[\\s_]+");

    /** Splits {@code t_hot [C]}, {@code T hot (°C)}, {@code T hot / °C} or {@code t_hot_C}. A row of units may give the unit too. */
    static Column of(int index, String header, String unitBelow) {
        String text = header.replaceAll("\\s+", " ");
        if (!unitBelow.isEmpty() && !DecimalMark.isMissing(unitBelow)) {
            return new Column(
                    index,
                    text,
                    BRACKETED.matcher(text).matches() ? of(index, header, "").name : text,
                    withoutBrackets(unitBelow));
        }
        Matcher bracketed = BRACKETED.matcher(text);
        if (bracketed.matches() && !bracketed.group(1).endsWith("/")) {
            String unit =
                    requireNonNullElse(bracketed.group(2), bracketed.group(3)).strip();
            return new Column(index, text, bracketed.group(1), unit.isEmpty() ? null : unit);
        }
        for (Matcher separator = SEPARATOR.matcher(text); separator.find(); ) {
            // Underscores stand for slashes where a header must be an identifier, as in q_hot_W_m2.
            String unit = text.substring(separator.end()).replace('_', '/');
            if (separator.start() > 0 && isUnit(unit)) {
                return new Column(index, text, text.substring(0, separator.start()), unit);
            }
        }
        return new Column(index, text, text, null);
    }

    static boolean isUnit(String cell) {
        String unit = withoutBrackets(cell);
        return Arrays.stream(Dimension.values())
                .anyMatch(dimension -> dimension.findUnit(unit).isPresent());
    }

    private static String withoutBrackets(String cell) {
        Matcher bracketed = BRACKETED.matcher(cell);
        return bracketed.matches() && bracketed.group(1).isEmpty()
                ? requireNonNullElse(bracketed.group(2), bracketed.group(3)).strip()
                : cell;
    }
}
