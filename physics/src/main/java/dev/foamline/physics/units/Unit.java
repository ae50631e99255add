package dev.foamline.physics.units;

/** A unit as a linear map to SI: {@code si = value * factor + offset}. */
public record Unit(String symbol, double factor, double offset) {
    public double toSi(double value) {
        return value * factor + offset;
    }

    public double fromSi(double si) {
        return (si - offset) / factor;
    }
}
