package dev.foamline.connectors.records;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.specimen.FileHeader;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.trust.Doubts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plain measured values: one a row under {@code property} and {@code value}, or with a column for each property. */
public final class ValueTable {
    private static final SettingSpec<String> PROPERTY =
            SettingSpec.text("property", "ID", "The property that the column value holds.");
    private static final SettingSpec<Double> TEMPERATURE = SettingSpec.quantity(
            "temperature",
            Dimension.TEMPERATURE,
            1,
            2000,
            "The mean temperature of the tests, for a limit that names one.");
    private static final SettingSpec<Purpose> PURPOSE = SettingSpec.of(
            "purpose",
            "PURPOSE",
            "qc, or check-standard for the instrument's own chart. Default: qc.",
            value -> value.choice(EnumSet.of(Purpose.QC, Purpose.CHECK_STANDARD)));
    private static final SettingSpec<String> SPECIMEN =
            SettingSpec.id("specimen", "Which check standard was measured. Each has its own chart.");

    static final List<SettingSpec<?>> SETTINGS = SettingSpec.concat(
            List.of(SettingSpec.id("panel", "The panel, for every row.")),
            IdColumn.PRODUCTION_SETTINGS,
            List.of(IdColumn.INSTRUMENT_SETTING, PROPERTY, TEMPERATURE, PURPOSE, SPECIMEN),
            TableOptions.SETTINGS);

    private static final List<String> LABELS = List.of("panel", "line", "product", "lot", "instrument");
    static final List<String> ROLES = Stream.concat(
                    LABELS.stream(), Stream.of("time", "temperature", "property", "value", "unit", "uncertainty"))
            .toList();
    private static final int MAX_VALUES = 200_000;
    private static final int MAX_PROPERTIES = 20;
    private static final int MAX_CELLS_NAMED = 10;
    private static final int ROWS_PER_PART = 100;

    /** A row with several values numbers them line × 100 + column. */
    private static final int ROW_NUMBERS_PER_LINE = 100;

    private final TextFile file;
    private final Setting settings;
    private final TableReader table;
    private final Map<String, IdColumn> labels = new HashMap<>();
    private final Optional<TimeColumn> times;
    private final Optional<TableReader.Quantities> temperatures;
    private final Optional<TableColumn> single;
    private final Optional<TableColumn> names;
    private final Optional<TableColumn> units;
    private final Optional<TableColumn> uncertainties;
    private final Map<String, TableColumn> wide = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private int unreadable;

    /** A column that is named after one of the {@code limited} properties is read even if it has no unit. */
    public ValueTable(TextFile file, Setting settings, Set<String> limited) {
        this.file = file;
        this.settings = settings;
        TableOptions options = TableOptions.from(settings);
        table = TableReader.ofRecords(
                file,
                options,
                Stream.concat(IdColumn.PANEL.stream(), Stream.of("value")).toList());
        LABELS.forEach(role -> labels.put(role, IdColumn.of(table, settings, role)));
        times = TimeColumn.of(table, "measured", "measured at", "tested", "tested at");
        temperatures = table.find("temperature", "mean temperature", "t_mean")
                .map(column -> table.quantities("temperature", column, Dimension.TEMPERATURE));
        single = table.find("value");
        names = table.find("property");
        units = table.find("unit", "units");
        uncertainties = table.find("uncertainty");
        if (single.isEmpty()) {
            findProperties(options, limited);
        } else if (names.isEmpty() && PROPERTY.read(settings).isEmpty()) {
            throw table.headerProblem("nothing says what the values are; add a column property, or give --property");
        }
        table.expectRoles(Stream.of(ROLES, wide.keySet(), Property.builtIn(), limited)
                .flatMap(Collection::stream)
                .distinct()
                .toList());
    }

    /** The source of one part. The first part's is that of the whole. */
    public static String part(String source, int number) {
        return number == 1 ? source : source + "." + number;
    }

    /**
     * The whole table, in parts that each fit in an event.
     *
     * @throws BadInputException for the first row that cannot be used
     */
    public List<MeasurementEvent> read(Instant now) {
        Purpose purpose = PURPOSE.read(settings).orElse(Purpose.QC);
        IdColumn subject = label(purpose == Purpose.QC ? "panel" : "instrument").required();
        List<List<Measurement>> parts = new ArrayList<>();
        int rows = 0;
        int values = 0;
        int blank = 0;
        for (TableRow row; (row = table.next()) != null; rows++) {
            if (rows % ROWS_PER_PART == 0) {
                parts.add(new ArrayList<>());
            }
            List<Measurement> found = IdColumn.isSummary(row, times) ? List.of() : measurements(row);
            if (found.isEmpty()) {
                blank++;
            } else {
                subject.requireIn(row);
            }
            parts.get(parts.size() - 1).addAll(found);
            values += found.size();
            if (values + blank > MAX_VALUES) {
                throw table.problem(row, "a table may have at most " + MAX_VALUES + " values; split it");
            }
        }
        if (values == 0) {
            throw file.problem("no row has a measured value");
        }
        warnings.addAll(table.warnings());
        if (unreadable > MAX_CELLS_NAMED) {
            warnings.add("further cells that could not be read: " + (unreadable - MAX_CELLS_NAMED));
        }
        if (blank > 0) {
            warnings.add("rows passed over because they are summaries or have no value: " + blank);
        }
        String source = "measurements-" + file.hash().substring(0, 16);
        TestDetails test = TestDetails.newBuilder()
                .setPurpose(purpose)
                .setSpecimen(SPECIMEN.read(settings).orElse(null))
                .build();
        boolean simulated = new FileHeader(file, table.preamble()).simulated();
        return IntStream.range(0, parts.size())
                .mapToObj(i -> new MeasurementEvent(part(source, i + 1), now, simulated, test, parts.get(i), List.of()))
                .toList();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The line of the file that a measurement came from. */
    public int lineOf(int row) {
        return single.isPresent() ? row : row / ROW_NUMBERS_PER_LINE;
    }

    private void findProperties(TableOptions options, Set<String> limited) {
        options.columns().keySet().stream()
                .filter(role -> !ROLES.contains(role))
                .forEach(role -> wide.put(Property.idOf(role), table.require(role)));
        List<TableColumn> taken = Stream.of(
                        labels.values().stream().flatMap(label -> label.column().stream()),
                        times.stream().flatMap(time -> time.columns().stream()),
                        temperatures.stream().map(TableReader.Quantities::column),
                        uncertainties.stream(),
                        units.stream(),
                        wide.values().stream())
                .flatMap(Function.identity())
                .toList();
        for (TableColumn column : table.columns()) {
            String id = Property.idOf(column.name());
            if (id.isEmpty() || taken.contains(column)) {
                continue;
            }
            if (!Property.builtIn().contains(id)
                    && !limited.contains(id)
                    && table.unitText(id, column).isEmpty()) {
                warnings.add("column " + BadInputException.quote(column.header())
                        + " was passed over: it has no unit, and no limit");
            } else if (wide.put(id, column) != null) {
                throw table.headerProblem("two columns are " + id + "; give each value a row of its own");
            }
        }
        if (wide.isEmpty()) {
            throw table.headerProblem(
                    "no column is a property with its unit, such as \"density [kg/m3]\", and none is value");
        }
        if (wide.size() > MAX_PROPERTIES
                || wide.values().stream().anyMatch(column -> column.index() >= ROW_NUMBERS_PER_LINE - 1)) {
            throw table.headerProblem(
                    "a table may have at most " + MAX_PROPERTIES + " properties, within its first 99 columns");
        }
        if (uncertainties.isPresent() && wide.size() > 1) {
            throw table.headerProblem(
                    "the uncertainty could belong to any of the properties; give each value a row of its own");
        }
    }

    private List<Measurement> measurements(TableRow row) {
        List<Measurement> found = new ArrayList<>();
        single.ifPresent(column -> {
            String id = Property.idOf(PROPERTY.read(settings).orElseGet(() -> row.text(names.orElseThrow())));
            value(row, column, id).ifPresent(value -> found.add(measurement(row.line(), value)));
        });
        wide.forEach((id, column) -> value(row, column, id)
                .ifPresent(value ->
                        found.add(measurement(row.line() * ROW_NUMBERS_PER_LINE + column.index() + 1, value))));
        return found;
    }

    private static Measurement measurement(long number, PropertyValue value) {
        return Measurement.newBuilder()
                .setRow(Math.toIntExact(number))
                .setPlain(value)
                .build();
    }

    private Optional<PropertyValue> value(TableRow row, TableColumn column, String id) {
        double number = table.number(row, column);
        String cell = row.text(column);
        if (Double.isNaN(number) && !DecimalMark.isUnreadable(cell)) {
            return Optional.empty();
        }
        String role = single.isPresent() ? "value" : id;
        String unit = units.map(row::text)
                .filter(text -> !text.isEmpty())
                .or(() -> table.unitText(role, column))
                .or(() -> table.unitText(id, column))
                .orElse("");
        try {
            Property property = Property.of(id, unit.isEmpty() ? null : unit);
            if (unit.isEmpty() && property.isBuiltIn() && !Double.isNaN(number)) {
                throw table.problem(
                        row,
                        property.label() + " has no unit; give it with --unit " + role + "=UNIT, such as "
                                + property.unit().symbol());
            }
            requireOneUnit(row, column, property, unit);
            PropertyValue.Builder read =
                    Double.isNaN(number) ? unreadable(row, column, id) : readable(row, property, number, unit);
            return Optional.of(read.setUnit(property.ownUnit())
                    .setTemperature(temperature(row))
                    .setMeasuredAt(times.map(time -> time.instant(row)).orElse(null))
                    .setPanel(label("panel").in(row))
                    .setLine(label("line").in(row))
                    .setProduct(label("product").in(row))
                    .setLot(label("lot").in(row))
                    .setInstrument(label("instrument").in(row))
                    .build());
        } catch (IllegalArgumentException e) {
            throw table.problem(row, String.valueOf(e.getMessage()));
        }
    }

    private void requireOneUnit(TableRow row, TableColumn column, Property property, String unit) {
        String inHeader = column.unit();
        if (inHeader != null
                && !inHeader.equals(unit)
                && single.isEmpty()
                && units.map(row::text).filter(unit::equals).isPresent()
                && property.parse("1 " + inHeader) != property.parse("1 " + unit)) {
            throw table.problem(
                    row,
                    "the row's unit is " + BadInputException.quote(unit) + ", but its column is "
                            + BadInputException.quote(column.header()) + "; remove the one that is wrong");
        }
    }

    private PropertyValue.Builder readable(TableRow row, Property property, double number, String unit) {
        // From text, as limits are, so that a value on a limit is exactly on it.
        double value = property.parse(number + " " + unit);
        return PropertyValue.newBuilder()
                .setProperty(property.id())
                .setValue(value)
                .setUncertainty(uncertainty(row, property, unit, value));
    }

    private PropertyValue.Builder unreadable(TableRow row, TableColumn column, String property) {
        String reason = BadInputException.quote(row.text(column)) + " in column " + column.name() + " of "
                + file.baseName() + ":" + row.line() + " is not a value";
        if (++unreadable <= MAX_CELLS_NAMED) {
            warnings.add(reason
                    + Optional.ofNullable(label("panel").in(row))
                            .map(panel -> ", so panel " + panel + " waits")
                            .orElse(""));
        }
        return Doubts.unreadable(property, reason);
    }

    private @Nullable Double uncertainty(TableRow row, Property property, String valueUnit, double value) {
        return uncertainties
                .filter(column -> !Double.isNaN(table.number(row, column)))
                .map(column -> {
                    String unit = table.unitText("uncertainty", column).orElse(valueUnit);
                    double number = table.number(row, column);
                    return unit.equals("%") && property.dimension() != Dimension.FRACTION
                            ? Math.abs(value) * number / 100
                            : property.parseDifference(number + " " + unit);
                })
                .orElse(null);
    }

    private @Nullable Double temperature(TableRow row) {
        return TEMPERATURE
                .read(settings)
                .or(() -> temperatures.map(column -> table.si(row, column)).filter(kelvin -> !kelvin.isNaN()))
                .orElse(null);
    }

    private IdColumn label(String role) {
        return requireNonNull(labels.get(role));
    }
}
