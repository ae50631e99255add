package dev.foamline.connectors.text;

/** Something that a user gave cannot be used. The message says what, where, and what to do. */
public class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 60;

    public BadInput(String message) {
        super(message);
    }

    /** The user's text in quotes, cut short and made safe for a terminal. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
        return '"' + shown.replaceAll("\\p{Cc}", "?") + '"';
    }
}
