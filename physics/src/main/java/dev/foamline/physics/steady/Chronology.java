package dev.foamline.physics.steady;

import org.jspecify.annotations.Nullable;

/**
 * Keeps one source's readings in order of time. A reading dated before its predecessor is set aside. One dated far
 * ahead waits for the next: if that falls back, the jump was a wrong date, and would have made all later readings late.
 */
final class Chronology {
    /** Receives the readings that are in order. */
    interface Sink {
        void reading(long number, double time, double[] values);
    }

    @SuppressWarnings("ArrayRecordComponent") // a private copy, only ever stored and restored
    record Held(long number, double time, double[] values) {}

    record State(double lastTime, double lastStep, @Nullable Held held, long setAside) {}

    static final State NEW = new State(Double.NaN, 0, null, 0);

    /** A pause longer than this many seconds, and than two of the steps before it, needs confirming. */
    private static final double SUSPECT_PAUSE = 60;

    private double lastTime;
    private double lastStep;
    private @Nullable Held held;
    private long setAside;

    Chronology(State state) {
        this.lastTime = state.lastTime;
        this.lastStep = state.lastStep;
        this.held = state.held;
        this.setAside = state.setAside;
    }

    State state() {
        return new State(lastTime, lastStep, held, setAside);
    }

    long setAside() {
        return setAside;
    }

    void add(long number, double time, double[] values, Sink sink) {
        if (!Double.isFinite(time) || time < lastTime) {
            setAside++;
            return;
        }
        Held waiting = held;
        if (waiting != null) {
            held = null;
            if (time >= waiting.time) {
                pass(waiting.number, waiting.time, waiting.values, sink);
            } else {
                setAside++;
            }
        }
        if (Double.isNaN(lastTime) || time - lastTime > Math.max(SUSPECT_PAUSE, 2 * lastStep)) {
            held = new Held(number, time, values.clone());
        } else {
            pass(number, time, values, sink);
        }
    }

    /** As {@link #add}, but a pause needs no confirming. */
    void trust(long number, double time, double[] values, Sink sink) {
        if (!Double.isFinite(time) || time < lastTime) {
            setAside++;
        } else {
            pass(number, time, values, sink);
        }
    }

    private void pass(long number, double time, double[] values, Sink sink) {
        if (time > lastTime) {
            lastStep = time - lastTime;
        }
        lastTime = time;
        sink.reading(number, time, values);
    }
}
