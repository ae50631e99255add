package dev.foamline.connectors.text;

/** A file has no data. One that is still being written may get some. */
public final class NoRowsYet extends BadInput {
    private static final long serialVersionUID = 1;

    public NoRowsYet(String message) {
        super(message);
    }
}
