package dev.foamline.services.design;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import dev.foamline.physics.foam.CellGas;
import dev.foamline.physics.foam.Conduction;
import dev.foamline.physics.foam.Foam;
import dev.foamline.physics.foam.Gas;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Field;
import dev.foamline.services.catalogue.Catalogue;
import dev.foamline.services.catalogue.Products;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a foam is made of, from the flags of design foam or from a product's recipe. */
public final class Recipe {
    static final Parameter DENSITY =
            Parameter.of("density", Dimension.DENSITY, 5, 3000, "Of the foam.").or("35kg/m3");
    static final Parameter CELL = Parameter.of("cell-size", Dimension.LENGTH, 1e-8, 0.02, "The mean diameter.")
            .or("300um");
    static final Parameter GAS = Parameter.text(
                    "gas",
                    "",
                    "A blend by moles, as in cyclopentane=30%,air=70%. One gas with no share takes the rest. Give more blends to compare them. Gases: air, "
                            + Gas.ALL.stream().map(Gas::name).collect(Collectors.joining(", ")) + ".")
            .many("BLEND")
            .or("cyclopentane=30%,air");
    static final Parameter PRESSURE = Parameter.of(
                    "pressure", Dimension.PRESSURE, 0, 1e6, "In the cells, if nothing condensed.")
            .or("1atm");
    static final Parameter FILLED = Parameter.of(
                    "filled-at", Dimension.TEMPERATURE, 4, 450, "The temperature at which that pressure holds.")
            .or("20C");
    static final Parameter MODEL = Parameter.text(
                    "model", "MODEL", "Of conduction: glicksman, volume-average, maxwell or russell.")
            .or("glicksman");
    static final Parameter STRUTS = Parameter.of(
                    "struts", Dimension.FRACTION, 0, 1, "The share of the solid that is in the cells' edges.")
            .or("80%");
    static final Parameter SOLID = Parameter.of(
            "solid",
            Dimension.CONDUCTIVITY,
            0.01,
            10,
            "Of the polymer. Default: polyurethane's, which grows with temperature.");
    static final Parameter SOLID_DENSITY = Parameter.of(
                    "solid-density", Dimension.DENSITY, 100, 3000, "Of the polymer.")
            .or("1100kg/m3");
    static final Parameter OVERRIDE = Parameter.of(
                    "override",
                    Dimension.CONDUCTIVITY,
                    1e-3,
                    0.5,
                    "A gas's own conductivity at 10 °C, as in cyclopentane=12mW/mK. Its whole curve is scaled.")
            .many("GAS=K");

    static final List<Parameter> PARAMETERS =
            List.of(GAS, DENSITY, CELL, PRESSURE, FILLED, MODEL, STRUTS, SOLID, SOLID_DENSITY, OVERRIDE);

    private static final int MOST_BLENDS = 7;
    private static final double NITROGEN_IN_AIR = 0.79;

    private Recipe() {}

    /** A product's foam. Throws {@link BadInput} unless the settings describe exactly one. */
    public static Foam of(Map<String, String> settings) {
        Setting.ofFlags(settings)
                .allowOnly(PARAMETERS.stream().map(Parameter::name).toList());
        Collection<Foam> foams = blends(new Request(new FoamDesign(), settings, Catalogue.BUILT_IN))
                .values();
        if (foams.size() > 1) {
            throw new BadInput("a recipe has one blend of gases");
        }
        return foams.iterator().next();
    }

    /** By the blend as it was written. */
    static Map<String, Foam> blends(Request request) {
        double relative = request.value(DENSITY) / request.value(SOLID_DENSITY);
        if (relative >= 1) {
            throw new BadInput("--density must be below --solid-density");
        }
        DoubleUnaryOperator polymer = request.optional(SOLID)
                .<DoubleUnaryOperator>map(fixed -> temperature -> fixed)
                .orElse(Foam.POLYURETHANE);
        Map<Gas, Gas> overridden = new HashMap<>();
        request.pairs(OVERRIDE, Recipe::gas)
                .forEach(own -> overridden.put(
                        own.getKey(), own.getKey().with(Products.REFERENCE_TEMPERATURE, own.getValue())));
        List<String> blends = Stream.of(request.require(GAS).text().split(";", -1))
                .map(String::strip)
                .toList();
        if (blends.size() > MOST_BLENDS) {
            throw request.require(GAS).problem("at most " + MOST_BLENDS + " blends can be compared");
        }
        Map<String, Foam> foams = new LinkedHashMap<>();
        for (String blend : blends) {
            Map<Gas, Double> pressures = new LinkedHashMap<>();
            request.require(GAS)
                    .as(all -> shares(blend))
                    .forEach((gas, share) ->
                            pressures.put(overridden.getOrDefault(gas, gas), share * request.value(PRESSURE)));
            foams.put(
                    blend,
                    new Foam(
                            relative,
                            request.value(CELL),
                            request.value(STRUTS),
                            polymer,
                            new CellGas(pressures, request.value(FILLED)),
                            request.require(MODEL).choice(EnumSet.allOf(Conduction.class))));
        }
        return foams;
    }

    private static Map<Gas, Double> shares(String blend) {
        List<List<String>> parts = Request.split(blend).stream()
                .map(part -> List.of(part.split("=", 2)))
                .toList();
        ToDoubleFunction<List<String>> stated =
                part -> Field.of("a share", Dimension.FRACTION, 0, 1, "").check(Dimension.FRACTION.parse(part.get(1)));
        double rest = 1
                - parts.stream()
                        .filter(part -> part.size() == 2)
                        .mapToDouble(stated)
                        .sum();
        long open = parts.stream().filter(part -> part.size() == 1).count();
        if (open > 1 || rest < -0.005 || (open == 0 && rest > 0.005)) {
            throw new IllegalArgumentException("the shares of " + BadInput.quote(blend)
                    + " must add up to 100 %, or one gas with no share must take the rest");
        }
        Map<Gas, Double> shares = new LinkedHashMap<>();
        for (List<String> part : parts) {
            double share = part.size() == 2 ? stated.applyAsDouble(part) : Math.max(0, rest);
            if (Names.plain(part.get(0)).equals("air")) {
                shares.merge(Gas.NITROGEN, NITROGEN_IN_AIR * share, Double::sum);
                shares.merge(Gas.OXYGEN, (1 - NITROGEN_IN_AIR) * share, Double::sum);
            } else {
                shares.merge(gas(part.get(0)), share, Double::sum);
            }
        }
        return shares;
    }

    private static Gas gas(String name) {
        String plain = Names.plain(name);
        String wanted = Map.of("co2", "carbondioxide", "n2", "nitrogen", "o2", "oxygen", "he", "helium")
                .getOrDefault(plain, plain);
        return Gas.ALL.stream()
                .filter(gas -> Stream.of(gas.name(), gas.name().replaceFirst("\\(.\\)$", ""))
                        .map(Names::plain)
                        .anyMatch(wanted::equals))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no gas " + BadInput.quote(name) + "; "
                        + Names.suggest(name, Gas.ALL.stream().map(Gas::name).toList())));
    }
}
