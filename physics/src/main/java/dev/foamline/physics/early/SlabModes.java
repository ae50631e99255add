package dev.foamline.physics.early;

import java.util.Arrays;

/**
 * The modes of a uniform slab between the measured plates, for one τ at a time. Mode n decays as exp(−n²t/τ). The mean of the two
 * fluxes is proportional to ΔT + 2·Σ Hₙ[ΔT] over even n, and half their difference to 4·Σ Hₙ[mean temperature] over odd n,
 * where Hₙ is a high-pass filter with time constant τ/n² (Duhamel's theorem on the slab's Fourier series).
 */
final class SlabModes {
    /** Higher modes decay within about a bin, and are covered by the two tails. */
    static final int MAX_MODE = 6;

    /** Steps of time that agree to this fraction share their exponentials. */
    private static final double EQUAL_STEP_TOLERANCE = 1e-9;

    /** Smaller values are set to zero. */
    private static final double MIN_MAGNITUDE = 1e-30;

    /** Σ 1/n² over the modes beyond. They follow the plates so fast that Hₙ[x] = (τ/n²)·dx/dt. */
    private static final double ODD_TAIL = Math.PI * Math.PI / 8 - 1 - 1.0 / 9 - 1.0 / 25;

    private static final double EVEN_TAIL = Math.PI * Math.PI / 24 - 1.0 / 4 - 1.0 / 16 - 1.0 / 36;

    /** By mode from 1, and bin: what is left of whatever the specimen brought with it. */
    final double[][] free;

    /** What the plates' own movements add. */
    final double[] odd;

    final double[] even;

    private final TransientReadings run;
    private final double[] decay = new double[MAX_MODE + 1];
    private final double[] gain = new double[MAX_MODE + 1];
    private final double[] highPassed = new double[MAX_MODE + 1];

    SlabModes(TransientReadings run) {
        this.run = run;
        free = new double[MAX_MODE + 1][run.size];
        odd = new double[run.size];
        even = new double[run.size];
        for (int n = 1; n <= MAX_MODE; n++) {
            free[n][0] = 1;
        }
    }

    /** Replaces the modes by those of this τ. */
    void computeFor(double tau) {
        Arrays.fill(highPassed, 0);
        double lastStep = 0;
        for (int i = 1; i < run.size; i++) {
            double step = (run.time[i] - run.time[i - 1]) / tau;
            if (Math.abs(step - lastStep) > EQUAL_STEP_TOLERANCE * step) {
                double slowest = StrictMath.exp(-step);
                double factor = slowest;
                for (int n = 1; n <= MAX_MODE; n++) {
                    // n² grows by 2n − 1.
                    decay[n] = n == 1 ? slowest : zeroIfTiny(decay[n - 1] * factor);
                    factor = zeroIfTiny(factor * slowest * slowest);
                    gain[n] = (1 - decay[n]) / (n * n * step);
                }
                lastStep = step;
            }
            for (int n = 1; n <= MAX_MODE; n++) {
                double[] drive = n % 2 == 1 ? run.level : run.difference;
                free[n][i] = zeroIfTiny(free[n][i - 1] * decay[n]);
                highPassed[n] = zeroIfTiny(highPassed[n] * decay[n] + (drive[i] - drive[i - 1]) * gain[n]);
            }
            odd[i] = 4 * (highPassed[1] + highPassed[3] + highPassed[5] + ODD_TAIL * tau * run.levelRate[i]);
            even[i] = 2 * (highPassed[2] + highPassed[4] + highPassed[6] + EVEN_TAIL * tau * run.differenceRate[i]);
        }
    }

    /** Arithmetic on numbers near the smallest double is a hundred times slower. */
    private static double zeroIfTiny(double x) {
        return Math.abs(x) < MIN_MAGNITUDE ? 0 : x;
    }
}
