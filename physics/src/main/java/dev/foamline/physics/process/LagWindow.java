package dev.foamline.physics.process;

import java.util.ArrayList;
import java.util.List;

/**
 * A run of minutes over which a signal is averaged.
 *
 * @param lag how many minutes its newest lies before the signal's stated lag, or else before the panel
 * @param width how many minutes it has
 */
public record LagWindow(int lag, int width) {
    /** The widest window, in minutes. */
    public static final int MAX_WIDTH = 27;

    /** A sharp effect, two that a pipe or a mixer has blurred, and the slow one of a heated belt. */
    private static final int[] WIDTHS = {1, 3, 9, MAX_WIDTH};

    /** A longer search takes steps of several minutes. */
    private static final int MAX_LAGS_SEARCHED = 90;

    /** Throws IllegalArgumentException if it is empty, or outside the lags that can be searched. */
    public LagWindow {
        if (lag < 0 || lag > SignalTiming.MAX_LAG || width < 1 || width > MAX_WIDTH) {
            throw new IllegalArgumentException("no window has " + width + " minutes at a lag of " + lag);
        }
    }

    /** Returns the lag of its middle, in minutes. */
    public double middle() {
        return lag + (width - 1) / 2.0;
    }

    /** Those whose middle is at most {@code maxLag}. With a stated lag, only those that begin there. */
    static List<LagWindow> searched(int maxLag, boolean stated) {
        List<LagWindow> windows = new ArrayList<>();
        for (int width : WIDTHS) {
            int step = Math.max((width + 2) / 3, 1 + maxLag / (MAX_LAGS_SEARCHED + 1));
            int last = stated ? 0 : maxLag - width / 2;
            for (int lag = 0; lag <= last; lag += step) {
                windows.add(new LagWindow(lag, width));
            }
        }
        return windows;
    }

    /** The first lag after it. */
    int end() {
        return lag + width;
    }
}
