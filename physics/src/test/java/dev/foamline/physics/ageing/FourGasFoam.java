package dev.foamline.physics.ageing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A foam whose four gases diffuse through 12 layers of half a slab, by explicit finite volumes, and conduct by the
 * Wassiljewa mixing rule. It shares no code with the product. Diffusivities are drawn from the ranges published for PUR.
 */
public final class FourGasFoam {
    private static final int LAYERS = 12;
    /** Nitrogen, oxygen, carbon dioxide and blowing agent. */
    private final double[] mass = {28, 32, 44, 70};

    private final double[] gasConductivity = {0.02471, 0.02510, 0.01544, 0.0105};
    private final double[] outside = {0.79, 0.21, 0, 0};
    private final double[] diffusivity;
    private final double[] initial;
    private final double matrix;
    private final double[] byQuarterDay = new double[4 * 400];

    public FourGasFoam(Random random) {
        double nitrogen = between(random, 2.5e-12, 1.5e-11);
        diffusivity = new double[] {
            nitrogen,
            nitrogen * between(random, 4, 8),
            nitrogen * between(random, 15, 40),
            between(random, 1e-14, 3e-13)
        };
        initial = new double[] {0.02, 0.005, between(random, 0.1, 0.6), between(random, 0.25, 0.6)};
        mass[3] = between(random, 70, 140);
        gasConductivity[3] = between(random, 0.0088, 0.013);
        matrix = between(random, 0.006, 0.010);
        age();
    }

    /** Another batch of a product. Each of its numbers differs by {@code spread} of itself, and its air is {@code airSpeed} times as quick. */
    public FourGasFoam(FourGasFoam product, Random random, double spread, double airSpeed) {
        DoubleUnaryOperator vary = value -> value * StrictMath.exp(spread * random.nextGaussian());
        double air = vary.applyAsDouble(airSpeed);
        diffusivity = new double[] {
            air * product.diffusivity[0],
            air * product.diffusivity[1],
            air * product.diffusivity[2],
            vary.applyAsDouble(product.diffusivity[3])
        };
        initial = Arrays.stream(product.initial).map(vary).toArray();
        mass[3] = product.mass[3];
        gasConductivity[3] = product.gasConductivity[3];
        matrix = vary.applyAsDouble(product.matrix);
        age();
    }

    /** Of a 10 mm slice, up to day 399. */
    public double conductivity(double day) {
        int i = (int) (4 * day);
        return byQuarterDay[i] + (4 * day - i) * (byQuarterDay[i + 1] - byQuarterDay[i]);
    }

    private void age() {
        double[][] pressure = new double[4][LAYERS];
        for (int gas = 0; gas < 4; gas++) {
            Arrays.fill(pressure[gas], initial[gas]);
        }
        double layer = 0.005 / LAYERS;
        for (int i = 0; i < byQuarterDay.length; i++) {
            double resistivity = 0;
            for (int j = 0; j < LAYERS; j++) {
                resistivity += 1 / (matrix + mixture(pressure, j)) / LAYERS;
            }
            byQuarterDay[i] = 1 / resistivity;
            for (int gas = 0; gas < 4; gas++) {
                double fourier = diffusivity[gas] * 21_600 / (layer * layer);
                int steps = (int) Math.ceil(4 * fourier);
                for (int step = 0; step < steps; step++) {
                    diffuse(pressure[gas], outside[gas], fourier / steps);
                }
            }
        }
    }

    private static void diffuse(double[] pressure, double outside, double fourier) {
        double in = 2 * (outside - pressure[0]);
        for (int j = 0; j < LAYERS; j++) {
            double on = j + 1 < LAYERS ? pressure[j] - pressure[j + 1] : 0;
            pressure[j] += fourier * (in - on);
            in = on;
        }
    }

    private double mixture(double[][] pressure, int layer) {
        double sum = 0;
        for (int i = 0; i < 4; i++) {
            double hindrance = 0;
            for (int j = 0; j < 4; j++) {
                double root = 1 + Math.sqrt(gasConductivity[i] / gasConductivity[j] * Math.sqrt(mass[i] / mass[j]));
                hindrance += pressure[j][layer] * root * root / Math.sqrt(8 * (1 + mass[i] / mass[j]));
            }
            sum += pressure[i][layer] * gasConductivity[i] / hindrance;
        }
        return sum;
    }

    private static double between(Random random, double low, double high) {
        return low * StrictMath.pow(high / low, random.nextDouble());
    }
}
