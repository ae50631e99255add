package dev.foamline.physics.process;

import java.util.List;

/**
 * How much a signal or a material's lots go with the property. That is an association, and no proof of a cause.
 *
 * @param lag how long before the saw it acts, in minutes
 * @param effect the standard deviation of its part in the property; negative if the property falls as the signal rises
 * @param ratio the two signals of the ratio through which it mostly acts, divisor last; empty if it acts by itself
 * @param curved true if its effect is not a straight line
 * @param material true if it names lots
 */
public record Influence(
        String signal, double lag, double effect, List<String> ratio, boolean curved, boolean material) {
    /** Copies the list. */
    public Influence {
        ratio = List.copyOf(ratio);
    }
}
