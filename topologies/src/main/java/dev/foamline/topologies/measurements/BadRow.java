package dev.foamline.topologies.measurements;

/** One measurement cannot be used. */
public final class BadRow extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int row;
    private final String reason;

    BadRow(int row, String reason) {
        super("row " + row + ": " + reason);
        this.row = row;
        this.reason = reason;
    }

    public int row() {
        return row;
    }

    public String reason() {
        return reason;
    }
}
