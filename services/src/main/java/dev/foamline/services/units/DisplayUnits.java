package dev.foamline.services.units;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units of one page, report or export. Stored reasons and messages are sentences with SI numbers in them, so US units are made
 * by rewriting Foamline's own text. Never give it text that a person wrote.
 */
public final class DisplayUnits {
    public static final DisplayUnits SI = new DisplayUnits(UnitSystem.SI, List.of());

    private static final String NUMBER = "[-−]?\\d{1,15}(?:\\.\\d{1,15})?";
    private static final String SYMBOL = Stream.of(UsUnit.values())
            .map(unit -> Pattern.quote(unit.siSymbol))
            .collect(Collectors.joining("|", "(", ")(?![\\p{L}\\p{N}/·²³-])"));

    /** One number, or a few that share their unit, as in "30 to 40 kg/m³". */
    private static final Pattern QUANTITY = Pattern.compile(
            "(?<![\\p{L}\\p{N}._/:-])(" + NUMBER + "(?:(?: to | ± | × | and )" + NUMBER + "){0,3}) " + SYMBOL);

    private static final Pattern ONE_NUMBER = Pattern.compile("(± )?(" + NUMBER + ")");
    private static final Pattern ONLY_NUMBERS =
            Pattern.compile("[≤≥≈± +]*" + NUMBER + "(?:(?: to | ± | × )" + NUMBER + ")*");
    private static final Pattern HEADING = Pattern.compile("(?:^|, | \\()" + SYMBOL + "\\)?$");
    private static final Pattern BEFORE_DIFFERENCE = Pattern.compile("(±|σ|guard band of|more than) $");
    private static final int LOOK_BACK = 20;

    private static final Map<UsUnit, String> READABLE_SYMBOLS = Map.of(
            UsUnit.CONDUCTIVITY, "Btu in/h ft2 F",
            UsUnit.DENSITY, "lb/ft3",
            UsUnit.STRESS, "psi",
            UsUnit.LARGE_STRESS, "psi",
            UsUnit.THICKNESS, "in",
            UsUnit.LENGTH, "ft",
            UsUnit.MASS, "lb",
            UsUnit.HEAT_FLOW, "Btu/h",
            UsUnit.TEMPERATURE, "F");

    private final UnitSystem system;

    /** Names with a quantity in them, such as the product "PIR 50 mm". */
    private final List<String> names;

    private DisplayUnits(UnitSystem system, List<String> names) {
        this.system = system;
        this.names = names;
    }

    /** {@code names} are left as they are wherever they stand in a sentence, and so is all text in quotes. */
    public static DisplayUnits of(UnitSystem system, Stream<String> names) {
        return system == UnitSystem.US
                ? new DisplayUnits(
                        system,
                        names.filter(name -> QUANTITY.matcher(name).find())
                                .distinct()
                                .toList())
                : SI;
    }

    public UnitSystem system() {
        return system;
    }

    public boolean isUs() {
        return system == UnitSystem.US;
    }

    public ShownUnit of(Property property) {
        return replacement(property)
                .map(us -> new ShownUnit(
                        us.symbol, requireNonNull(property.dimension()).unit(requireNonNull(READABLE_SYMBOLS.get(us)))))
                .orElseGet(() -> new ShownUnit(property.symbol(), property.unit()));
    }

    public ShownUnit length() {
        return of(Property.of("thickness", null));
    }

    public ShownUnit conductivity() {
        return of(Property.of(Property.CONDUCTIVITY, null));
    }

    public ShownUnit temperature() {
        return of(Property.of("temperature", "C"));
    }

    /** Without its unit. */
    public String number(Property property, double si) {
        return replacement(property)
                .map(us -> us.convert(property.number(si), false))
                .orElseGet(() -> property.number(si));
    }

    public String format(Property property, double si) {
        return (number(property, si) + " " + of(property).symbol()).strip();
    }

    public String formatDifference(Property property, double si) {
        return (Display.number(si / of(property).unit().factor(), 2) + " "
                        + of(property).symbol())
                .strip();
    }

    /** A sentence of Foamline's, with its quantities in these units. Null gives an empty one. */
    public String text(@Nullable String sentence, @Nullable String... otherNames) {
        if (sentence == null || !isUs()) {
            return requireNonNullElse(sentence, "");
        }
        List<String> kept = Stream.concat(names.stream(), Stream.of(otherNames).filter(Objects::nonNull))
                .toList();
        return QUANTITY.matcher(sentence).replaceAll(found -> {
            if (isQuoted(sentence, found.start()) || kept.stream().anyMatch(name -> covers(name, sentence, found))) {
                return Matcher.quoteReplacement(found.group());
            }
            UsUnit unit = UsUnit.replacing(found.group(2)).orElseThrow();
            String before = sentence.substring(Math.max(0, found.start() - LOOK_BACK), found.start());
            return numbers(
                            found.group(1),
                            unit,
                            BEFORE_DIFFERENCE.matcher(before).find()) + " " + unit.symbol;
        });
    }

    /** A table of Foamline's, header first. Its cells have their units, or else its headings end in them. */
    public List<List<String>> table(List<List<String>> rows) {
        if (!isUs() || rows.isEmpty()) {
            return rows;
        }
        List<String> header = rows.get(0);
        List<List<String>> converted =
                new ArrayList<>(List.of(header.stream().map(this::heading).toList()));
        for (List<String> row : rows.subList(1, rows.size())) {
            converted.add(IntStream.range(0, row.size())
                    .mapToObj(i -> unitOf(header.get(i))
                            .filter(any -> ONLY_NUMBERS.matcher(row.get(i)).matches())
                            .map(unit -> numbers(row.get(i), unit, false))
                            .orElseGet(() -> text(row.get(i))))
                    .toList());
        }
        return converted;
    }

    /** That of a column or an axis, such as "Thickness (mm)" or "R, m²·K/W". */
    public String heading(String heading) {
        return text(unitOf(heading)
                .map(unit -> {
                    int at = heading.lastIndexOf(unit.siSymbol);
                    return heading.substring(0, at) + unit.symbol + heading.substring(at + unit.siSymbol.length());
                })
                .orElse(heading));
    }

    /** Converts the numbers that stand under a heading. */
    public DoubleUnaryOperator under(String heading) {
        return unitOf(heading)
                .<DoubleUnaryOperator>map(unit -> value -> unit.convert(value, false))
                .orElse(DoubleUnaryOperator.identity());
    }

    private Optional<UsUnit> replacement(Property property) {
        return UsUnit.replacing(property.symbol())
                .filter(us -> isUs() && property.dimension() != null && READABLE_SYMBOLS.containsKey(us));
    }

    private Optional<UsUnit> unitOf(String heading) {
        Matcher unit = HEADING.matcher(heading);
        return isUs() && unit.find() ? UsUnit.replacing(unit.group(1)) : Optional.empty();
    }

    private static String numbers(String text, UsUnit unit, boolean areDifferences) {
        return ONE_NUMBER
                .matcher(text)
                .replaceAll(number -> requireNonNullElse(number.group(1), "")
                        + unit.convert(number.group(2), areDifferences || number.group(1) != null));
    }

    private static boolean isQuoted(String sentence, int at) {
        return sentence.chars().limit(at).filter(letter -> letter == '"').count() % 2 == 1;
    }

    private static boolean covers(String name, String sentence, MatchResult quantity) {
        int at = sentence.lastIndexOf(name, quantity.start());
        return at >= 0 && at + name.length() >= quantity.end();
    }
}
