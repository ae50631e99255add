package dev.foamline.physics.steady;

import dev.foamline.physics.steady.Unmet.Condition;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Applies a rule to a run: blocks of one set point with no gap between them, oldest first. */
final class SteadyCriteria {
    /** Changes of conductivity below this fraction are rounding, not movement. */
    private static final double RESOLUTION = 1e-5;
    /** Keeps a step that equals its tolerance in decimal from failing in binary. */
    private static final double ROUNDING_MARGIN = 1 + 1e-9;

    /** A plateau is tested again at every block, so chance would end it at last if it had no wider allowance than at its start. */
    private static final double CONFIRMED_ALLOWANCE_RATIO = 1.7;

    private final List<Block> run;
    private final SteadyRule rule;
    private final List<Block> window;
    private final Block last;
    private final boolean confirmed;

    /** Whether there is a plateau, or the longest run that is kept is level from end to end. */
    private final boolean settled;

    private final BlockNoise noise;

    SteadyCriteria(List<Block> run, SteadyRule rule, boolean confirmed, IntToDoubleFunction plateResolution) {
        this.confirmed = confirmed;
        this.run = run;
        this.rule = rule;
        this.window = latest(rule.blocksNeeded());
        this.last = run.get(run.size() - 1);
        this.settled = confirmed
                || (run.size() >= CreepDetector.MAX_BLOCKS
                        && rule.has(Threshold.DRIFT)
                        && driftOver(run.size()).isEmpty());
        this.noise = new BlockNoise(run, window, settled, plateResolution);
    }

    Equilibrium judge(boolean afterGap) {
        return difference(last.plates())
                .or(() -> length(afterGap))
                .or(this::guard)
                .or(this::temperatureSteps)
                .or(this::flow)
                .or(this::signalSteps)
                .or(this::spread)
                .or(this::direction)
                .or(this::drift)
                .or(this::creep)
                .<Equilibrium>map(Equilibrium.Settling::new)
                .orElseGet(() -> new Equilibrium.Steady(Block.mean(latest((int) rule.get(Threshold.AVERAGED_BLOCKS)))));
    }

    /** Whether the last block is far outside what settling or noise explains, as when a door is opened. */
    boolean disturbed() {
        return run.size() > 1 && jumps(run.get(run.size() - 2), last);
    }

    Optional<Unmet> creep() {
        if (!rule.has(Threshold.CREEP)) {
            return Optional.empty();
        }
        int from = run.size() - 1;
        while (from > 0 && run.size() - from < CreepDetector.MAX_BLOCKS && !jumps(run.get(from - 1), run.get(from))) {
            from--;
        }
        List<Block> calm = run.subList(from, run.size());
        double allowed = rule.get(Threshold.CREEP);
        OptionalDouble creep = CreepDetector.beyond(
                allowed,
                confirmed ? CreepDetector.F_TO_DOUBT_PLATEAU : CreepDetector.F_TO_DELAY_PLATEAU,
                times(calm),
                conductivities(calm));
        return creep.isPresent()
                ? Optional.of(new Unmet(Condition.DRIFT, creep.getAsDouble(), allowed))
                : Optional.empty();
    }

    static Optional<Unmet> difference(Plates plates) {
        if (plates.difference() >= Plates.LEAST_DIFFERENCE) {
            return Optional.empty();
        }
        Condition condition =
                plates.difference() > -Plates.LEAST_DIFFERENCE ? Condition.ZERO_DIFFERENCE : Condition.REVERSED_PLATES;
        return Optional.of(new Unmet(condition, plates.difference(), Plates.LEAST_DIFFERENCE));
    }

    private Optional<Unmet> length(boolean afterGap) {
        long usable =
                window.stream().filter(b -> difference(b.plates()).isEmpty()).count();
        Condition condition = afterGap ? Condition.GAP : Condition.TOO_FEW_BLOCKS;
        return usable < rule.blocksNeeded()
                ? Optional.of(new Unmet(condition, (double) usable, rule.blocksNeeded()))
                : Optional.empty();
    }

    private Optional<Unmet> guard() {
        double worst = latest(rule.blocks()).stream()
                .mapToDouble(b -> Math.abs(b.guardImbalance()))
                .max()
                .orElseThrow();
        return exceeds(Condition.GUARD_IMBALANCE, worst, Threshold.GUARD_IMBALANCE);
    }

    private Optional<Unmet> temperatureSteps() {
        double worst = Math.max(
                largestStep(Block::hot, noise.ofPlate(0), false), largestStep(Block::cold, noise.ofPlate(1), false));
        return exceeds(Condition.TEMPERATURE_STEP, worst, Threshold.TEMPERATURE_STEP);
    }

    private Optional<Unmet> flow() {
        boolean dead = IntStream.range(0, last.signals().size())
                .anyMatch(i -> Math.abs(last.signals().get(i).value()) <= 10 * noise.ofSignal(i));
        return dead ? Optional.of(new Unmet(Condition.NO_FLOW, 0, 0)) : Optional.empty();
    }

    private Optional<Unmet> signalSteps() {
        return exceeds(Condition.FLUX_STEP, largestSignalStep(true), Threshold.FLUX_STEP)
                .or(() -> exceeds(Condition.VOLTAGE_STEP, largestSignalStep(false), Threshold.VOLTAGE_STEP));
    }

    private Optional<Unmet> spread() {
        if (!rule.has(Threshold.SPREAD)) {
            return Optional.empty();
        }
        double[] k = conductivities(latest(rule.blocks()));
        // Each plate by itself: while a specimen settles, their mean can look level as they move in opposite ways.
        double spread = IntStream.range(0, last.signals().size())
                .mapToDouble(this::spreadOfPlate)
                .max()
                .orElseThrow();
        boolean oneWay = k.length > 2
                && (IntStream.range(1, k.length).allMatch(i -> k[i] - k[i - 1] > RESOLUTION)
                        || IntStream.range(1, k.length).allMatch(i -> k[i - 1] - k[i] > RESOLUTION));
        return exceeds(Condition.SPREAD, spread, Threshold.SPREAD)
                .or(() -> oneWay ? Optional.of(new Unmet(Condition.ONE_WAY, 0, 0)) : Optional.empty());
    }

    private double spreadOfPlate(int signal) {
        DoubleSummaryStatistics range = latest(rule.blocks()).stream()
                .mapToDouble(b -> b.signals().get(signal).value() / b.plates().difference())
                .summaryStatistics();
        return (range.getMax() - range.getMin()) / Math.abs(range.getAverage());
    }

    private Optional<Unmet> direction() {
        double least = last.signals().stream().mapToDouble(Mean::value).min().orElseThrow();
        return least < 0 ? Optional.of(new Unmet(Condition.BACKWARD_FLOW, least, 0)) : Optional.empty();
    }

    private Optional<Unmet> drift() {
        int count = Math.max(2, rule.blocks());
        Optional<Unmet> drift = driftOver(count);
        // Noise may explain it. That is enough to keep a plateau, but seldom to begin one.
        return drift.filter(found -> !settled
                || found.found() > rule.get(Threshold.DRIFT) + allowance() * noise.ofSlope(times(latest(count))));
    }

    private Optional<Unmet> driftOver(int count) {
        List<Block> blocks = latest(count);
        return exceeds(
                Condition.DRIFT, Math.abs(CreepDetector.slope(times(blocks), conductivities(blocks))), Threshold.DRIFT);
    }

    /** Standard errors within which a change counts as noise. */
    private double allowance() {
        return rule.get(Threshold.NOISE_ALLOWANCE) * (confirmed ? CONFIRMED_ALLOWANCE_RATIO : 1);
    }

    private Optional<Unmet> exceeds(Condition condition, double found, Threshold threshold) {
        boolean met = !rule.has(threshold) || found <= rule.get(threshold) * ROUNDING_MARGIN;
        return met ? Optional.empty() : Optional.of(new Unmet(condition, found, rule.get(threshold)));
    }

    private double largestSignalStep(boolean relative) {
        return IntStream.range(0, last.signals().size())
                .mapToDouble(i -> largestStep(b -> b.signals().get(i), noise.ofSignal(i), relative))
                .max()
                .orElseThrow();
    }

    /** The largest step between neighbours in the window that noise does not explain. */
    private double largestStep(Function<Block, Mean> channel, double stepError, boolean relative) {
        double explained = allowance() * stepError;
        double largest = 0;
        for (int i = 1; i < window.size(); i++) {
            double before = channel.apply(window.get(i - 1)).value();
            double step = Math.abs(channel.apply(window.get(i)).value() - before);
            if (step > explained) {
                largest = Math.max(largest, relative ? step / Math.abs(before) : step);
            }
        }
        return largest;
    }

    private boolean jumps(Block before, Block after) {
        double plateNoise = Math.max(noise.ofPlate(0), noise.ofPlate(1));
        double plateLimit = Math.max(0.1, Math.max(3 * rule.get(Threshold.TEMPERATURE_STEP), 6 * plateNoise));
        double signalLimit = Math.max(0.006, 3 * rule.get(Threshold.FLUX_STEP));
        for (int i = 0; i < after.signals().size(); i++) {
            double was = before.signals().get(i).value();
            double step = Math.abs(after.signals().get(i).value() - was);
            if (step > signalLimit * Math.abs(was) && step > 6 * noise.ofSignal(i)) {
                return true;
            }
        }
        return before.plates().distanceTo(after.plates()) > plateLimit;
    }

    private List<Block> latest(int count) {
        return run.subList(Math.max(0, run.size() - count), run.size());
    }

    private static double[] times(List<Block> blocks) {
        double[] times = new double[blocks.size()];
        Arrays.setAll(times, i -> blocks.get(i).span().middle());
        return times;
    }

    /** Relative to the last block's. */
    private double[] conductivities(List<Block> blocks) {
        double reference = last.signalPerKelvin();
        double[] ratios = new double[blocks.size()];
        Arrays.setAll(ratios, i -> blocks.get(i).signalPerKelvin() / reference);
        return ratios;
    }
}
