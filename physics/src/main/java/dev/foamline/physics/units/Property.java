package dev.foamline.physics.units;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something that is measured on a panel, with the unit in which people read it.
 *
 * @param dimension null for a unit that is not known here, whose values stay as they were written
 */
public record Property(String id, Unit unit, @Nullable Dimension dimension) {
    public static final String CONDUCTIVITY = "conductivity";
    public static final String AGED_CONDUCTIVITY = "aged-conductivity";
    public static final String SHRINKAGE = "shrinkage";
    public static final String FORECAST_SHRINKAGE = "forecast-shrinkage";

    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}]+(-[\\p{L}\\p{N}]+)*");
    private static final int LONGEST = 60;
    private static final Map<String, Property> BUILT_IN = new LinkedHashMap<>();

    static {
        buildIn(Dimension.CONDUCTIVITY, "mW/mK", CONDUCTIVITY, AGED_CONDUCTIVITY);
        buildIn(Dimension.LENGTH, "mm", SHRINKAGE, FORECAST_SHRINKAGE, "thickness", "width", "length");
        buildIn(Dimension.DENSITY, "kg/m3", "density");
        buildIn(Dimension.PRESSURE, "kPa", "compressive-strength", "tensile-strength", "shear-strength");
        buildIn(Dimension.FRACTION, "%", "closed-cell-content");
    }

    public static List<String> builtIn() {
        return List.copyOf(BUILT_IN.keySet());
    }

    /** The id for a name as people write it, such as {@code Compressive strength} or {@code λ}. */
    public static String idOf(String name) {
        String id = name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "-")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        return Set.of("λ", "lambda", "thermal-conductivity").contains(id) ? CONDUCTIVITY : id;
    }

    /**
     * A built-in property has its own unit. Any other has the one given, or none.
     *
     * @throws IllegalArgumentException if the id is malformed, or the unit does not suit a built-in property
     */
    public static Property of(String id, @Nullable String unit) {
        Property known = BUILT_IN.get(id);
        if (known != null) {
            Optional.ofNullable(unit).ifPresent(requireNonNull(known.dimension)::unit);
            return known;
        }
        String symbol = requireNonNullElse(unit, "").strip();
        if (id.length() > LONGEST
                || !ID.matcher(id).matches()
                || !id.equals(id.toLowerCase(Locale.ROOT))
                || symbol.length() > LONGEST) {
            throw new IllegalArgumentException(
                    "a property is named in lower case with dashes, and it and its unit have at most " + LONGEST
                            + " characters");
        }
        return Arrays.stream(Dimension.values())
                .flatMap(dimension ->
                        dimension.findUnit(symbol).map(found -> new Property(id, found, dimension)).stream())
                .findFirst()
                .orElseGet(() -> new Property(id, new Unit(symbol, 1, 0), null));
    }

    /** What records carry beside the id: null for a built-in property. */
    public @Nullable String ownUnit() {
        return isBuiltIn() || unit.symbol().isEmpty() ? null : unit.symbol();
    }

    public boolean isBuiltIn() {
        return BUILT_IN.containsKey(id);
    }

    public boolean isConductivity() {
        return id.equals(CONDUCTIVITY) || id.equals(AGED_CONDUCTIVITY);
    }

    /** Whether values of the two can be compared. */
    public boolean isLike(Property other) {
        return dimension == other.dimension
                && (dimension != null || unit.symbol().equalsIgnoreCase(other.unit.symbol()));
    }

    /** The stored value of a quantity such as {@code 150kPa}. Throws IllegalArgumentException if it is none of this kind. */
    public double parse(String text) {
        if (dimension != null) {
            return dimension.parse(text);
        }
        String given = Dimension.unitOf(text);
        if (!given.isEmpty() && !given.equalsIgnoreCase(unit.symbol())) {
            throw new IllegalArgumentException(
                    label() + " is " + (unit.symbol().isEmpty() ? "a bare number" : "in " + unit.symbol()));
        }
        return Dimension.COUNT.parse(text.strip().substring(0, text.strip().length() - given.length()));
    }

    /** As {@link #parse}, for an uncertainty or a tolerance. */
    public double parseDifference(String text) {
        return parse(text) - parse("0" + Dimension.unitOf(text));
    }

    public String label() {
        return id.replace('-', ' ');
    }

    /** For a column or an axis. */
    public String heading() {
        return label().substring(0, 1).toUpperCase(Locale.ROOT)
                + label().substring(1)
                + (symbol().isEmpty() ? "" : " (" + symbol() + ")");
    }

    /** The unit as it is printed. */
    public String symbol() {
        return switch (unit.symbol()) {
            case "mW/mK" -> "mW/(m·K)";
            case "kg/m3" -> "kg/m³";
            case "C" -> "°C";
            case "kg/m2" -> "kg/m²";
            case "mm2/s" -> "mm²/s";
            case "um" -> "µm";
            default -> unit.symbol();
        };
    }

    public String number(double value) {
        if (id.equals(SHRINKAGE) || id.equals(FORECAST_SHRINKAGE)) {
            return Display.fixed(unit.fromSi(value), 2);
        }
        return isConductivity() ? Display.milli(value) : Display.number(unit.fromSi(value), 6);
    }

    public String format(double value) {
        return (number(value) + " " + symbol()).strip();
    }

    public String formatDifference(double value) {
        return (Display.number(value / unit.factor(), 2) + " " + symbol()).strip();
    }

    private static void buildIn(Dimension dimension, String unit, String... ids) {
        for (String id : ids) {
            BUILT_IN.put(id, new Property(id, dimension.unit(unit), dimension));
        }
    }
}
