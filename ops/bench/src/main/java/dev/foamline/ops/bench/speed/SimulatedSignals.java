package dev.foamline.ops.bench.speed;

import dev.foamline.connectors.process.ProcessBatcher;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/** One line's signals, which each wander by themselves. Its conductivity follows the first two, five minutes later. */
final class SimulatedSignals {
    static final int SIGNALS = 50;
    private static final int LAG = 5;
    private static final double USUAL = 50;

    private final Instant origin;
    private final double[][] levels;
    private final SplittableRandom random;

    /** It has values from just after {@code origin}, for so long. */
    SimulatedSignals(long seed, Instant origin, Duration length) {
        this.origin = origin;
        this.random = new SplittableRandom(seed);
        this.levels = new double[SIGNALS][Math.toIntExact(length.toMinutes()) + 2];
        for (double[] level : levels) {
            for (int minute = 1; minute < level.length; minute++) {
                level[minute] = 0.98 * level[minute - 1] + 0.2 * random.nextGaussian();
            }
        }
    }

    static String name(int signal) {
        return "signal-" + signal;
    }

    double reading(int signal, Instant time) {
        return USUAL + levels[signal][minute(time)] + 0.2 * (random.nextDouble() - 0.5);
    }

    /** In mW/(m·K), with the laboratory's scatter. */
    double sample(Instant made) {
        int minute = Math.max(0, minute(made) - LAG);
        return 22 + 0.3 * levels[0][minute] - 0.15 * levels[1][minute] + 0.03 * random.nextGaussian();
    }

    void addRow(ProcessBatcher batcher, Instant time) {
        batcher.row(time.toEpochMilli());
        for (int signal = 0; signal < SIGNALS; signal++) {
            batcher.reading(name(signal), null, reading(signal, time));
        }
    }

    /** The one that ends at that time or next. */
    private int minute(Instant time) {
        return Math.toIntExact((time.getEpochSecond() - origin.getEpochSecond() + 59) / 60);
    }
}
