package dev.foamline.services.design;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Field;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a design: a flag, a parameter of its route, and a field of its form.
 *
 * @param form how its value is written, for help
 * @param usual its default
 * @param fromFile turns a file that the command line names into its text
 */
public record Parameter(
        Field field,
        String form,
        @Nullable String usual,
        boolean repeats,
        @Nullable Function<Path, String> fromFile) {
    static Parameter of(String name, Dimension dimension, double least, double most, String description) {
        String form = dimension == Dimension.COUNT
                ? "N"
                : dimension
                        .name()
                        .replace("TEMPERATURE_", "")
                        .replace("CONDUCTIVITY", "K")
                        .replace("TRANSMITTANCE", "U");
        return new Parameter(Field.of(name, dimension, least, most, description), form, null, false, null);
    }

    static Parameter text(String name, String form, String description) {
        return new Parameter(Field.label(name, description), form, null, false, null);
    }

    Parameter or(String otherwise) {
        return new Parameter(field, form, otherwise, repeats, fromFile);
    }

    /** Several values, with commas or semicolons between. */
    Parameter many(String each) {
        return new Parameter(field, each, usual, true, fromFile);
    }

    Parameter orFile(Function<Path, String> reader) {
        return new Parameter(field, "FILE", usual, false, reader);
    }

    public String name() {
        return field.role();
    }

    /** Throws IllegalArgumentException unless it is a quantity within range. */
    double parse(String text) {
        return field.check(requireNonNull(field.dimension()).parse(text));
    }
}
