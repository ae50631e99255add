package dev.foamline.physics.units;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that a laboratory notes down. It may be a table's column, an entry above the table, or a flag.
 *
 * @param dimension null for a label, such as a specimen's name
 * @param least with {@code most}, in SI, catches a wrong unit
 */
public record Field(
        String role,
        String description,
        @Nullable Dimension dimension,
        double least,
        double most,
        List<String> aliases) {
    public static Field label(String role, String description, String... aliases) {
        return new Field(role, description, null, 0, 0, List.of(aliases));
    }

    public static Field of(
            String role, Dimension dimension, double least, double most, String description, String... aliases) {
        return new Field(role, description, dimension, least, most, List.of(aliases));
    }

    /** Throws IllegalArgumentException unless the value is in range, or NaN for a blank. */
    public double check(double value) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    role + " is " + Display.number(value, 6) + " in SI units, which is outside "
                            + Display.number(least, 6) + " to " + Display.number(most, 6) + "; check its unit");
        }
        return value;
    }

    public List<String> names() {
        return Stream.concat(Stream.of(role), aliases.stream()).toList();
    }
}
