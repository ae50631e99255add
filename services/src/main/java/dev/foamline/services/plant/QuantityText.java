package dev.foamline.services.plant;

import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.physics.units.Unit;
import java.math.BigDecimal;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a quantity in the shortest text that reads back as exactly the same number. Null gives null. */
public final class QuantityText {
    private static final int MAX_DIGITS = 17;

    private QuantityText() {}

    /** In {@code unit} if that can be exact, and otherwise in SI. */
    public static @Nullable String of(@Nullable Double si, Dimension dimension, String unit) {
        return si == null ? null : shortest(si, dimension.unit(unit), dimension, dimension::parse);
    }

    public static @Nullable String of(@Nullable Double si, Property property) {
        return si == null ? null : shortest(si, property.unit(), property.dimension(), property::parse);
    }

    public static @Nullable String ofDifference(@Nullable Double si, Property property) {
        Unit unit = new Unit(property.unit().symbol(), property.unit().factor(), 0);
        return si == null ? null : shortest(si, unit, property.dimension(), property::parseDifference);
    }

    /** In the largest unit of which it is a whole number. */
    public static @Nullable String ofDuration(@Nullable Double seconds) {
        return seconds == null
                ? null
                : of(
                        seconds,
                        Dimension.TIME,
                        Stream.of("y", "d", "h", "min")
                                .filter(unit ->
                                        seconds % Dimension.TIME.unit(unit).factor() == 0)
                                .findFirst()
                                .orElse("s"));
    }

    private static String shortest(
            double si, Unit unit, @Nullable Dimension dimension, ToDoubleFunction<String> parse) {
        for (int digits = 1; digits <= MAX_DIGITS; digits++) {
            String text = (Display.number(unit.fromSi(si), digits) + " " + unit.symbol()).strip();
            if (parse.applyAsDouble(text) == si) {
                return text;
            }
        }
        String symbol = dimension == null
                ? ""
                : Stream.of(dimension.symbols().split(", ", -1))
                        .filter(each -> dimension.unit(each).toSi(1) == 1)
                        .findFirst()
                        .orElse("");
        return (BigDecimal.valueOf(si).toPlainString() + " " + symbol).strip();
    }
}
