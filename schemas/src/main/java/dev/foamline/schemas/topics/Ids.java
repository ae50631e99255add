package dev.foamline.schemas.topics;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The one rule for ids of panels, lines, products, instruments and sources, which become keys. */
public final class Ids {
    /** The most characters that an id may have. */
    public static final int LONGEST = 200;

    private Ids() {}

    /**
     * Returns {@code id} if it is any text of up to 200 characters, with no control characters or surrounding space.
     *
     * @throws IllegalArgumentException otherwise, naming {@code what}
     */
    public static String check(String what, String id) {
        if (id.isBlank() || id.length() > LONGEST) {
            throw new IllegalArgumentException("the " + what + " must have 1 to " + LONGEST + " characters");
        }
        if (!id.strip().equals(id) || hasControlCharacter(id)) {
            throw new IllegalArgumentException(
                    "the " + what + " must have no control characters, and no space at either end");
        }
        return id;
    }

    /**
     * Joins several ids into one, with slashes between them. Slashes in the parts are escaped, so different parts never
     * give the same id.
     */
    public static String join(String... parts) {
        StringJoiner joined = new StringJoiner("/");
        for (String part : parts) {
            joined.add(part.replace("~", "~0").replace("/", "~1"));
        }
        return joined.toString();
    }

    /** Returns the parts that {@link #join} was given. */
    public static List<String> split(String joined) {
        return Stream.of(joined.split("/", -1))
                .map(part -> part.replace("~1", "/").replace("~0", "~"))
                .toList();
    }

    private static boolean hasControlCharacter(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (Character.isISOControl(id.charAt(i))) {
                return true;
            }
        }
        return false;
    }
}
