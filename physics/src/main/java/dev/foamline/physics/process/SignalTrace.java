package dev.foamline.physics.process;

import java.util.Arrays;

/** One signal over the minutes before one panel, newest first, with its short gaps filled. */
final class SignalTrace {
    /** NaN where it is missing. */
    final double[] values;

    /** True where its sensor seems stuck. */
    final boolean[] frozen;

    SignalTrace(PanelSignals panel, SignalProfile profile, int span) {
        double[] means = panel.means(profile.name(), span + profile.lookBack());
        boolean[] stuck = stuckReadings(means, profile.frozenAfter());
        values = new double[span];
        frozen = new boolean[span];
        int latest = Integer.MAX_VALUE;
        for (int age = means.length - 1; age >= 0; age--) {
            latest = Double.isNaN(means[age]) ? latest : age;
            if (age < span) {
                boolean held = latest - age <= profile.hold();
                values[age] = held ? means[latest] : Double.NaN;
                frozen[age] = held && stuck[latest];
            }
        }
    }

    /** The value, or NaN if it is missing or frozen. */
    double trusted(int age) {
        return frozen[age] ? Double.NaN : values[age];
    }

    /** The mean of the trusted values, or NaN if there are none. */
    double trustedMean() {
        double sum = 0;
        int count = 0;
        for (int age = 0; age < values.length; age++) {
            if (!frozen[age] && !Double.isNaN(values[age])) {
                sum += values[age];
                count++;
            }
        }
        return sum / count;
    }

    /** The oldest reading of a run of equal ones was still a true one. */
    private static boolean[] stuckReadings(double[] means, int frozenAfter) {
        boolean[] stuck = new boolean[means.length];
        int oldest = means.length;
        int marked = oldest;
        int run = 0;
        for (int age = means.length - 1; frozenAfter > 0 && age >= 0; age--) {
            if (Double.isNaN(means[age])) {
                continue;
            } else if (run == 0 || means[age] != means[oldest]) {
                oldest = age;
                marked = age;
                run = 0;
            }
            if (++run >= frozenAfter) {
                Arrays.fill(stuck, age, marked, true);
                marked = age;
            }
        }
        return stuck;
    }
}
