package dev.foamline.physics.design;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** An insulated box, by its inner size and the whole thickness of each part. */
public record Body(double length, double width, double height, Map<Part, Double> thicknesses) {
    /** Of the air on both faces together, m²·K/W. */
    private static final double FILMS = 0.17;

    /** SIDES are both. */
    public enum Part {
        ROOF,
        FLOOR,
        SIDES,
        FRONT,
        REAR
    }

    /** The classes of the ATP agreement. */
    public enum Insulation {
        HEAVY(0.40),
        NORMAL(0.70);

        private final double maxK;

        Insulation(double maxK) {
            this.maxK = maxK;
        }

        public double maxK() {
            return maxK;
        }

        /** The better class that K is within. */
        public static Optional<Insulation> of(double k) {
            return Stream.of(values()).filter(each -> k <= each.maxK).findFirst();
        }
    }

    /** S = √(inner·outer). */
    public double meanArea() {
        return Math.sqrt(Stream.of(Part.values()).mapToDouble(this::inner).sum()
                * Stream.of(Part.values()).mapToDouble(this::outer).sum());
    }

    public double meanArea(Part part) {
        return Math.sqrt(inner(part) * outer(part));
    }

    /** Of a part whose layers have this resistance. */
    public static double uValue(double resistance) {
        return 1 / (resistance + FILMS);
    }

    /** K = (Σ U·A + bridges)/S, with the bridges in W/K. */
    public double k(ToDoubleFunction<Part> resistance, double bridges) {
        return (bridges
                        + Stream.of(Part.values())
                                .mapToDouble(part -> meanArea(part) * uValue(resistance.applyAsDouble(part)))
                                .sum())
                / meanArea();
    }

    /** K = W/(S·ΔT), from the power that keeps the inside that much warmer. */
    public double testedK(double power, double difference) {
        return power / (meanArea() * difference);
    }

    private double inner(Part part) {
        return area(part, length, width, height);
    }

    private double outer(Part part) {
        return area(
                part,
                length + of(Part.FRONT) + of(Part.REAR),
                width + 2 * of(Part.SIDES),
                height + of(Part.ROOF) + of(Part.FLOOR));
    }

    private double of(Part part) {
        return requireNonNull(thicknesses.get(part));
    }

    private static double area(Part part, double length, double width, double height) {
        return switch (part) {
            case ROOF, FLOOR -> length * width;
            case SIDES -> 2 * length * height;
            case FRONT, REAR -> width * height;
        };
    }
}
