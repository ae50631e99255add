package dev.foamline.physics.steady;

import java.util.Arrays;

/** A source's usual time between readings: the median of its latest steps, so that a pause does not change it. */
final class Cadence {
    private static final int STEPS = 15;

    static final State UNKNOWN = new State(new double[STEPS], 0, 0);

    @SuppressWarnings("ArrayRecordComponent") // a private copy, only ever stored and restored
    record State(double[] steps, long seen, double interval) {}

    private final double[] steps;
    private long seen;
    private double interval;

    Cadence(State state) {
        this.steps = state.steps.clone();
        this.seen = state.seen;
        this.interval = state.interval;
    }

    State state() {
        return new State(steps.clone(), seen, interval);
    }

    /** Seconds, as of the last review; 0 until two readings have differed in time. */
    double interval() {
        return interval;
    }

    void observe(double step) {
        if (step > 0) {
            steps[(int) (seen++ % STEPS)] = step;
            if (seen <= STEPS) {
                review();
            }
        }
    }

    /** Sorting is too slow for every reading, so the caller asks for it once a block. */
    void review() {
        if (seen > 0) {
            double[] sorted = Arrays.copyOf(steps, (int) Math.min(seen, STEPS));
            Arrays.sort(sorted);
            interval = sorted[(sorted.length - 1) / 2];
        }
    }
}
