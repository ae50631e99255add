package dev.foamline.physics.steady;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/** A timeline of one rig's readings at 1 Hz, played into a detector. */
final class Meter {
    private final TreeMap<Integer, SetPoint> left = new TreeMap<>();
    private final Layout layout;
    private SteadyStateDetector detector;
    private double time;
    private long number;
    private double hot = 293.15;
    private double cold = 273.15;
    private double signal = 8.8;
    private double guardOffset;

    Meter(String rule, Layout layout) {
        this.layout = layout;
        this.detector = new SteadyStateDetector(layout, SteadyRule.named(rule), s -> left.put(s.number(), s));
    }

    static Meter heatFlow(String rule) {
        return new Meter(rule, new Layout(Layout.Signal.FLUX, 2, false, false));
    }

    Meter plates(double newHot, double newCold) {
        hot = newHot;
        cold = newCold;
        return this;
    }

    Meter signal(double value) {
        signal = value;
        return this;
    }

    Meter guardOff(double kelvin) {
        guardOffset = kelvin;
        return this;
    }

    Meter holds(int minutes) {
        return follows(minutes * 60, t -> signal);
    }

    Meter follows(int seconds, DoubleUnaryOperator signalAt) {
        for (int i = 0; i < seconds; i++) {
            double q = signalAt.applyAsDouble(i);
            reads(time++, hot, cold, q, layout.guard() ? hot - guardOffset : q);
        }
        return this;
    }

    Meter doorOpens() {
        return follows(60, t -> signal * 1.5);
    }

    Meter silent(int minutes) {
        time += minutes * 60;
        return this;
    }

    Meter reads(double at, double... values) {
        detector.add(number++, at, Arrays.copyOf(values, layout.width()));
        return this;
    }

    Meter plays(List<double[]> rows) {
        rows.forEach(row -> reads(row[0], Arrays.copyOfRange(row, 1, row.length)));
        return this;
    }

    Meter restarts() {
        detector = new SteadyStateDetector(detector.state(), s -> left.put(s.number(), s));
        return this;
    }

    long setAside() {
        return detector.setAside();
    }

    SetPoint now() {
        return detector.current().orElseThrow();
    }

    List<SetPoint> setPoints() {
        TreeMap<Integer, SetPoint> all = new TreeMap<>(left);
        detector.current().ifPresent(current -> {
            all.tailMap(current.number()).clear();
            all.put(current.number(), current);
        });
        return List.copyOf(all.values());
    }
}
