package dev.foamline.services.catalogue;

import static dev.foamline.physics.units.Dimension.YEAR;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.OwnMaterial;
import dev.foamline.services.json.Json;
import dev.foamline.services.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every material at one moment. Names match whatever their case, spaces and dashes. */
public record Catalogue(List<Material> materials) {

    /** What a layered panel is made of unless the user says otherwise. */
    public static final List<Material> PRICED = List.of(
            priced("PVC", 0.15, 1000, 10, 0.001),
            priced("EPS", 0.035, 160, 10, 0),
            priced("Honeycomb", 0.040, 500, 10, 0),
            priced("PIR", 0.022, 180, 5, 0),
            priced("Closed PU", 0.022, 200, 5, 0),
            priced("Open PU", 0.028, 90, 3, 0),
            priced("FRP", 0.3, 5000, 10, 0.002));

    private static final List<Material> OTHERS = List.of(
            plain("Aerogel", 0.015, 130.0), plain("Glass wool", 0.040, null), plain("Vacuum panel", 0.004, null));

    public static final Catalogue BUILT_IN = of(Map.of(), List.of());

    public static Catalogue of(Map<String, Product> products, List<OwnMaterial> own) {
        Stream<Material> made =
                products.entrySet().stream().map(product -> Material.of(product.getKey(), product.getValue()));
        return new Catalogue(Stream.of(made, PRICED.stream(), OTHERS.stream())
                        .flatMap(Function.identity())
                        .toList())
                .with(own);
    }

    /** Each adds a material, or changes the one of its name. */
    public Catalogue with(List<OwnMaterial> own) {
        List<Material> all = new ArrayList<>(materials);
        for (OwnMaterial said : own) {
            new Catalogue(all)
                    .find(said.getName())
                    .ifPresentOrElse(
                            known -> all.set(all.indexOf(known), known.with(said)),
                            () -> all.add(Material.unknown(said.getName()).with(said)));
        }
        return new Catalogue(List.copyOf(all));
    }

    public Optional<Material> find(String name) {
        return materials.stream()
                .filter(material -> material.name().equals(name))
                .findFirst()
                .or(() -> materials.stream()
                        .filter(material -> Names.plain(material.name()).equals(Names.plain(name)))
                        .findFirst());
    }

    /** Throws IllegalArgumentException with a suggestion. */
    public Material require(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("there is no material or product "
                        + BadInput.quote(name) + "; "
                        + Names.suggest(
                                name, materials.stream().map(Material::name).toList())));
    }

    /** The thicknesses that the plant makes. */
    public List<Double> thicknesses() {
        return materials.stream()
                .map(Material::product)
                .filter(Objects::nonNull)
                .map(Product::thickness)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
    }

    /** For people: a row for each material, or for each value of a product. */
    public Sheet sheet() {
        Sheet sheet = new Sheet();
        sheet.json().set("materials", Json.of(materials));
        Sheet.Table table = sheet.table("Material", "Conductivity", "From", "Price of 1 m³");
        for (Material material : materials) {
            String price = Display.cell(material.price(), value -> Display.number(value, 6));
            Product product = material.product();
            if (product == null) {
                table.add(
                        material.name(),
                        Display.cell(material.conductivity(), Display::conductivity),
                        material.origin(),
                        price);
            } else if (product.values().isEmpty()) {
                table.add(material.name(), "too little data", String.join("; ", product.lacks()), price);
            } else {
                product.values()
                        .forEach(value -> table.add(
                                material.name(),
                                Display.conductivity(value.conductivity()),
                                value.source()
                                        + (product.curve().isEmpty() ? "" : ", with a curve against temperature")
                                        + (value.simulated() ? " (simulated)" : ""),
                                price));
            }
        }
        return sheet;
    }

    private static Material priced(String name, double conductivity, double price, int years, double least) {
        return new Material(name, "built-in", conductivity, null, price, years * YEAR, least, null);
    }

    private static Material plain(String name, double conductivity, @Nullable Double density) {
        return new Material(name, "built-in", conductivity, density, null, null, 0, null);
    }
}
