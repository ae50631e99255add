package dev.foamline.connectors.table;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.Names;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.text.Timestamp;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Field;
import dev.foamline.physics.units.Unit;
import dev.foamline.schemas.topics.Ids;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A plain table, read row by row. */
public final class Table {
    private final TextFile file;
    private final TableOptions options;
    private final TableHead head;
    private final DecimalMark decimal;
    private final Layout layout;
    private final Rows rows;
    private long notes;

    /** A column with the unit of its numbers. */
    public record Quantities(Column column, Unit unit) {}

    /**
     * Finds the table in a file.
     *
     * @throws BadInput if there is none, or its numbers are ambiguous
     */
    public Table(TextFile file, TableOptions options) {
        this(file.sheet(options.sheet()), options, TableHead::find);
    }

    /** For a table that may be mostly text. Its header is known by having one of {@code names}, or a column that the user chose. */
    public static Table ofRecords(TextFile file, TableOptions options, List<String> names) {
        List<String> all = Stream.concat(names.stream(), options.columns().values().stream())
                .toList();
        return new Table(
                file.sheet(options.sheet()), options, text -> TableHead.named(text, column -> isNamed(column, all)));
    }

    private Table(TextFile file, TableOptions options, Function<TextFile, TableHead> plain) {
        this.file = file;
        this.options = options;
        this.layout = Layout.of(file, plain);
        this.head = layout.head();
        this.rows = layout.rows().get();
        DecimalMark stated = options.decimal() != null ? options.decimal() : layout.decimal();
        this.decimal = stated != null ? stated : DecimalSurvey.of(file, head, preview(layout));
    }

    public TextFile file() {
        return file;
    }

    /** One of table, xlsx, lvm, toa5, benchlink and graphtec. */
    public String format() {
        return layout.format();
    }

    public List<Column> columns() {
        return head.columns();
    }

    /** The {@code name: value} entries above the header. */
    public Map<String, String> preamble() {
        return head.preamble();
    }

    /** How many rows without numbers have been passed over, such as comments and repeated headers. */
    public long notes() {
        return notes;
    }

    public long position() {
        return rows.position();
    }

    /**
     * The next row of data, or null if there is none yet.
     *
     * @throws BadInput for a row that does not fit the header. The next call goes on after it.
     */
    public @Nullable Row next() {
        for (Row row; (row = rows.next()) != null; ) {
            if (row.line() < head.firstDataLine()) {
                continue;
            }
            if (isNote(row, head)) {
                notes++;
                continue;
            }
            for (int i = columns().size(); i < row.cells().size(); i++) {
                if (!row.cell(i).isEmpty()) {
                    throw problem(
                            row,
                            "the row has " + row.cells().size() + " cells, but the header has "
                                    + columns().size()
                                    + (head.delimiter() == ','
                                            ? "; numbers with decimal commas need quotes, or semicolons between them"
                                            : ""));
                }
            }
            return row;
        }
        return null;
    }

    /** The cell's number as written, or NaN if it is missing. */
    public double number(Row row, Column column) {
        return tryNumber(row.text(column))
                .orElseThrow(() -> problem(
                        row, BadInput.quote(row.text(column)) + " in column " + column.name() + " is not a number"));
    }

    /** The cell in SI, or NaN if it is missing. */
    public double si(Row row, Quantities column) {
        return column.unit().toSi(number(row, column.column()));
    }

    /** As {@link #si}, for a cell that must have a value. */
    public double required(Row row, Quantities column) {
        double value = si(row, column);
        if (Double.isNaN(value)) {
            throw problem(row, "column " + column.column().name() + " has no value");
        }
        return value;
    }

    public OptionalDouble tryNumber(String cell) {
        return decimal.parse(cell);
    }

    /** Refuses a {@code --column} or {@code --unit} for any other role. */
    public void expectRoles(Collection<String> roles) {
        Stream.concat(options.columns().keySet().stream(), options.units().keySet().stream())
                .filter(role -> !roles.contains(role))
                .findFirst()
                .ifPresent(role -> {
                    throw new BadInput("--column, --unit: there is no role " + BadInput.quote(role) + "; "
                            + Names.suggest(role, roles));
                });
    }

    /** The column that the user gave for the role, or else the one named after it or an alias. */
    public Optional<Column> find(String role, String... aliases) {
        String chosen = options.columns().get(role);
        List<Column> found;
        if (chosen != null) {
            found = matching(column -> column.header().equalsIgnoreCase(chosen.strip()));
            if (found.isEmpty()) {
                found = matching(column -> isNamed(column, List.of(chosen)));
            }
            if (found.isEmpty()) {
                throw headerProblem(
                        "there is no column " + BadInput.quote(chosen) + "; " + Names.suggest(chosen, headers()));
            }
        } else {
            List<String> names =
                    Stream.concat(Stream.of(role), Arrays.stream(aliases)).toList();
            found = matching(column ->
                    isNamed(column, names) && !isNamed(column, options.columns().values()));
        }
        if (found.size() > 1) {
            throw headerProblem("both " + BadInput.quote(found.get(0).header()) + " and "
                    + BadInput.quote(found.get(1).header()) + " could be " + role
                    + "; give the columns different names, or choose with --column " + role + "=HEADER");
        }
        return found.stream().findFirst();
    }

    /** The column of a field that is a number, with its unit. Its own name comes before its aliases. */
    public Optional<Quantities> find(Field field) {
        Dimension dimension = requireNonNull(field.dimension());
        return column(field)
                .map(column -> dimension == Dimension.COUNT
                        ? new Quantities(column, new Unit("", 1, 0))
                        : quantities(field.role(), column, dimension));
    }

    public Optional<Column> column(Field field) {
        return find(field.role()).or(() -> find(field.role(), field.aliases().toArray(String[]::new)));
    }

    /** As {@link #si}, and within the field's range. */
    public double checked(Row row, Field field, Quantities column) {
        try {
            return field.check(si(row, column));
        } catch (IllegalArgumentException e) {
            throw problem(row, String.valueOf(e.getMessage()));
        }
    }

    public Column require(String role, String... aliases) {
        return find(role, aliases).orElseThrow(() -> missing(role));
    }

    /** A cell that names something, or nothing if it is blank. */
    public Optional<String> id(Row row, Optional<Column> column) {
        try {
            return column.filter(present -> !row.text(present).isEmpty())
                    .map(present -> Ids.check(present.name(), row.text(present)));
        } catch (IllegalArgumentException e) {
            throw problem(row, String.valueOf(e.getMessage()));
        }
    }

    /** The column with its unit, from the user or else from the header. */
    public Quantities quantities(String role, Column column, Dimension dimension) {
        String flag = "--unit " + role + "=UNIT (" + dimension.symbols() + ")";
        String unit = unitText(role, column)
                .orElseThrow(() -> headerProblem(
                        "column " + BadInput.quote(column.header()) + " has no unit; give it with " + flag));
        return new Quantities(
                column,
                dimension
                        .findUnit(unit)
                        .orElseThrow(() -> headerProblem(
                                BadInput.quote(unit) + " is not a unit for " + role + "; give one with " + flag)));
    }

    public BadInput missing(String role) {
        return headerProblem("no column is " + role + "; name it with --column " + role + "=HEADER (headers: "
                + headers().stream().limit(20).map(BadInput::quote).collect(Collectors.joining(", ")) + ")");
    }

    public BadInput headerProblem(String cause) {
        return problem(head.header(), cause);
    }

    public BadInput problem(Row row, String cause) {
        return file.problem(row.line(), cause);
    }

    public Optional<String> unitText(String role, Column column) {
        return Optional.ofNullable(options.units().get(role)).or(() -> Optional.ofNullable(column.unit()));
    }

    boolean isGrowing() {
        return file.isGrowing();
    }

    /** When the file's header says that its rows begin. */
    Optional<Timestamp> origin() {
        return Optional.ofNullable(layout.origin());
    }

    TableOptions options() {
        return options;
    }

    /** The data rows again from the first, for questions that only later rows may answer. */
    Supplier<@Nullable Row> preview() {
        return preview(layout);
    }

    private static Supplier<@Nullable Row> preview(Layout layout) {
        TableHead head = layout.head();
        Rows reader = layout.rows().get();
        return () -> {
            try {
                Row row;
                do {
                    row = reader.next();
                } while (row != null && (row.line() < head.firstDataLine() || isNote(row, head)));
                return row;
            } catch (BadInput reportedWhenTheRowIsRead) {
                return null;
            }
        };
    }

    private static boolean isNote(Row row, TableHead head) {
        String first = row.cell(0);
        if (row.moment() != null) {
            return false;
        }
        if (head.mayBeText()) {
            return (first.startsWith("#") && row.filled() == 1)
                    || row.cells().equals(head.header().cells());
        }
        if (first.startsWith("#") && !DecimalMark.isMissing(first)) {
            return true;
        }
        // Most rows begin with a number, and need no closer look.
        boolean beginsWithDigit = !first.isEmpty() && Character.isDigit(first.charAt(0));
        return !beginsWithDigit && !row.isData();
    }

    private List<String> headers() {
        return columns().stream()
                .map(Column::header)
                .filter(header -> !header.isEmpty())
                .toList();
    }

    private List<Column> matching(Predicate<Column> test) {
        return columns().stream().filter(test).toList();
    }

    private static boolean isNamed(Column column, Collection<String> names) {
        return names.stream()
                .map(Names::plain)
                .anyMatch(name -> column.names().map(Names::plain).anyMatch(name::equals));
    }
}
