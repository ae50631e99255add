package dev.foamline.physics.ageing;

/** A conductivity at an age of the 10 mm reference slice. */
public record AgePoint(double day, double conductivity) {
    /** Half a day is added, so that a reading on the day of slicing has a logarithm. */
    static double logAge(double day) {
        return StrictMath.log(day + 0.5);
    }
}
