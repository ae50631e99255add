package dev.foamline.schemas.trust;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Recognises what scanners, spreadsheets and typists do to a panel's id. Ids are never merged for being alike: a person
 * is asked.
 */
public final class PanelIds {
    /** The symbology identifier of ISO/IEC 15424, such as ]C0 for Code 128, which a scanner may put first. */
    private static final Pattern SCANNER_PREFIX = Pattern.compile("^\\][A-Za-z][0-9A-Za-z](?=.)");

    /** What readers send in place of a code, perhaps with the time that an agent adds to keep such panels apart. */
    private static final Pattern NO_READ = Pattern.compile(
            "(?i)[<\\[(]?(no[ _-]?(read|code|barcode|scan)|read[ _-]?(error|fail(ed)?)|bad[ _-]?read|error|nr|\\?+)[>\\])]?(@.*)?");

    /** A spreadsheet's ending for a whole number. */
    private static final Pattern DECIMAL_ZERO = Pattern.compile("^(\\d+)[.,]0+$");

    /** Letters that are taken for others, and what they are taken for: Latin ones for digits, then Cyrillic and Greek. */
    private static final String LOOK_ALIKES = "OIL" + "АВЕКМНОРСТХ" + "ΑΒΕΖΗΙΚΜΝΟΡΤΧ";

    private static final String REPLACEMENTS = "011" + "ABEKMH0PCTX" + "ABEZH1KMN0PTX";

    private PanelIds() {}

    /** Removes a scanner's symbology identifier, such as {@code ]C0}, and any surrounding space. */
    public static String withoutScannerPrefix(String id) {
        return SCANNER_PREFIX.matcher(id).replaceFirst("").strip();
    }

    /** Returns whether the id is what a scanner sends when it cannot read a code, such as {@code NOREAD}. */
    public static boolean isNoRead(String id) {
        return NO_READ.matcher(withoutScannerPrefix(id)).matches();
    }

    /**
     * Returns a key that is the same for ids that differ only in case, accents, spaces, punctuation, leading zeros, a
     * scanner's prefix, or letters that look alike. It is stored, so it must not change.
     */
    public static String similarityKey(String id) {
        String plain = isPlainAscii(id) ? id : Normalizer.normalize(withoutScannerPrefix(id), Normalizer.Form.NFKD);
        if (plain.indexOf('.') >= 0 || plain.indexOf(',') >= 0) {
            plain = DECIMAL_ZERO.matcher(plain).replaceFirst("$1");
        }
        StringBuilder key = new StringBuilder();
        boolean inNumber = false;
        String upper = plain.toUpperCase(Locale.ROOT);
        for (int i = 0; i < upper.length(); i = upper.offsetByCodePoints(i, 1)) {
            int symbol = upper.codePointAt(i);
            int at = LOOK_ALIKES.indexOf(symbol);
            int like = at < 0 ? symbol : REPLACEMENTS.charAt(at);
            if (Character.isLetterOrDigit(like) && (like != '0' || inNumber)) {
                key.appendCodePoint(like);
            }
            inNumber = Character.isDigit(like) && (inNumber || like != '0');
        }
        return key.toString();
    }

    private static boolean isPlainAscii(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) >= 128) {
                return false;
            }
        }
        return !id.startsWith("]");
    }
}
