package dev.foamline.schemas.trust;

/** The sources of values that a person typed one at a time. */
public final class TypedValues {
    /** Begins each such source. Stored events hold it, so it must not change. */
    public static final String SOURCE_PREFIX = "entry-";

    private TypedValues() {}

    /** Returns whether a source, or the id of a measurement, is that of a typed value. */
    public static boolean isTyped(String id) {
        return id.startsWith(SOURCE_PREFIX);
    }
}
