package dev.foamline.physics.process;

import dev.foamline.physics.fitting.Statistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a signal behaved around the samples that a model was fitted to.
 *
 * @param interval the usual number of minutes from one reading to the next
 * @param frozenAfter so many equal readings in a row mean that its sensor is stuck; 0 if it often stands still
 * @param low the lowest of its means over the lags that were searched
 * @param high the highest of them
 * @param deviation their standard deviation
 */
public record SignalProfile(String name, int interval, int frozenAfter, double low, double high, double deviation) {
    /** A signal that is read more rarely than this, in minutes, is not used. */
    public static final int MAX_INTERVAL = 120;

    /** A reading stands for this many intervals, so that one which is lost leaves no gap. */
    private static final int INTERVALS_HELD = 3;

    static final int MAX_LOOK_BACK = INTERVALS_HELD * MAX_INTERVAL;

    /** Fewer equal readings than this happen by chance, in a signal of few digits. */
    private static final int MIN_FROZEN_READINGS = 8;

    /** So many readings are looked at to tell how long a signal usually stands still. */
    static final int READINGS_SURVEYED = 40;

    /** Throws IllegalArgumentException if the interval is impossible. */
    public SignalProfile {
        if (interval < 1 || interval > MAX_INTERVAL || frozenAfter < 0 || frozenAfter > READINGS_SURVEYED) {
            throw new IllegalArgumentException("the profile of " + name + " is impossible");
        }
    }

    /** Finds how often it is read and how long it stands still, but not its range. It is empty if it is read too rarely. */
    static Optional<SignalProfile> survey(String name, List<PanelSignals> panels) {
        double[] gaps = panels.stream()
                .mapToDouble(panel -> firstGap(panel, name))
                .filter(gap -> gap > 0)
                .toArray();
        if (2 * gaps.length < panels.size() || Statistics.median(gaps) > MAX_INTERVAL) {
            return Optional.empty();
        }
        int interval = (int) Math.ceil(Statistics.median(gaps));
        double usualRun = Statistics.median(panels.stream()
                .mapToDouble(
                        panel -> longestRun(panel.means(name, Math.min(MAX_LOOK_BACK, READINGS_SURVEYED * interval))))
                .toArray());
        int frozenAfter = (int) Math.max(MIN_FROZEN_READINGS, 4 * usualRun);
        return Optional.of(
                new SignalProfile(name, interval, frozenAfter > READINGS_SURVEYED ? 0 : frozenAfter, 0, 0, 0));
    }

    /** How many minutes a reading stands for. */
    int hold() {
        return INTERVALS_HELD * interval;
    }

    /** How many minutes before a span are needed to fill it, and to see that its oldest reading is frozen. */
    int lookBack() {
        return Math.min(MAX_LOOK_BACK, Math.max(hold(), frozenAfter * interval));
    }

    /** The minutes between the two newest readings, or 0 if there are not two. */
    private static int firstGap(PanelSignals panel, String name) {
        for (int count : new int[] {16, 2 * MAX_INTERVAL + 1}) {
            double[] means = panel.means(name, count);
            int[] read = IntStream.range(0, count)
                    .filter(age -> !Double.isNaN(means[age]))
                    .limit(2)
                    .toArray();
            if (read.length == 2) {
                return read[1] - read[0];
            }
        }
        return 0;
    }

    private static int longestRun(double[] means) {
        int longest = 0;
        int run = 0;
        double last = Double.NaN;
        for (double mean : means) {
            if (!Double.isNaN(mean)) {
                run = mean == last ? run + 1 : 1;
                longest = Math.max(longest, run);
                last = mean;
            }
        }
        return longest;
    }
}
