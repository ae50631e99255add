package dev.foamline.physics.design;

/** A part of a cold store, with the resistances and surface coefficients of GB 50072. */
public enum Element {
    /** Also an outer wall. */
    ROOF(6.99, 11.01, 23, 29),
    PARTITION_WALL(5.45, 12.00, 29, 29),
    PARTITION_FLOOR(1.89, 4.77, 12, 12),
    GROUND_FLOOR(1.72, 4.77, 8, 12),
    SUSPENDED_FLOOR(2.15, 4.77, 8, 8);

    /** The code's conductivity for polyurethane. */
    public static final double CODE_CONDUCTIVITY = 0.024;

    private final double low;
    private final double high;
    private final double films;

    Element(double low, double high, double outer, double inner) {
        this.low = low;
        this.high = high;
        this.films = 1 / outer + 1 / inner;
    }

    /** The least total resistance that the code asks for, which is for its mildest store. */
    public double low() {
        return low;
    }

    /** The greatest, which is for its coldest. */
    public double high() {
        return high;
    }

    /** L = k·(R0 − 1/h_e − 1/h_i − Σ L_j/k_j), or 0 if the other layers suffice. {@code conductivity} includes the code's factor b. */
    public double thickness(double total, double conductivity, double otherLayers) {
        return Math.max(0, conductivity * (total - films - otherLayers));
    }

    /** The inverse of {@link #thickness}. */
    public double resistance(double thickness, double conductivity, double otherLayers) {
        return thickness / conductivity + films + otherLayers;
    }
}
