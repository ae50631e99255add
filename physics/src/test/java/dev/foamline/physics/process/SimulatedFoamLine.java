package dev.foamline.physics.process;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A line whose conductivity follows from five of its ten signals, a resin lot and a drift. It shares nothing with the model: the
 * gas mixes by a power law, the belt cures along a bell curve, and the mixing head blurs each flow over a few minutes.
 */
public final class SimulatedFoamLine {
    public static final int SAMPLE_INTERVAL = 120;
    public static final int DELAY = 180;
    public static final double LIMIT = 23;
    public static final List<String> CAUSES = List.of("agent", "polyol", "isocyanate", "belt", "pressure");

    /** By name, a reading for each minute. */
    public final Map<String, double[]> signals = new LinkedHashMap<>();

    public final String[] lots;
    public final double[] truth;

    /** NaN except where a sample was made. */
    public final double[] samples;

    private final Random random;

    /** {@code strength} scales what the signals and the lots do. With 0, only the drift is left. */
    public SimulatedFoamLine(long seed, int days, double strength) {
        random = new Random(seed);
        int minutes = days * 1440;
        double[] output = wander(minutes, 600, 0.1);
        add("polyol", minutes, 90, 0.012, (i, own) -> 100 * (1 + output[i]) * (1 + own));
        add("agent", minutes, 90, 0.02, (i, own) -> 12 * (1 + output[i]) * (1 + own));
        add("isocyanate", minutes, 90, 0.012, (i, own) -> 160 * (1 + output[i]) * (1 + own));
        add("belt", minutes, 180, 1.5, (i, own) -> 55 + own);
        add("pressure", minutes, 45, 3, (i, own) -> 150 + own);
        for (int memory : new int[] {5, 30, 200, 600, 2000}) {
            add("other-" + memory, minutes, memory, 1, (i, own) -> 20 + own);
        }
        addFaults(minutes);
        lots = new String[minutes];
        double[] shifts = new double[minutes];
        for (int i = 0; i < minutes; i++) {
            boolean fresh = i == 0 || random.nextInt(2000) == 0;
            lots[i] = fresh ? "R" + i : lots[i - 1];
            shifts[i] = fresh ? 0.1 * random.nextGaussian() : shifts[i - 1];
        }
        double[] drift = wander(minutes, 5000, 0.08);
        truth = IntStream.range(0, minutes)
                .mapToDouble(i -> 22 + drift[i] + strength * (effect(i) + shifts[Math.max(0, i - 14)]))
                .toArray();
        samples = IntStream.range(0, minutes)
                .mapToDouble(i -> i % SAMPLE_INTERVAL == 60 ? truth[i] + 0.06 * random.nextGaussian() : Double.NaN)
                .toArray();
        signals.values()
                .forEach(readings -> Arrays.setAll(readings, i -> readings[i] * (1 + 0.0008 * random.nextGaussian())));
    }

    /** As it stood at the end of a minute. */
    public ProcessAnalysis analyseUntil(int last, SignalTiming timing) {
        return new ProcessAnalysis(samplesUntil(last), tableUntil(last), timing);
    }

    public SignalTable tableUntil(int last) {
        SignalTable table = new SignalTable();
        for (int i = 0; i <= last; i++) {
            int minute = i;
            signals.forEach((name, readings) -> table.signal(name).add(60_000L * minute, (float) readings[minute]));
            table.addLot("resin", 60_000L * i, lots[i]);
        }
        return table;
    }

    public List<ProcessSample> samplesUntil(int last) {
        return IntStream.rangeClosed(0, last)
                .filter(i -> !Double.isNaN(samples[i]))
                .mapToObj(i -> new ProcessSample(i, i + DELAY, samples[i]))
                .toList();
    }

    /** The latest that was known in a minute. */
    public double lastSample(int minute) {
        return samples[(minute - DELAY - 60) / SAMPLE_INTERVAL * SAMPLE_INTERVAL + 60];
    }

    private double effect(int minute) {
        double polyol = mixed("polyol", minute - 12);
        double belt = signals.get("belt")[Math.max(0, minute - 5)];
        return 11 * (StrictMath.pow(mixed("agent", minute - 12) / polyol / 0.12, -0.9) - 1)
                + 5 * (mixed("isocyanate", minute - 12) / polyol / 1.6 - 1)
                + 4 * (1 - StrictMath.exp(-StrictMath.pow((belt - 55.7) / 13, 2)))
                - 0.04 * (signals.get("pressure")[Math.max(0, minute - 20)] - 150);
    }

    private double mixed(String flow, int minute) {
        IntToDoubleFunction at = age -> signals.get(flow)[Math.max(0, minute - age)];
        return 0.4 * at.applyAsDouble(0)
                + 0.3 * at.applyAsDouble(1)
                + 0.2 * at.applyAsDouble(2)
                + 0.1 * at.applyAsDouble(3);
    }

    /** Each lasts 20 to 150 minutes. */
    private void addFaults(int minutes) {
        for (int start = 600; start < minutes; start += 150 + random.nextInt(1400)) {
            String signal = List.of("agent", "agent", "agent", "belt", "pressure", "other-200")
                    .get(random.nextInt(6));
            double factor = 1 - 0.12 * (0.6 + 0.8 * random.nextDouble());
            int end = Math.min(minutes, start + 20 + random.nextInt(131));
            IntStream.range(start, end).forEach(i -> signals.get(signal)[i] *= factor);
        }
    }

    private void add(
            String name, int minutes, double memory, double deviation, BiFunction<Integer, Double, Double> reading) {
        double[] own = wander(minutes, memory, deviation);
        signals.put(
                name,
                IntStream.range(0, minutes)
                        .mapToDouble(i -> reading.apply(i, own[i]))
                        .toArray());
    }

    private double[] wander(int minutes, double memory, double deviation) {
        double kept = StrictMath.exp(-1 / memory);
        return DoubleStream.iterate(
                        deviation * random.nextGaussian(),
                        x -> kept * x + deviation * Math.sqrt(1 - kept * kept) * random.nextGaussian())
                .limit(minutes)
                .toArray();
    }
}
