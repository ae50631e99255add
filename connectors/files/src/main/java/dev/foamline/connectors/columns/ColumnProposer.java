package dev.foamline.connectors.columns;

import dev.foamline.connectors.conductivity.ChannelRoles;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.UnclearDecimalMarkException;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.wintherm.WinThermExport;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists a file's columns, and proposes a role and a unit for each.
 *
 * @param roles those that the file's format has
 * @param usUnits whether a column with no unit is more likely to be in US units
 */
public record ColumnProposer(List<ColumnRole> roles, boolean usUnits) {
    /** No plate is this hot in °C or °F, or colder than this in kelvin, in a plant's laboratory. */
    private static final double KELVIN_FROM = 200;
    /** Other words in a header's brackets are only a part of its name. */
    private static final Pattern LIKE_A_UNIT = Pattern.compile("[/°²^·]");

    private static final Map<Dimension, List<String>> USUAL_UNITS = Map.of(
            Dimension.LENGTH, List.of("mm", "in"),
            Dimension.MASS, List.of("g", "g"),
            Dimension.DENSITY, List.of("kg/m3", "lb/ft3"),
            Dimension.PRESSURE, List.of("kPa", "psi"),
            Dimension.FORCE, List.of("N", "lbf"),
            Dimension.TEMPERATURE, List.of("C", "F"),
            Dimension.HEAT_FLUX, List.of("W/m2", "Btu/hft2"));

    /**
     * Empty for an instrument's own export, whose columns need no choosing.
     *
     * @param known by header, the roles that the format's reader found; empty if it could not read the file
     * @throws BadInputException if the file has no table
     */
    public List<ProposedColumn> propose(TextFile file, TableOptions options, Map<String, String> known) {
        if (WinThermExport.recognises(file.withEncoding(options.encoding()))) {
            return List.of();
        }
        List<ColumnSample> columns = ColumnSample.of(open(file, options));
        Map<ColumnSample, String> guessed =
                !known.isEmpty() ? Map.of() : isLog() ? LogRoleGuesser.guess(columns) : byWords(columns);
        return columns.stream()
                .map(column -> propose(
                        column,
                        known.getOrDefault(column.column().header(), guessed.get(column)),
                        known.isEmpty(),
                        options))
                .toList();
    }

    /** The mark by which remembered columns know a log of this layout. */
    public String layout(TextFile file, TableOptions options) {
        return LogMappings.layoutOf(open(file, options));
    }

    private ProposedColumn propose(ColumnSample sample, @Nullable String role, boolean guessed, TableOptions options) {
        TableColumn column = sample.column();
        Optional<Dimension> dimension = roles.stream()
                .filter(each -> each.id().equals(role) && sample.isNumeric())
                .flatMap(each -> Stream.ofNullable(each.dimension()))
                .findFirst();
        Optional<String> stated = dimension
                .flatMap(kind -> Stream.of(role == null ? null : options.units().get(role), column.unit())
                        .filter(Objects::nonNull)
                        .flatMap(text -> kind.findUnit(text).stream())
                        .findFirst())
                .map(Unit::symbol);
        String unitInFile = Optional.ofNullable(column.unit())
                .filter(text -> Dimension.isUnit(text)
                        || !column.header().contains(text)
                        || LIKE_A_UNIT.matcher(text).find())
                .orElse(null);
        // A reader that needed no unit has its own default, as seconds for a time.
        boolean guessesUnit = dimension.isPresent() && stated.isEmpty() && guessed && unitInFile == null;
        return new ProposedColumn(
                column.header(),
                sample.firstTexts(),
                role,
                guessesUnit ? guessUnit(sample, dimension.get()) : stated.orElse(null),
                unitInFile,
                guessed && role != null && !column.isOneOf(Set.of(NameMatcher.normalize(role))),
                guessesUnit,
                sample.settled() < 0);
    }

    private String guessUnit(ColumnSample column, Dimension dimension) {
        double size = Math.abs(column.settled());
        HeaderWords words = new HeaderWords(column.column().header());
        if (dimension == Dimension.TEMPERATURE && size > KELVIN_FROM) {
            return "K";
        } else if (dimension == Dimension.VOLTAGE) {
            return size < 0.1 ? "V" : size < 100 ? "mV" : "uV";
        } else if (dimension == Dimension.CONDUCTIVITY) {
            return size > 1 ? "mW/mK" : size > 0.08 && usUnits ? "Btu in/h ft2 F" : "W/mK";
        } else if (dimension == Dimension.TIME
                && Stream.of("min", "minuten", "minutes", "minutos").anyMatch(words::has)) {
            return "min";
        }
        List<String> usual = USUAL_UNITS.get(dimension);
        return usual != null ? usual.get(usUnits ? 1 : 0) : dimension.symbols().split(", ", -1)[0];
    }

    /** A role's own name comes first. Then come times, quantities and labels. */
    private Map<ColumnSample, String> byWords(List<ColumnSample> columns) {
        Map<ColumnSample, String> found = new HashMap<>();
        List<BiPredicate<ColumnSample, ColumnRole>> tests = List.of(
                (column, role) -> column.column().isOneOf(Set.of(NameMatcher.normalize(role.id()))),
                (column, role) -> role.id().equals("time")
                        && (column.holdsClockTimes()
                                || (column.holdsDates()
                                        && column.firstTexts().get(0).contains(":"))),
                (column, role) -> role.dimension() != null && column.isNumeric() && means(column, role),
                (column, role) -> role.dimension() == null && means(column, role));
        for (BiPredicate<ColumnSample, ColumnRole> test : tests) {
            for (ColumnRole role : roles) {
                columns.stream()
                        .filter(column -> !found.containsKey(column)
                                && !found.containsValue(role.id())
                                && test.test(column, role))
                        .findFirst()
                        .ifPresent(column -> found.put(column, role.id()));
            }
        }
        return found;
    }

    private static boolean means(ColumnSample column, ColumnRole role) {
        HeaderWords words = new HeaderWords(column.column().name());
        return role.id().startsWith("t_")
                ? words.mean("temperature") && words.mean(role.id().substring(2))
                : words.mean(role.id());
    }

    private TableReader open(TextFile file, TableOptions options) {
        try {
            return find(file, options);
        } catch (UnclearDecimalMarkException askedByThePreview) {
            return find(file, options.withDecimal(DecimalMark.POINT));
        }
    }

    /** A list of panels has no row of numbers by which its header could be found. */
    private TableReader find(TextFile file, TableOptions options) {
        if (isLog()) {
            return new TableReader(file, options);
        }
        try {
            return TableReader.ofFields(
                    file,
                    options,
                    column -> roles.stream()
                            .anyMatch(role -> column.isOneOf(Set.of(NameMatcher.normalize(role.id())))
                                    || new HeaderWords(column.name()).mean(role.id())));
        } catch (BadInputException noKnownWord) {
            try {
                return new TableReader(file, options);
            } catch (BadInputException noNumbers) {
                return TableReader.ofFields(file, options, column -> true);
            }
        }
    }

    private boolean isLog() {
        return roles.equals(ChannelRoles.OF_COLUMNS);
    }
}
