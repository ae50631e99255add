package dev.foamline.physics.early;

/**
 * What the estimator must know of a meter. A reading is the hot and the cold plate's temperature, the signals, and perhaps the guard's.
 *
 * @param signals 1, or 2 with the hot plate's first
 * @param calibrated false for raw voltages, whose two gains may be far apart
 * @param heater whether the signal is the power of the hot plate's heater
 */
public record Rig(int signals, boolean guard, boolean calibrated, boolean heater) {
    int width() {
        return 2 + signals + (guard ? 1 : 0);
    }
}
