package dev.foamline.connectors.text;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;

/** The character before a number's fraction. The other one, a space or an apostrophe may group its thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    /** What people write where nothing was measured. */
    private static final Set<String> BLANK =
            Set.of("", "-", "--", "---", "–", "—", "na", "n/a", "n.a.", "null", "none");

    /** What instruments and spreadsheets write where a measurement failed. */
    private static final Set<String> FAULT_TEXTS = Set.of(
            "?",
            "#n/a",
            "nan",
            "inf",
            "+inf",
            "-inf",
            "over",
            "+over",
            "-over",
            "overload",
            "burnout",
            "open",
            "#div/0!",
            "#value!",
            "#num!",
            "#ref!",
            "#name?",
            "#null!",
            "off",
            "under",
            "+++++++",
            "-------",
            "*******");

    /** Meters write ±9.9E37 for an overload or an open sensor. In 32 bits it is a little less. */
    private static final double OVERLOAD_THRESHOLD = 9.89e37;

    private static final int MAX_EXACT_DIGITS = 15;

    private final char mark;
    private final Pattern grouped;

    DecimalMark(char mark, char other) {
        this.mark = mark;
        this.grouped =
                Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[" + other + " \u00A0\u202F'’]\\d{3})+(?:[" + mark + "]\\d*)?");
    }

    public static boolean isMissing(String cell) {
        String text = cell.toLowerCase(Locale.ROOT);
        return BLANK.contains(text) || FAULT_TEXTS.contains(text);
    }

    /** Whether the cell stands for a measurement that failed, as OVER, #DIV/0! and 9.9E37 do, and a blank does not. */
    public static boolean isUnreadable(String cell) {
        return !BLANK.contains(cell.toLowerCase(Locale.ROOT))
                && Double.isNaN(POINT.parse(cell.replace(',', '.')).orElse(0));
    }

    /** The cell's number, NaN if it marks a missing value, or empty if it is neither. */
    public OptionalDouble parse(String cell) {
        double quick = parseShort(cell);
        if (!Double.isNaN(quick)) {
            return OptionalDouble.of(quick);
        }
        String text = cell.replace('−', '-');
        if (isPlain(text)) {
            double value = Double.parseDouble(text.replace(mark, '.'));
            return OptionalDouble.of(Math.abs(value) >= OVERLOAD_THRESHOLD ? Double.NaN : value);
        }
        if (isMissing(text)) {
            return OptionalDouble.of(Double.NaN);
        }
        if (text.startsWith("+ ") || text.startsWith("- ")) {
            // Graphtec pads between the sign and the digits.
            String joined = text.charAt(0) + text.substring(1).strip();
            return isPlain(joined) ? parse(joined) : OptionalDouble.empty();
        }
        return grouped.matcher(text).matches()
                ? parse(text.replaceAll("[^-+\\d" + mark + "]", ""))
                : OptionalDouble.empty();
    }

    /** NaN unless it is a few digits with no exponent. They and the power of ten are then exact, so their quotient is rounded correctly. */
    private double parseShort(String text) {
        int start = skipSign(text, 0);
        long digits = 0;
        long scale = 0;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && i - start < MAX_EXACT_DIGITS) {
                digits = 10 * digits + (c - '0');
                scale *= 10;
            } else if (c == mark && scale == 0 && i > start) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        if (start == text.length()) {
            return Double.NaN;
        }
        double size = (double) digits / Math.max(1, scale);
        return text.charAt(0) == '-' ? -size : size;
    }

    // By hand because it runs for every cell, and because Double.parseDouble also takes "1d" and "0x1p3".
    private boolean isPlain(String text) {
        int start = skipSign(text, 0);
        int i = skipDigits(text, start);
        int digits = i - start;
        if (i < text.length() && text.charAt(i) == mark) {
            int fractionEnd = skipDigits(text, i + 1);
            digits += fractionEnd - i - 1;
            i = fractionEnd;
        }
        if (digits > 0 && i < text.length() && Character.toLowerCase(text.charAt(i)) == 'e') {
            int exponent = skipSign(text, i + 1);
            return exponent < text.length() && skipDigits(text, exponent) == text.length();
        }
        return digits > 0 && i == text.length();
    }

    private static int skipSign(String text, int from) {
        return from < text.length() && (text.charAt(from) == '-' || text.charAt(from) == '+') ? from + 1 : from;
    }

    private static int skipDigits(String text, int from) {
        int i = from;
        while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
            i++;
        }
        return i;
    }
}
