package dev.foamline.physics.early;

import static dev.foamline.physics.early.TransientReadings.square;

import java.util.function.IntToDoubleFunction;

/**
 * The terms that a real specimen's signals are fitted with, for one τ of a grid. The uniform slab gives their shapes.
 * Their priors say how far skins, lags, unequal gains and a conductivity that varies with temperature can move it from that.
 *
 * <p>A constant that ends in SD is the standard deviation of a normal prior. Signals are scaled so that the steady one is
 * near 1. The derivation is in docs/derivations/early-estimate.md.
 */
final class SlabModel {
    /** The ratio between neighbouring values of τ. The terms for {@link #DECAY_RATE_SD} bridge the gap. */
    static final double TAU_GRID_RATIO = 1.3;

    /** Between grid points, and between the modes of a layered specimen, a decay rate is off by about this fraction. */
    private static final double DECAY_RATE_SD = 0.1;

    /** The fraction by which the conductivity of foam rises in a kelvin. */
    private static final double CONDUCTIVITY_RISE_PER_KELVIN = 0.005;

    /** How much more of the slowest mode one plate sees than the other, beyond their gains. WinTherm exports show up to 0.04. */
    private static final double PLATE_ASYMMETRY_SD = 0.03;

    /** How far skins can move the response to the plates' movements from that of a uniform slab. */
    private static final double PLATE_RESPONSE_SD = 0.2;

    /** A transducer's lag, or the heat that it and a facing store, in seconds. */
    private static final double LAG_SECONDS_SD = 30;

    /** Skins store heat as the plates' mean temperature moves. This adds to the lag, as a share of τ. */
    private static final double LEVEL_STORAGE_TAUS_SD = 0.2;

    /** The same as ΔT moves, which warms only half of the specimen. */
    private static final double DIFFERENCE_STORAGE_TAUS_SD = 0.1;

    /** Equal lags cancel in the mean of two signals. This share of the lag is left by unequal ones. */
    private static final double UNEQUAL_LAG_SHARE = 0.3;

    /** Unequal gains and skins put this share of an even mode into the split, and of the third mode into the mean. */
    private static final double MODE_LEAK_SD = 0.05;

    /** The share of the odd response that reaches the mean, beyond what the measured split explains. */
    private static final double ODD_RESPONSE_LEAK_SD = 0.012;

    /** Conductivity follows temperature, which puts this share of the squared split into the mean. */
    private static final double SPLIT_SQUARED_SD = 0.003;

    /** The steady split of two calibrated signals, whose gains are within a few per cent. */
    private static final double CALIBRATED_MISMATCH_SD = 0.04;

    /** The steady split of two raw voltages, whose gains may be far apart. */
    private static final double RAW_MISMATCH_SD = 0.2;

    /** A single signal may be either plate's, so its odd response may be +1 or −1. */
    private static final double SINGLE_ODD_RESPONSE_SD = 1;

    /** The share of the signal that leaks for each kelvin of the guard's imbalance. It is wide, so the readings decide. */
    private static final double GUARD_LEAK_SD = 1;

    /** Time constants of a heated plate's last approach, as shares of its time of arrival: 10 to 3.6 of them have passed by then. */
    private static final double[] HEATER_TAIL_SHARES = {0.1, 0.17, 0.28};

    /** The size of each of those tails where the fit begins. */
    private static final double HEATER_TAIL_SD = 0.3;

    /** A specimen from the room starts about this far from the plates' mean temperature. */
    private static final double TYPICAL_START_OFFSET_KELVIN = 15;

    /** The floor on the prior of a mode's amplitude. A uniform slab has 4 for an offset of one ΔT. */
    private static final double MIN_AMPLITUDE = 3;

    /** A single signal's change understates its slowest mode, so this share of the prior amplitude is added. */
    private static final double HIDDEN_SLOW_MODE_SHARE = 0.3;

    /** Scales the second-order term for an error in the second mode's rate. A Taylor series has 0.5. */
    private static final double SECOND_MODE_CURVATURE = 0.7;

    /** The model's error for each squared ΔT that the plates travel within the fitted bins. */
    private static final double PLATE_TRAVEL_SD = 0.03;

    /** Plates that still move are taken to go on at that rate for the elapsed time divided by this. */
    private static final double LEVEL_DRIFT_DIVISOR = 4;

    /** The prior on the steady signal, around 1. It is wide, so the readings decide. */
    private static final double STEADY_SIGNAL_SD = 1;

    private final TransientReadings run;
    private final SlabModes modes;
    private final BayesianRegression fit;
    private double tau;

    /** The prior on each mode's amplitude. It is raised if the readings show more, as for a specimen from an oven. */
    private double amplitude;

    /** By bin, the time since the first fitted one, in units of τ. */
    private final double[] tausSinceFirstBin;

    /** Holds each shape until its term has copied it. */
    private final double[] shape;

    /**
     * One model serves every τ in turn, since new arrays for each would take a good part of a fit's time. So a regression that it
     * returns is valid only until the next is asked for.
     */
    SlabModel(TransientReadings run) {
        this.run = run;
        this.modes = new SlabModes(run);
        this.fit = new BayesianRegression(run);
        this.shape = new double[run.size];
        this.tausSinceFirstBin = new double[run.size];
    }

    void useTau(double newTau) {
        tau = newTau;
        modes.computeFor(tau);
        for (int i = run.first; i < run.size; i++) {
            tausSinceFirstBin[i] = (run.time[i] - run.time[run.first]) / tau;
        }
        double shown = Math.min(
                run.widestSplit, Math.abs(run.split[run.first]) / (modes.free[1][run.first] + Double.MIN_NORMAL));
        amplitude = Math.max(shown, MIN_AMPLITUDE * Math.max(1, TYPICAL_START_OFFSET_KELVIN / run.deltaT));
    }

    /** Half the difference of two signals. It tells τ, and its steady part is the mismatch of their gains. */
    BayesianRegression split() {
        fit.begin(run.split)
                .term(1, PLATE_RESPONSE_SD, modes.odd)
                .term(0, LAG_SECONDS_SD + LEVEL_STORAGE_TAUS_SD * tau, run.levelRate)
                .term(0, LAG_SECONDS_SD, run.differenceRate);
        addSlowestMode(Math.abs(run.split[run.first]));
        addMode(3, amplitude)
                .term(0, amplitude, modes.free[5])
                .term(0, MODE_LEAK_SD * amplitude, modes.free[2])
                .term(0, MODE_LEAK_SD, modes.even);
        return fit.term(0, run.rig.calibrated() ? CALIBRATED_MISMATCH_SD : RAW_MISMATCH_SD, run.difference);
    }

    /** The mean of two signals, in which the slowest mode cancels but for a share of their measured difference. */
    BayesianRegression mean(BayesianRegression.Posterior mismatch) {
        fit.begin(run.mean)
                .term(
                        mismatch.mean(),
                        Math.sqrt(square(PLATE_ASYMMETRY_SD) + mismatch.variance()),
                        shape(i -> run.split[i] - mismatch.mean() * run.difference[i]))
                .term(0, SPLIT_SQUARED_SD, shape(i -> square(run.split[i] - mismatch.mean())))
                .term(0, ODD_RESPONSE_LEAK_SD, modes.odd)
                .term(0, MODE_LEAK_SD * amplitude, modes.free[3])
                .term(0, LAG_SECONDS_SD + DIFFERENCE_STORAGE_TAUS_SD * tau, run.differenceRate)
                .term(0, UNEQUAL_LAG_SHARE * LAG_SECONDS_SD, run.levelRate);
        return addSteadyTerms();
    }

    /** One signal, which has every mode, and may be either plate's. */
    BayesianRegression single() {
        fit.begin(run.mean)
                .term(0, SINGLE_ODD_RESPONSE_SD, modes.odd)
                .term(0, LAG_SECONDS_SD + LEVEL_STORAGE_TAUS_SD * tau, run.levelRate)
                .term(0, LAG_SECONDS_SD + DIFFERENCE_STORAGE_TAUS_SD * tau, run.differenceRate)
                .term(0, GUARD_LEAK_SD, run.imbalance);
        if (run.rig.heater()) {
            // A plate stores so much that the tail of its approach shows in the power when no thermometer can see it.
            for (double share : HEATER_TAIL_SHARES) {
                fit.term(
                        0,
                        HEATER_TAIL_SD,
                        shape(i -> StrictMath.exp((run.time[run.first] - run.time[i]) / (share * run.arrival + 1))));
            }
        }
        addSlowestMode(Math.abs(run.mean[run.first] - run.mean[run.size - 1])
                + HIDDEN_SLOW_MODE_SHARE * amplitude * modes.free[1][run.first]);
        fit.term(0, amplitude, modes.free[3]).term(0, amplitude, modes.free[5]);
        return addSteadyTerms();
    }

    /** The variance for plates that have not arrived, since conductivity follows their temperature, and for a fit that holds much of their way. */
    static double plateMovementVariance(TransientReadings run) {
        double travel = Math.abs(run.level[run.first]) + Math.abs(run.difference[run.first] - 1);
        return square(CONDUCTIVITY_RISE_PER_KELVIN
                        * run.deltaT
                        * run.levelRate[run.size - 1]
                        * run.elapsed()
                        / LEVEL_DRIFT_DIVISOR)
                + square(PLATE_TRAVEL_SD * square(travel));
    }

    /** Adds the even modes, and last the steady signal, whose coefficient is the result. */
    private BayesianRegression addSteadyTerms() {
        fit.term(
                0,
                SECOND_MODE_CURVATURE * square(DECAY_RATE_SD) * amplitude,
                shape(i -> square(4 * tausSinceFirstBin[i]) * modes.free[2][i]));
        return addMode(2, amplitude)
                .term(0, amplitude, modes.free[4])
                .term(0, PLATE_RESPONSE_SD, modes.even)
                .term(0, CONDUCTIVITY_RISE_PER_KELVIN * run.deltaT, shape(i -> run.difference[i] * run.level[i]))
                .term(1, STEADY_SIGNAL_SD, shape(i -> run.difference[i] + modes.even[i]));
    }

    /** Adds the slowest mode, and corrections to its rate. Its square comes from the diffusivity following the temperature, which is {@code size}·ΔT/π from steady where the fit begins. */
    private void addSlowestMode(double size) {
        double[] decay = modes.free[1];
        double start = decay[run.first] + Double.MIN_NORMAL;
        fit.term(0, amplitude, decay)
                .term(0, DECAY_RATE_SD * size / start, shape(i -> tausSinceFirstBin[i] * decay[i]))
                .term(0, square(DECAY_RATE_SD) * size / start, shape(i -> square(tausSinceFirstBin[i]) * decay[i]))
                .term(
                        0,
                        CONDUCTIVITY_RISE_PER_KELVIN * run.deltaT / Math.PI * square(size),
                        shape(i -> square(decay[i] / start)));
    }

    /** Adds mode n, and a first-order correction to its rate. */
    private BayesianRegression addMode(int n, double size) {
        return fit.term(0, size, modes.free[n])
                .term(0, DECAY_RATE_SD * size, shape(i -> n * n * tausSinceFirstBin[i] * modes.free[n][i]));
    }

    private double[] shape(IntToDoubleFunction value) {
        for (int i = run.first; i < run.size; i++) {
            shape[i] = value.applyAsDouble(i);
        }
        return shape;
    }
}
