package dev.foamline.physics.process;

/** A reason why a prediction is wider than usual, or is not given. */
public record SignalWarning(String signal, Kind kind) {
    /** What is wrong with the signal. */
    public enum Kind {
        /** It has no reading for the time when the panel met it. */
        MISSING,
        /** It usually moves, and has repeated one number for a long time. */
        FROZEN,
        /** It is well outside the range that the model was fitted to. */
        UNUSUAL
    }
}
