package dev.foamline.connectors.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares names as people mean them. */
public final class Names {
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");

    private Names() {}

    /** Only the letters and digits, in lower case: {@code T hot}, {@code T_HOT} and {@code t-hot} are the same. */
    public static String plain(String name) {
        return NOT_ALPHANUMERIC
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    /** The end of a message about a name that is not among {@code known}: the likely one, or else all. */
    public static String suggest(String given, Collection<String> known) {
        return known.stream()
                .min(Comparator.comparingInt(name -> distance(plain(given), plain(name))))
                .filter(name -> distance(plain(given), plain(name)) <= Math.max(1, Math.min(3, name.length() / 3)))
                .map(name -> "did you mean " + name + "?")
                .orElse("choose from " + String.join(", ", known));
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
