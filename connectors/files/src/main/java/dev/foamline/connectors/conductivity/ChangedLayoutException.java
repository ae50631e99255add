package dev.foamline.connectors.conductivity;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;

/** The refusal of a log whose remembered columns may no longer mean what they did. */
public final class ChangedLayoutException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String otherSettings;

    ChangedLayoutException(TextFile file, JsonNode otherSettings) {
        super(String.valueOf(file.problem(
                        "its columns or units are not those of the log from which its instrument's columns were remembered; "
                                + "upload it in the console to choose them again, or give --column and --unit")
                .getMessage()));
        this.otherSettings = otherSettings.toString();
    }

    /** The log's settings as JSON, with all that is remembered but its columns and units. */
    public String otherSettings() {
        return otherSettings;
    }
}
