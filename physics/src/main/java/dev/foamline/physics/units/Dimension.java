package dev.foamline.physics.units;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A kind of quantity, with the units in which it may be written. Letter case never matters. */
public enum Dimension {
    /** A length, in metres. */
    LENGTH(
            "a length",
            unit("m", 1),
            unit("cm", 1e-2),
            unit("mm", 1e-3),
            unit("um", 1e-6),
            unit("in", 0.0254, "inch", "inches", "\""),
            unit("ft", 0.3048)),
    /** An area, in m². */
    AREA(
            "an area",
            unit("m2", 1),
            unit("cm2", 1e-4),
            unit("mm2", 1e-6),
            unit("in2", 0.00064516),
            unit("ft2", 0.09290304)),
    /** A duration, in seconds. */
    TIME(
            "a time",
            unit("s", 1, "sec", "secs", "second", "seconds"),
            unit("ms", 1e-3),
            unit("min", 60, "mins", "minute", "minutes"),
            unit("h", 3600, "hr", "hrs", "hour", "hours"),
            unit("d", 86_400, "day", "days"),
            unit("y", 365 * 86_400, "yr", "year", "years")),
    /** A temperature, in kelvin. */
    TEMPERATURE(
            "a temperature",
            unit("K", 1, "kelvin"),
            new Spelling(new Unit("C", 1, 273.15), List.of("celsius", "oC")),
            new Spelling(new Unit("F", 5.0 / 9, 459.67 * 5 / 9), List.of("fahrenheit"))),
    /** A difference of temperatures, in kelvin. Its units have no offset. */
    TEMPERATURE_DIFFERENCE(
            "a temperature difference", unit("K", 1), unit("mK", 1e-3), unit("C", 1), unit("F", 5.0 / 9)),
    /** A heat flux, in W/m². */
    HEAT_FLUX(
            "a heat flux",
            unit("W/m2", 1, "Wm-2"),
            unit("kW/m2", 1e3),
            unit("mW/m2", 1e-3),
            unit("mW/cm2", 10),
            unit("W/cm2", 1e4),
            unit(
                    "Btu/hft2",
                    3.154_590_745,
                    "Btu/hrft2",
                    "Btu/h/ft2",
                    "Btu/hr/ft2",
                    "Btu/hr-ft2",
                    "Btu/h-ft2",
                    "Btu/hr-sqft")),
    /** A voltage, in volts. */
    VOLTAGE(
            "a voltage",
            unit("V", 1, "VDC", "volt", "volts"),
            unit("mV", 1e-3, "mVolts", "millivolts"),
            unit("uV", 1e-6, "microvolts")),
    /** A power, in watts. */
    POWER("a power", unit("W", 1, "watt", "watts"), unit("mW", 1e-3), unit("kW", 1e3), unit("Btu/h", 0.293_071_070)),
    /** A thermal conductivity, in W/(m·K). */
    CONDUCTIVITY(
            "a conductivity",
            unit("W/mK", 1, "W/m/K", "Wm-1K-1", "W/mC"),
            unit("mW/mK", 1e-3, "mW/m/K", "mWm-1K-1"),
            unit("Btu in/h ft2 F", 0.144_227_889)),
    /** A thermal resistance, in m²·K/W. */
    THERMAL_RESISTANCE("a thermal resistance", unit("m2K/W", 1, "Km2/W")),
    /** A thermal conductance, in W/K. */
    CONDUCTANCE("a conductance", unit("W/K", 1), unit("mW/K", 1e-3)),
    /** An electrical resistance, in ohms. */
    ELECTRICAL_RESISTANCE("an electrical resistance", unit("ohm", 1, "Ω"), unit("mohm", 1e-3), unit("kohm", 1e3)),
    /** A transducer's factor, in W/m² for each volt. */
    CALIBRATION_FACTOR(
            "a calibration factor",
            unit("W/m2/V", 1, "W/m2V"),
            unit("W/m2/mV", 1e3, "W/m2mV"),
            unit("W/m2/uV", 1e6, "W/m2uV")),
    /** A mass, in kilograms. */
    MASS("a mass", unit("kg", 1), unit("g", 1e-3), unit("mg", 1e-6), unit("lb", 0.453_592_37)),
    /** A density, in kg/m³. */
    DENSITY("a density", unit("kg/m3", 1, "kgm-3", "g/l"), unit("g/cm3", 1e3), unit("lb/ft3", 16.018_463_374, "pcf")),
    /** A pressure or a stress, in pascals. */
    PRESSURE(
            "a pressure or stress",
            unit("Pa", 1, "N/m2"),
            unit("kPa", 1e3, "kN/m2"),
            unit("MPa", 1e6, "N/mm2"),
            unit("GPa", 1e9),
            unit("bar", 1e5),
            unit("mbar", 100),
            unit("atm", 101_325),
            unit("Torr", 101_325.0 / 760),
            unit("psi", 6_894.757_293)),
    /** A ratio, in which 1 is 100 %. */
    FRACTION("a fraction", unit("%", 0.01), unit("mm/mm", 1, "m/m", "in/in")),
    /** A volume, in m³. */
    VOLUME("a volume", unit("m3", 1), unit("cm3", 1e-6, "ml"), unit("mm3", 1e-9), unit("in3", 1.638_706_4e-5)),
    /** A force, in newtons. */
    FORCE(
            "a force",
            unit("N", 1),
            unit("kN", 1e3),
            unit("kgf", 9.806_65),
            unit("gf", 9.806_65e-3),
            unit("lbf", 4.448_221_615)),
    /** A speed, in m/s. */
    SPEED("a speed", unit("m/s", 1), unit("mm/s", 1e-3), unit("m/min", 1.0 / 60), unit("ft/min", 0.005_08)),
    /** A diffusivity, in m²/s. */
    DIFFUSIVITY("a diffusivity", unit("m2/s", 1), unit("cm2/s", 1e-4), unit("mm2/s", 1e-6), unit("um2/s", 1e-12)),
    /** A mass for each area, in kg/m². */
    MASS_PER_AREA("a mass per area", unit("kg/m2", 1), unit("g/m2", 1e-3)),
    /** A U-value, in W/(m²·K). */
    TRANSMITTANCE("a U-value", unit("W/m2K", 1, "W/m2/K", "Wm-2K-1"), unit("Btu/h ft2 F", 5.678_263_3)),
    /** A relative rate of change, in s⁻¹. */
    FRACTION_PER_TIME("a rate of change", unit("%/h", 0.01 / 3600)),
    /** A bare number, which takes no unit. */
    COUNT("a count");

    /** A year of 365 days, in seconds. */
    public static final double YEAR = TIME.unit("y").factor();

    private static final Pattern QUANTITY =
            Pattern.compile("([-+]?(?:\\d+(?:[.,]\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*(.*)");
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    @SuppressWarnings("ImmutableEnumChecker") // Map.copyOf is immutable, and so is Unit
    private final Map<String, Unit> byName;

    private final String symbols;

    private final String description;

    Dimension(String description, Spelling... spellings) {
        this.description = description;
        this.symbols = Arrays.stream(spellings).map(s -> s.unit().symbol()).collect(Collectors.joining(", "));
        Map<String, Unit> units = new HashMap<>();
        for (Spelling spelling : spellings) {
            units.put(plain(spelling.unit.symbol()), spelling.unit);
            spelling.aliases.forEach(alias -> units.put(plain(alias), spelling.unit));
        }
        this.byName = Map.copyOf(units);
    }

    /**
     * Returns the unit that {@code text} names, such as {@code °C} or {@code W/(m·K)}, or empty if it is not one of
     * this dimension.
     */
    public Optional<Unit> findUnit(String text) {
        return Optional.ofNullable(byName.get(plain(text)));
    }

    /** Returns whether {@code text} names a unit of any dimension. */
    public static boolean isUnit(String text) {
        String name = plain(text);
        return Arrays.stream(values()).anyMatch(dimension -> dimension.byName.containsKey(name));
    }

    /**
     * Returns the unit of this dimension that {@code text} names.
     *
     * @throws IllegalArgumentException if there is none, with a message that lists the units
     */
    public Unit unit(String text) {
        return findUnit(text)
                .orElseThrow(() ->
                        new IllegalArgumentException("\"" + text + "\" is not a unit for " + description + hint()));
    }

    /**
     * Returns the SI value of a quantity such as {@code 50mm}. A bare number is already SI. A decimal comma is accepted
     * unless it could mark thousands.
     *
     * @throws IllegalArgumentException if the text is not a finite quantity of this dimension
     */
    public double parse(String text) {
        Matcher quantity = QUANTITY.matcher(text.strip().replace('−', '-'));
        if (!quantity.matches()) {
            throw new IllegalArgumentException("\"" + text + "\" is not " + description + hint());
        }
        if (MAY_BE_THOUSANDS.matcher(quantity.group(1)).matches()) {
            throw new IllegalArgumentException(
                    "the comma in \"" + text + "\" may mark decimals or thousands; write a decimal point");
        }
        double value = Double.parseDouble(quantity.group(1).replace(',', '.'));
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("\"" + text + "\" is too large");
        }
        if (quantity.group(2).isEmpty()) {
            return value;
        }
        // In decimal, so that 23mW/mK and 0.023 are the same double.
        Unit unit = unit(quantity.group(2));
        return BigDecimal.valueOf(value)
                .multiply(BigDecimal.valueOf(unit.factor()))
                .add(BigDecimal.valueOf(unit.offset()))
                .doubleValue();
    }

    /**
     * Returns what follows the number in a quantity. It is empty for a bare number, and for text that is no quantity.
     */
    public static String unitOf(String text) {
        Matcher quantity = QUANTITY.matcher(text.strip().replace('−', '-'));
        return quantity.matches() ? quantity.group(2) : "";
    }

    /** Returns the usual symbols of this dimension's units, separated by commas, for messages. */
    public String symbols() {
        return symbols;
    }

    private String hint() {
        return symbols.isEmpty() ? "" : " (units: " + symbols() + ")";
    }

    private static String plain(String text) {
        String folded = Normalizer.normalize(text.replace('º', '°'), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('μ', 'u')
                .replace('−', '-');
        return Spelling.IGNORED.matcher(folded).replaceAll("");
    }

    private static Spelling unit(String symbol, double factor, String... aliases) {
        return new Spelling(new Unit(symbol, factor, 0), List.of(aliases));
    }

    private record Spelling(Unit unit, List<String> aliases) {
        // Not in the enum, whose constants need it before its own static fields are set.
        // U+FFFD is what is left of a degree sign that went through the wrong code page.
        static final Pattern IGNORED = Pattern.compile("[\\s()^*·⋅._°\uFFFD]|^deg(rees?)?");
    }
}
