package dev.foamline.connectors.table;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.text.WrittenTimestamp;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Field;
import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.topics.Ids;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table row by row, from a text file, a workbook or a logger's export.
 *
 * <p>A caller first looks up its columns by role with {@link #find} or {@link #require}. A role is what a column means to
 * the caller, such as {@code t_hot}; the user may map it to any header with {@code --column}. The caller then takes rows from
 * {@link #next}, and reads their cells with {@link #number} or {@link #si}. Each column that is found or read is recorded in
 * the file's notes, which tell the user what was used.
 */
public final class TableReader {
    private static final int MAX_WARNINGS = 10;

    private final TextFile file;
    private final TableOptions options;
    private final TableHeader header;
    private final DecimalMark decimal;
    private final TableLayout layout;
    private final DataRows rows;
    private final ColumnLookup columnLookup;
    private final List<String> warnings = new ArrayList<>();
    private long unlistedWarnings;

    /** A column with the unit of its numbers. */
    public record Quantities(TableColumn column, Unit unit) {}

    /**
     * Finds the table in a file.
     *
     * @throws BadInputException if there is none, or its numbers are ambiguous
     */
    public TableReader(TextFile file, TableOptions options) {
        this(options.textOf(file), options, text -> TableLayout.of(text, HeaderSearch::find));
    }

    /** For a table that may be mostly text. Its header is known by having one of {@code names}, or a column that the user chose. */
    public static TableReader ofRecords(TextFile file, TableOptions options, List<String> names) {
        Predicate<TableColumn> key = named(names).or(named(options.columns().values()));
        return new TableReader(
                options.textOf(file), options, text -> TableLayout.of(text, plain -> HeaderSearch.named(plain, key)));
    }

    /** As {@link #ofRecords}, for a laboratory's table, which may also have a field in each row and a specimen in each column. */
    public static TableReader ofFields(TextFile file, TableOptions options, Predicate<TableColumn> isField) {
        Predicate<TableColumn> key = isField.or(named(options.columns().values()));
        return new TableReader(
                options.textOf(file),
                options,
                text -> TransposedTable.layout(text, key)
                        .orElseGet(() -> TableLayout.of(text, plain -> HeaderSearch.named(plain, key))));
    }

    /** Whether a column has one of the names, however it is spelt. */
    public static Predicate<TableColumn> named(Collection<String> names) {
        Set<String> plain = names.stream().map(NameMatcher::normalize).collect(Collectors.toSet());
        return column -> column.isOneOf(plain);
    }

    private TableReader(TextFile file, TableOptions options, Function<TextFile, TableLayout> findLayout) {
        this.file = file;
        this.options = options;
        HeaderSearch.refuseTooManyColumns(file);
        this.layout = findLayout.apply(file);
        this.header = layout.head();
        this.columnLookup = new ColumnLookup(file, header, options.columns());
        this.rows = new DataRows(file, layout, this::warn);
        file.notes().columns(header.columns().stream().map(TableColumn::header).toList());
        DecimalMark statedMark = options.decimal() != null ? options.decimal() : layout.decimal();
        this.decimal = statedMark != null ? statedMark : DecimalMarkDetector.of(file, header, preview());
    }

    public TextFile file() {
        return file;
    }

    /** One of table, xlsx, fields-in-rows, lvm, toa5, benchlink and graphtec. */
    public String format() {
        return layout.format();
    }

    public List<TableColumn> columns() {
        return header.columns();
    }

    /** The {@code name: value} entries above the header. */
    public Map<String, String> preamble() {
        return header.preamble();
    }

    /** How many rows without numbers have been passed over, such as comments and repeated headers. */
    public long skippedRows() {
        return rows.skippedRows();
    }

    /** How many bytes of the text have been read. */
    public long position() {
        return rows.source().position();
    }

    /** For a growing file that has stopped growing. Throws BadInputException if it ends in rows that could not be read. */
    public void requireNothingLeft() {
        rows.source().requireNothingLeft();
    }

    /** The specimen's number above the latest row, in a file that has a numbered header for each specimen. */
    public Optional<String> specimenNumber() {
        return Optional.ofNullable(rows.specimenNumber());
    }

    /** The rows and cells that have been left out so far, though they may have been meant as data. */
    public List<String> warnings() {
        return unlistedWarnings == 0
                ? List.copyOf(warnings)
                : Stream.concat(warnings.stream(), Stream.of(unlistedWarnings + " more rows or cells were left out"))
                        .toList();
    }

    /** Tells the user that a column was used. {@link #find} does this itself for the columns that it returns. */
    public void markUsed(String role, TableColumn column) {
        file.notes().used(column.index(), role);
    }

    /** Tells the user that a column was not used, though {@link #find} returned it. */
    public void markUnused(TableColumn column) {
        file.notes().notUsed(column.index());
    }

    /**
     * The next row of data, or null if there is none yet.
     *
     * @throws BadInputException for a row that does not fit the header. The next call goes on after it.
     */
    public @Nullable TableRow next() {
        return rows.next();
    }

    /** The cell's number as written, or NaN if it is missing. */
    public double number(TableRow row, TableColumn column) {
        markUsed(column.name(), column);
        return tryNumber(row.text(column))
                .orElseThrow(() -> problem(row, describeCell(row, column) + " is not a number"));
    }

    /** Refuses a cell such as OVER, for a result that could pass a panel if the cell were left out. */
    public void requireReadable(TableRow row, TableColumn column) {
        if (DecimalMark.isUnreadable(row.text(column))) {
            throw problem(
                    row,
                    describeCell(row, column)
                            + " is not a measured value, and may hide a failure; correct it, or empty the cell to leave it out");
        }
    }

    /** Names a cell such as OVER among the {@link #warnings}. */
    public void warnIfUnreadable(TableRow row, TableColumn column) {
        if (DecimalMark.isUnreadable(row.text(column))) {
            warn(describePlace(row) + ": " + describeCell(row, column) + " is not a measured value, and was left out");
        }
    }

    /** The cell in SI, or NaN if it is missing. */
    public double si(TableRow row, Quantities column) {
        return column.unit().toSi(number(row, column.column()));
    }

    /** As {@link #si}, for a cell that must have a value. */
    public double required(TableRow row, Quantities column) {
        double value = si(row, column);
        if (Double.isNaN(value)) {
            throw problem(
                    row,
                    DecimalMark.isUnreadable(row.text(column.column()))
                            ? describeCell(row, column.column()) + " is not a measured value"
                            : "column " + column.column().name() + " has no value");
        }
        return value;
    }

    /** The number by this table's decimal mark, NaN if the cell marks a missing value, or empty for other text. */
    public OptionalDouble tryNumber(String cell) {
        return decimal.parse(cell);
    }

    /** Refuses a {@code --column} or {@code --unit} whose role is not one of {@code roles}. */
    public void expectRoles(Collection<String> roles) {
        Stream.concat(options.columns().keySet().stream(), options.units().keySet().stream())
                .filter(role -> !roles.contains(role) && !(role.equals("date") && roles.contains("time")))
                .findFirst()
                .ifPresent(role -> {
                    throw new BadInputException("--column, --unit: there is no role " + BadInputException.quote(role)
                            + "; " + NameMatcher.suggest(role, roles));
                });
    }

    /** The column that the user gave for the role, or else the one named after it or an alias. */
    public Optional<TableColumn> find(String role, String... aliases) {
        Optional<TableColumn> found = columnLookup.find(role, List.of(aliases));
        found.ifPresent(column -> markUsed(role, column));
        return found;
    }

    /** The column of a field that is a number, with its unit. Its own name comes before its aliases. */
    public Optional<Quantities> find(Field field) {
        Dimension dimension = requireNonNull(field.dimension());
        return column(field)
                .map(column -> dimension == Dimension.COUNT
                        ? new Quantities(column, new Unit("", 1, 0))
                        : quantities(field.role(), column, dimension));
    }

    /** The column with the field's own name, or else with one of its aliases. */
    public Optional<TableColumn> column(Field field) {
        return find(field.role()).or(() -> find(field.role(), field.aliases().toArray(String[]::new)));
    }

    /** The cell in SI, or NaN if it is missing. A value outside the field's range is refused. */
    public double checked(TableRow row, Field field, Quantities column) {
        try {
            return field.check(si(row, column));
        } catch (IllegalArgumentException e) {
            throw problem(row, String.valueOf(e.getMessage()));
        }
    }

    public TableColumn require(String role, String... aliases) {
        return find(role, aliases).orElseThrow(() -> missing(role));
    }

    /** The cell as a checked id, such as a panel's. It is empty if the cell is blank or there is no such column. */
    public Optional<String> id(TableRow row, Optional<TableColumn> column) {
        try {
            return column.filter(present -> !row.text(present).isEmpty())
                    .map(present -> Ids.check(present.name(), row.text(present)));
        } catch (IllegalArgumentException e) {
            throw problem(row, String.valueOf(e.getMessage()));
        }
    }

    /** The column with its unit, from the user or else from the header. */
    public Quantities quantities(String role, TableColumn column, Dimension dimension) {
        String flag = "--unit " + role + "=UNIT (" + dimension.symbols() + ")";
        String unit = unitText(role, column)
                .orElseThrow(() -> headerProblem(
                        "column " + BadInputException.quote(column.header()) + " has no unit; give it with " + flag));
        return new Quantities(
                column,
                dimension
                        .findUnit(unit)
                        .orElseThrow(() -> headerProblem(BadInputException.quote(unit) + " is not a unit for " + role
                                + "; give one with " + flag)));
    }

    /** The refusal for a role that no column has. It lists the headers. */
    public BadInputException missing(String role) {
        return columnLookup.missing(role);
    }

    /** The first few headers in quotes, for a message. */
    public String listedHeaders() {
        return columnLookup.listed();
    }

    /** The end of a message about a name that no column has. */
    public String suggestHeader(String given) {
        return columnLookup.suggest(given);
    }

    /** A refusal that names the header's line. */
    public BadInputException headerProblem(String cause) {
        return columnLookup.problem(cause);
    }

    /** A refusal that names the row's line, or its column in a table with a field in each row. */
    public BadInputException problem(TableRow row, String cause) {
        return isTransposed() ? file.problem(describePlace(row) + ": " + cause) : file.problem(row.line(), cause);
    }

    /** The unit that the user gave for the role, or else the one in the column's header. */
    public Optional<String> unitText(String role, TableColumn column) {
        return Optional.ofNullable(options.units().get(role)).or(() -> Optional.ofNullable(column.unit()));
    }

    boolean isGrowing() {
        return file.isGrowing();
    }

    /** When the file's header says that its rows begin. */
    Optional<WrittenTimestamp> origin() {
        return Optional.ofNullable(layout.origin());
    }

    public TableOptions options() {
        return options;
    }

    /** A second pass over the data rows, for looking ahead, as for the decimal mark. It gives null at the end, or at a row that cannot be read. */
    public Supplier<@Nullable TableRow> preview() {
        DataRows again = new DataRows(file, layout, warning -> {});
        return () -> {
            try {
                TableRow row;
                do {
                    row = again.nextUnchecked();
                } while (row != null
                        && !header.mayBeText()
                        && row.moment() == null
                        && row.hasNoValue()
                        && row.hasUnreadable());
                return row;
            } catch (BadInputException reportedWhenTheRowIsRead) {
                return null;
            }
        };
    }

    private void warn(String warning) {
        if (warnings.size() < MAX_WARNINGS) {
            warnings.add(warning);
        } else {
            unlistedWarnings++;
        }
    }

    private boolean isTransposed() {
        return layout.format().equals(TransposedTable.FORMAT);
    }

    private String describePlace(TableRow row) {
        return (isTransposed() ? "column " : "line ") + row.line();
    }

    private String describeCell(TableRow row, TableColumn column) {
        return BadInputException.quote(row.text(column))
                + (isTransposed() ? " in row " : " in column ")
                + column.name();
    }
}
