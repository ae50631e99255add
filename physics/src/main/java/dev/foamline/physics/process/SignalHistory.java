package dev.foamline.physics.process;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What one line's signals read, minute by minute. Minutes are those of {@link Minutes}. */
public interface SignalHistory {
    /** Returns the names of the signals that have a reading in these minutes, both included. It may name others too. */
    Collection<String> signals(long first, long last);

    /** Returns the names of the materials that have had a lot up to this minute. It may name others too. */
    Collection<String> materials(long minute);

    /** Returns a new array of a signal's means, newest first, from {@code newest} back. A minute with no reading is NaN. */
    double[] means(String signal, long newest, int count);

    /** Returns the lot that was last named for a material in or before this minute, or null if none was. */
    @Nullable
    String lot(String material, long minute);
}
