package dev.foamline.topologies.rules.store;

import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;

/** Keys of several parts that sort as their parts do. Ids hold no control characters, so NUL can separate them. */
public final class StoreKeys {
    /** As a store sorts its keys: by their UTF-8, which is not always the order of {@link String#compareTo}. */
    public static final Comparator<String> ORDER = StoreKeys::compareCodePoints;

    private StoreKeys() {}

    public static String of(String owner, String id) {
        return owner + '\0' + id;
    }

    public static String of(String owner, Instant time, String id) {
        return of(owner, of(sortable(time), id));
    }

    public static String path(String... parts) {
        return String.join("\0", parts);
    }

    public static String sortable(Instant time) {
        return HexFormat.of().toHexDigits(time.toEpochMilli() ^ Long.MIN_VALUE);
    }

    /** The time in a key that was made of this owner, a time and an id. */
    public static Instant timeAfter(String owner, String key) {
        int start = owner.length() + 1;
        return Instant.ofEpochMilli(HexFormat.fromHexDigitsToLong(key, start, start + 2 * Long.BYTES) ^ Long.MIN_VALUE);
    }

    public static String sortable(double number) {
        long bits = Double.doubleToLongBits(number);
        return HexFormat.of().toHexDigits(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
    }

    /** Sorts by time, and then as people count, so that P-9 comes before P-10. */
    public static String position(Instant time, String id) {
        StringBuilder counted = new StringBuilder();
        for (int i = 0; i < id.length(); ) {
            int end = i;
            while (end < id.length() && id.charAt(end) >= '0' && id.charAt(end) <= '9') {
                end++;
            }
            if (end == i) {
                counted.append(id.charAt(i++));
                continue;
            }
            while (i < end - 1 && id.charAt(i) == '0') {
                i++;
            }
            // A number begins with its length.
            counted.append('0')
                    .append(HexFormat.of().toHexDigits((byte) (end - i)))
                    .append(id, i, end);
            i = end;
        }
        return path(sortable(time), counted.toString(), id);
    }

    /** Sorts after every key of the owner. */
    public static String end(String owner) {
        return owner + '\1';
    }

    private static int compareCodePoints(String a, String b) {
        int shared = Math.min(a.length(), b.length());
        for (int i = 0; i < shared; i++) {
            if (a.charAt(i) != b.charAt(i)) {
                return Integer.compare(a.codePointAt(i), b.codePointAt(i));
            }
        }
        return a.length() - b.length();
    }
}
