package dev.foamline.services.readmodel.process;

import dev.foamline.schemas.SignalSettings;

/** Compares a signal with the limits that people have given it. */
public final class SignalLimits {
    private SignalLimits() {}

    /** -1 below them, 1 above them, and 0 within them. It compares floats, so that a reading with a limit's own digits is within it. */
    public static int side(SignalSettings limits, float value) {
        if (limits.getMin() != null && value < limits.getMin().floatValue()) {
            return -1;
        }
        return limits.getMax() != null && value > limits.getMax().floatValue() ? 1 : 0;
    }
}
