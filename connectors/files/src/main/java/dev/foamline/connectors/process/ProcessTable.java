package dev.foamline.connectors.process;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table of a line's signals against time, as a historian exports it. A column of numbers is a signal, in its own unit. A column
 * of text names the lots of a material. It is read row by row, so its size costs no memory.
 */
public final class ProcessTable {
    /** The most signals and materials that one line may have. */
    public static final int MAX_COLUMNS = 200;

    static final List<ColumnRole> ROLES =
            List.of(ColumnRole.text("time", "Time"), ColumnRole.DATE, ColumnRole.text("line", "Line"));

    static final SettingSpec<String> LINE =
            SettingSpec.id("line", "The line. If the table has a column of lines, only its rows are read.");

    private static final SettingSpec<List<Setting>> MATERIAL = SettingSpec.of(
                    "material",
                    "COLUMN",
                    "A column of lots whose names are numbers. One whose header has the word lot or batch needs no flag.",
                    Setting::items)
            .withShape(SettingSpec.Shape.REPEATED);

    private static final SettingSpec<List<Setting>> IGNORE = SettingSpec.of(
                    "ignore", "COLUMN", "A column to leave out.", Setting::items)
            .withShape(SettingSpec.Shape.REPEATED);

    public static final List<SettingSpec<?>> SETTINGS =
            SettingSpec.concat(List.of(LINE, MATERIAL, IGNORE), TableOptions.SETTINGS);

    private static final List<String> TIME_NAMES =
            List.of("time", "timestamp", "date time", "date and time", "date", "elapsed", "elapsed time");

    /** Hears of the cells of one row. */
    public interface Listener {
        /** A row begins. {@code at} is in epoch milliseconds, or after the first row's if the table has no dates. */
        void row(TableRow row, long at);

        void reading(SignalColumn column, double value);

        void lot(SignalColumn column, String lot);
    }

    private final TableReader table;
    private final TimeColumn time;
    private final Optional<TableColumn> lineColumn;
    private final List<SignalColumn> columns = new ArrayList<>();
    private final boolean lineIsGiven;
    private @Nullable String line;
    private long rowsOfOtherLines;

    public ProcessTable(TextFile file, Setting settings) {
        this.table = TableReader.ofRecords(file, TableOptions.from(settings), TIME_NAMES);
        table.expectRoles(ColumnRole.ids(ROLES));
        this.time = TimeColumn.of(table).orElseThrow(() -> table.missing("time"));
        this.lineColumn = table.find("line", "line id", "line no", "line number");
        this.line = LINE.read(settings).orElse(null);
        this.lineIsGiven = line != null;
        List<TableColumn> materials = MATERIAL.read(settings).orElse(List.of()).stream()
                .map(this::column)
                .toList();
        List<TableColumn> ignored = IGNORE.read(settings).orElse(List.of()).stream()
                .map(this::column)
                .toList();
        for (TableColumn column : table.columns()) {
            if (!column.header().isEmpty()
                    && !time.columns().contains(column)
                    && !lineColumn.equals(Optional.of(column))
                    && !ignored.contains(column)
                    && !TableReader.named(TIME_NAMES).test(column)) {
                columns.add(new SignalColumn(table, column, nameOf(column), materials.contains(column)));
            }
        }
        if (columns.size() > MAX_COLUMNS) {
            throw table.headerProblem("there are " + columns.size() + " signals, and a line may have at most "
                    + MAX_COLUMNS + "; export only those that are needed");
        }
    }

    private TableColumn column(Setting given) {
        return column(given.text().strip(), given);
    }

    /** By its header, with or without the unit. */
    private TableColumn column(String name, Setting given) {
        return Stream.<Predicate<TableColumn>>of(
                        column -> column.header().equals(name),
                        column -> column.name().equals(name),
                        TableReader.named(List.of(name)))
                .flatMap(matches -> table.columns().stream().filter(matches))
                .findFirst()
                .orElseThrow(() -> given.problem(
                        "there is no column " + BadInputException.quote(name) + "; " + table.suggestHeader(name)));
    }

    /** Takes a column out of the signals, for a caller that reads it itself. */
    public TableColumn take(Setting given, String role) {
        TableColumn column = column(given);
        if (!columns.removeIf(signal -> signal.column().equals(column))) {
            throw given.problem(BadInputException.quote(column.header()) + " cannot be the " + role);
        }
        table.markUsed(role, column);
        return column;
    }

    /** The signal or material of this name. A refusal names the {@code given} flag. */
    public SignalColumn signal(String name, Setting given) {
        TableColumn column = column(name.strip(), given);
        return columns.stream()
                .filter(signal -> signal.column().equals(column))
                .findFirst()
                .orElseThrow(() -> given.problem(BadInputException.quote(column.header()) + " is not a signal"));
    }

    public List<SignalColumn> columns() {
        return columns;
    }

    public TableReader reader() {
        return table;
    }

    /** Whether its times are moments, and not only times after its first row. */
    public boolean hasDates() {
        return time.origin().isPresent();
    }

    /** The one that was given, or else that of the rows which have been read. */
    public Optional<String> line() {
        return Optional.ofNullable(line);
    }

    /** Gives the next row to the listener, and returns false if there is none. Rows with dates may be in any order. */
    public boolean readRow(Listener listener) {
        TableRow row;
        do {
            row = table.next();
        } while (row != null && (time.isSummary(row) || isOfAnotherLine(row)));
        if (row == null) {
            return false;
        }
        listener.row(row, hasDates() ? time.instant(row).toEpochMilli() : Math.round(1000 * time.seconds(row)));
        for (SignalColumn column : columns) {
            column.read(row, listener);
        }
        return true;
    }

    /** What was left out of the rows that have been read. */
    public List<String> warnings() {
        return Stream.of(
                        table.warnings().stream(),
                        columns.stream().flatMap(column -> column.warning().stream()),
                        Stream.of(rowsOfOtherLines + " rows are of other lines, and were left out")
                                .filter(any -> rowsOfOtherLines > 0))
                .flatMap(Function.identity())
                .toList();
    }

    private boolean isOfAnotherLine(TableRow row) {
        String own = table.id(row, lineColumn).orElse(line);
        if (line == null || line.equals(own)) {
            line = own;
            return false;
        } else if (!lineIsGiven) {
            throw table.problem(
                    row, "the table has rows of the lines " + line + " and " + own + "; choose one with --line");
        }
        rowsOfOtherLines++;
        return true;
    }

    /** Its header without the unit, unless another column has that too. */
    private String nameOf(TableColumn column) {
        Predicate<TableColumn> alike = other -> other.name().equals(column.name());
        if (table.columns().stream()
                        .filter(other -> other.header().equals(column.header()))
                        .count()
                > 1) {
            throw table.headerProblem(
                    "two columns are called " + BadInputException.quote(column.header()) + "; rename one");
        }
        // Without brackets, the end of a name such as temp_a or zone_1_s only looks like a unit.
        boolean unitIsMarked = column.header().equals(column.name())
                || column.header().matches(".*[])]")
                || !column.header().contains("_");
        return unitIsMarked
                        && !column.name().isEmpty()
                        && table.columns().stream().filter(alike).count() == 1
                ? column.name()
                : column.header();
    }
}
