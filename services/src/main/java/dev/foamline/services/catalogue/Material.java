package dev.foamline.services.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.OwnMaterial;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the catalogue. The components are the fields of its JSON.
 *
 * @param origin built-in, own or product
 * @param conductivity null for a product
 * @param price of a cubic metre
 * @param least the thickness that a layered panel must have of it
 */
public record Material(
        String name,
        String origin,
        @Nullable Double conductivity,
        @Nullable Double density,
        @Nullable Double price,
        @Nullable Double life,
        double least,
        @Nullable Product product) {
    static Material unknown(String name) {
        return new Material(name, "own", null, null, null, null, 0, null);
    }

    static Material of(String id, Product product) {
        return new Material(id, "product", null, null, null, null, 0, product);
    }

    /** With what a user says of it. A product's conductivity comes only from measurements. */
    public Material with(OwnMaterial own) {
        boolean overridden = own.getConductivity() != null && product == null;
        return new Material(
                name,
                overridden ? "own" : origin,
                overridden ? own.getConductivity() : conductivity,
                either(own.getDensity(), density),
                either(own.getPrice(), price),
                either(own.getLife(), life),
                requireNonNullElse(own.getLeast(), least),
                product);
    }

    private static @Nullable Double either(@Nullable Double given, @Nullable Double known) {
        return given != null ? given : known;
    }
}
