package dev.foamline.physics.curves;

/** An effective conductivity between two plates, which is the mean of k(T) over their range. Kelvin and W/(m·K). */
public record PlatePair(double hot, double cold, double conductivity) {
    public double mean() {
        return (hot + cold) / 2;
    }
}
