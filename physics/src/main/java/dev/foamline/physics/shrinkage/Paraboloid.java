package dev.foamline.physics.shrinkage;

import java.util.OptionalDouble;

/** x = depth·(1 − (z − z₀)²/a² − (y − y₀)²/b²), held as x = depth − bendY·(y − y₀)² − bendZ·(z − z₀)². */
public record Paraboloid(double depth, double vertexY, double vertexZ, double bendY, double bendZ) {
    /** The half-axis through the thickness, at which shrinkage is 0. Empty if it is 0 nowhere. */
    public OptionalDouble a() {
        return halfAxis(bendZ);
    }

    /** The half-axis across the width. */
    public OptionalDouble b() {
        return halfAxis(bendY);
    }

    /** Gaussian curvature at the vertex, in m⁻²: f_yy·f_zz, which is 4S²/(a²b²). */
    public double curvature() {
        return 4 * bendY * bendZ;
    }

    private OptionalDouble halfAxis(double bend) {
        return depth * bend > 0 ? OptionalDouble.of(Math.sqrt(depth / bend)) : OptionalDouble.empty();
    }
}
