package dev.foamline.physics.design;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Boards laid on each other, thickest first. */
public record Boards(List<Double> thicknesses) {
    private static final int FREE = 3;
    private static final double ROUNDING = 1e-9;

    /** The thinnest stack that reaches {@code needed}, and then the one of fewest boards. All but three are the thickest that is made. */
    public static Boards covering(double needed, Collection<Double> made) {
        List<Double> sizes =
                made.stream().distinct().sorted(Comparator.reverseOrder()).toList();
        int fixed = (int) Math.max(0, Math.ceil(needed / sizes.get(0) - ROUNDING) - FREE);
        return new Boards(Collections.nCopies(fixed, sizes.get(0)))
                .completed(needed, sizes, FREE)
                .min(Comparator.comparingLong((Boards stack) -> Math.round(1e6 * stack.total()))
                        .thenComparingInt(stack -> stack.thicknesses.size()))
                .orElseThrow();
    }

    public double total() {
        return Math.rint(1e9
                        * thicknesses.stream().mapToDouble(Double::doubleValue).sum())
                / 1e9;
    }

    private Stream<Boards> completed(double needed, List<Double> sizes, int more) {
        if (total() >= needed - ROUNDING) {
            return Stream.of(this);
        }
        return IntStream.range(0, more == 0 ? 0 : sizes.size())
                .boxed()
                .flatMap(i -> new Boards(Stream.concat(thicknesses.stream(), Stream.of(sizes.get(i)))
                                .toList())
                        .completed(needed, sizes.subList(i, sizes.size()), more - 1));
    }
}
