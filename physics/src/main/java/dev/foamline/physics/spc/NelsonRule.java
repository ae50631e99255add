package dev.foamline.physics.spc;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nelson's eight tests for special causes. */
public enum NelsonRule {
    BEYOND_THREE_SIGMA(1, 1, "one point beyond the control limits"),
    NINE_ON_ONE_SIDE(2, 9, "nine in a row on one side of the centre"),
    SIX_TRENDING(3, 6, "six in a row rising or falling"),
    FOURTEEN_ALTERNATING(4, 14, "fourteen in a row going up and down in turn"),
    TWO_OF_THREE(5, 3, "two of three beyond 2σ on one side"),
    FOUR_OF_FIVE(6, 5, "four of five beyond 1σ on one side"),
    FIFTEEN_NEAR(7, 15, "fifteen in a row within 1σ"),
    EIGHT_AWAY(8, 8, "eight in a row beyond 1σ, on both sides");

    private final int number;
    private final int span;
    private final String words;

    NelsonRule(int number, int span, String words) {
        this.number = number;
        this.span = span;
        this.words = words;
    }

    public int number() {
        return number;
    }

    public String describe() {
        return words;
    }

    /** A point's signals in words, or nothing if it has none. */
    public static Optional<String> describe(List<Integer> numbers, boolean spreadSignal) {
        return Stream.concat(
                        Stream.of(values())
                                .filter(rule -> numbers.contains(rule.number))
                                .map(rule -> rule.words),
                        spreadSignal ? Stream.of("spread beyond its limits") : Stream.empty())
                .reduce((first, second) -> first + "; " + second);
    }

    /** Whether the point at {@code index} completes the pattern. {@code all} are in standard errors from the centre. */
    boolean signals(double[] all, int index) {
        double[] z = Arrays.copyOfRange(all, Math.max(0, index + 1 - span), index + 1);
        double side = Math.signum(all[index]);
        boolean full = z.length == span;
        return switch (this) {
            case BEYOND_THREE_SIGMA -> Math.abs(all[index]) > 3;
            case NINE_ON_ONE_SIDE -> beyond(z, side, 0) == span;
            case SIX_TRENDING -> full && IntStream.range(2, span).allMatch(i -> turn(z, i) > 0);
            case FOURTEEN_ALTERNATING -> full && IntStream.range(2, span).allMatch(i -> turn(z, i) < 0);
            case TWO_OF_THREE -> Math.abs(all[index]) > 2 && beyond(z, side, 2) >= 2;
            case FOUR_OF_FIVE -> Math.abs(all[index]) > 1 && beyond(z, side, 1) >= 4;
            case FIFTEEN_NEAR -> full && Arrays.stream(z).allMatch(value -> Math.abs(value) < 1);
            case EIGHT_AWAY -> beyond(z, 1, 1) + beyond(z, -1, 1) == span && beyond(z, side, 1) < span;
        };
    }

    private static long beyond(double[] z, double side, double sigmas) {
        return Arrays.stream(z).filter(value -> side * value > sigmas).count();
    }

    /** Positive if two steps in a row go the same way. */
    private static double turn(double[] z, int i) {
        return (z[i] - z[i - 1]) * (z[i - 1] - z[i - 2]);
    }
}
