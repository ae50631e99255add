package dev.foamline.physics.trust;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells a frozen signal from a coarse one that has come to rest. Both repeat one value. A coarse signal gets there by ever slower
 * steps of its last digit. A frozen one was noisy just before, or stopped while it still had some way to go.
 */
final class FreezeDetector {
    /** The weight of the latest change in the running means. */
    private static final double WEIGHT = 1.0 / 8;

    /** A reversal counts as at most this many last digits, so that one turning point never looks like noise. */
    private static final double MAX_REVERSAL = 4;

    /** Gaussian noise of about two last digits reaches this mean reversal. It repeats a value at one reading in five. */
    private static final double MIN_NOISY_REVERSAL = 0.6;

    /** A slow instrument that is read often repeats each value. A freeze lasts this many times longer than is usual. */
    private static final double MIN_RUN_RATIO = 5;

    /** Speeds are measured over at least this many last digits, so that rounding changes them by little. */
    private static final double DIGITS_IN_A_LEG = 8;

    /** Past this many places below a step, a signal is taken not to be rounded. */
    private static final double FINEST_FRACTION = 1e-7;

    /** A stretch of movement, which ends at {@code value} and {@code time}. The first has no length. {@code heading} is
     * where it and the one before point, or NaN unless they slow down clearly. */
    record Leg(double value, double time, double distance, double seconds, double heading) {
        double speed() {
            return distance / seconds;
        }
    }

    /** A time for which the value did not change, in seconds. */
    record Freeze(double from, double until) {}

    /**
     * All that is remembered. The names are stored.
     *
     * @param value NaN before the first reading
     * @param heldSince the time of the first reading with that value
     * @param run how many readings in a row have had it
     * @param runBefore how many had the value before it
     * @param step the latest change, or 0 if there has been none
     * @param decimalDigit the largest power of ten of which every step was a multiple
     * @param hasRested whether the signal ever repeated a value and then went on
     * @param reversal the running mean of how far a step undid the one before, in smallest steps beyond the first
     */
    record State(
            double value,
            double heldSince,
            long run,
            long runBefore,
            double usualRun,
            double step,
            double smallestStep,
            double decimalDigit,
            boolean hasRested,
            double reversal,
            @Nullable Leg earlier,
            @Nullable Leg latest,
            @Nullable Freeze ended) {}

    static final State NEW = new State(Double.NaN, 0, 0, 0, 1, 0, Double.MAX_VALUE, 1, false, 0, null, null, null);

    /** How a kind of signal moves when it is healthy. */
    enum Motion {
        /** It follows the specimen, and so slows down before it rests. */
        RESPONDING,
        /** A controller drives it, and may end a ramp on a value that a coarse reading then never leaves. */
        CONTROLLED,
        /** A supply sets it, perhaps in steps. Under a controller it moves as a responding signal does. */
        SUPPLIED
    }

    /** Legs of a responding signal are at least this fraction of it. Two legs are the largest error that goes unseen. */
    private static final double RELATIVE_LEG = 0.005;

    /** Legs of a plate's temperature are at least this long, in kelvin. */
    private static final double TEMPERATURE_LEG = 0.1;

    /** A log of set points steps by at least this many kelvin at once. */
    private static final double MIN_SET_POINT_STEP = 4;

    /** A ratio of two speeds below this says where a signal is heading, in spite of rounding. */
    private static final double CLEAR_SLOWING = 0.6;

    /** A signal whose speed has fallen to this share has less than half a leg to go. */
    private static final double MOSTLY_STOPPED = 0.3;

    /** A plate that takes this many seconds for its only leg began near its set point. */
    private static final double SLOW_FIRST_LEG = 120;

    private final Motion motion;
    private final SensorMonitor.Settings settings;
    private double value;
    private double heldSince;
    private long run;
    private long runBefore;
    private double usualRun;
    private double step;
    private double smallestStep;
    private double decimalDigit;
    private boolean hasRested;
    private double reversal;
    private @Nullable Leg earlier;
    private @Nullable Leg latest;
    private @Nullable Freeze ended;

    FreezeDetector(Motion motion, SensorMonitor.Settings settings, State state) {
        this.motion = motion;
        this.settings = settings;
        this.value = state.value;
        this.heldSince = state.heldSince;
        this.run = state.run;
        this.runBefore = state.runBefore;
        this.usualRun = state.usualRun;
        this.step = state.step;
        this.smallestStep = state.smallestStep;
        this.decimalDigit = state.decimalDigit;
        this.hasRested = state.hasRested;
        this.reversal = state.reversal;
        this.earlier = state.earlier;
        this.latest = state.latest;
        this.ended = state.ended;
    }

    State state() {
        return new State(
                value,
                heldSince,
                run,
                runBefore,
                usualRun,
                step,
                smallestStep,
                decimalDigit,
                hasRested,
                reversal,
                earlier,
                latest,
                ended);
    }

    void add(double time, double next) {
        if (next == value) {
            run++;
            return;
        }
        if (latest == null) {
            latest = new Leg(next, time, 0, 0, Double.NaN);
        } else {
            if (run > 1 && isFrozen(time)) {
                ended = new Freeze(heldSince, time);
            } else {
                usualRun += WEIGHT * (run - usualRun);
            }
            measureStep(next - value);
            extend(latest, time, next);
        }
        value = next;
        heldSince = time;
        runBefore = run;
        run = 1;
    }

    double value() {
        return value;
    }

    /** The last decimal place that its changes have used, or 0 if there has been none. */
    double lastDigit() {
        return step == 0 ? 0 : decimalDigit;
    }

    /** The smallest change so far, or 0 if there has been none. */
    double smallestStep() {
        return step == 0 ? 0 : smallestStep;
    }

    /** Whether it rests near its first value, and did not slow down to get there. */
    boolean hasHardlyChanged() {
        return run >= settings.stuckReadings() && earlier == null && !hasRested && reversal <= 0;
    }

    /** Whether every reading since {@code time} had the same value. */
    boolean isConstantSince(double time) {
        return run > 1 && heldSince <= time;
    }

    /** A freeze that lasts until {@code now}, or that ended after {@code from}. */
    Optional<Freeze> freezeAfter(double from, double now) {
        return isFrozen(now)
                ? Optional.of(new Freeze(heldSince, now))
                : Optional.ofNullable(ended).filter(freeze -> freeze.until > from);
    }

    private boolean isFrozen(double now) {
        return run >= settings.stuckReadings()
                && now - heldSince >= settings.stuckSeconds()
                && run >= MIN_RUN_RATIO * usualRun
                && (reversal > MIN_NOISY_REVERSAL || stoppedShort());
    }

    private void measureStep(double next) {
        double size = Math.abs(next);
        if (size < smallestStep) {
            smallestStep = size;
        }
        hasRested |= run > 1 && step != 0;
        while (decimalDigit > FINEST_FRACTION * smallestStep
                && !(size > decimalDigit / 2 && RoundValues.isWhole(size / decimalDigit))) {
            decimalDigit /= 10;
        }
        // 1 if the signal has turned, or else 0. Noise turns at random, and a branch on it would take most of a
        // reading's time.
        long turned = Double.doubleToRawLongBits(next * step + 0.0) >>> (Long.SIZE - 1);
        double clearlyLarge = 2 * (MAX_REVERSAL + 1) * smallestStep;
        double undone = turned
                * (size > clearlyLarge && Math.abs(step) > clearlyLarge
                        ? MAX_REVERSAL
                        : Math.min(MAX_REVERSAL, Math.min(size, Math.abs(step)) / smallestStep - 1));
        reversal += WEIGHT * (undone - reversal);
        step = next;
    }

    private void extend(Leg last, double time, double next) {
        if (Math.abs(next - last.value) >= shortestLeg() && time > last.time) {
            earlier = last;
            Leg leg = new Leg(next, time, next - last.value, time - last.time, Double.NaN);
            double ratio = leg.speed() / last.speed();
            double heading = ratio > 0 && ratio < CLEAR_SLOWING
                    ? next + Math.copySign(remainingDistance(last, leg), leg.distance)
                    : Double.NaN;
            latest = new Leg(next, time, leg.distance, leg.seconds, heading);
        }
    }

    private double shortestLeg() {
        double digit = hasRested && smallestStep > decimalDigit ? smallestStep : decimalDigit;
        double least = motion == Motion.CONTROLLED ? TEMPERATURE_LEG : RELATIVE_LEG * Math.abs(value);
        double digits = (DIGITS_IN_A_LEG - 0.5) * digit;
        return digits > least ? digits : least;
    }

    private boolean stoppedShort() {
        if (latest == null
                || earlier == null
                || (motion == Motion.CONTROLLED
                        && (mayBeSetPoint(earlier) || (earlier.seconds == 0 && latest.seconds >= SLOW_FIRST_LEG)))
                || (motion == Motion.SUPPLIED && runBefore > 1 && Math.abs(step) >= shortestLeg())) {
            return false;
        }
        // It slowed down faster than it had been doing, as it does at a turning point.
        if (motion != Motion.CONTROLLED
                && (earlier.heading - value) * Math.signum(earlier.distance) > 3 * shortestLeg()) {
            return true;
        }
        double since = value - latest.value;
        if (heldSince > latest.time
                && hasSlowedDown(
                        earlier, latest, new Leg(value, heldSince, since, heldSince - latest.time, Double.NaN))) {
            return false;
        }
        double ratio = earlier.seconds == 0 ? 1 : latest.speed() / earlier.speed();
        if (ratio <= 0 || ratio >= 1) {
            return true;
        }
        return remainingDistance(earlier, latest) - Math.abs(since) > 2 * shortestLeg();
    }

    /** {@code rest} is what came after the last whole leg. Rounding blurs its speed unless it is half a leg long. */
    private boolean hasSlowedDown(Leg before, Leg last, Leg rest) {
        double ratio = rest.speed() / last.speed();
        // After a turn, the two whole legs say nothing of where it is heading.
        boolean turned = before.distance * last.distance < 0;
        return ratio < MOSTLY_STOPPED
                || (turned
                        && ratio < 1
                        && Math.abs(rest.distance) >= shortestLeg() / 2
                        && remainingDistance(last, rest) <= shortestLeg());
    }

    /** In an exponential approach the speed is proportional to the way that is left, so two speeds say where it will end. */
    private static double remainingDistance(Leg first, Leg second) {
        double ratio = second.speed() / first.speed();
        return Math.abs(first.distance + second.distance) / 2 * ratio / (1 - ratio) - Math.abs(second.distance) / 2;
    }

    /** After a ramp only a usual set point is believed. A log that shows no ramp may hold the set points themselves. */
    private boolean mayBeSetPoint(Leg before) {
        return RoundValues.isUsualSetPoint(value)
                || (before.seconds == 0
                        && Math.abs(step) >= MIN_SET_POINT_STEP
                        && RoundValues.isTemperatureIn(0.1, value));
    }
}
