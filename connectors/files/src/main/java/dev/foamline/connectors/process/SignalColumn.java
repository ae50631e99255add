package dev.foamline.connectors.process;

import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of a {@link ProcessTable}. Its first value decides whether it holds readings or lots, so later rows cannot change earlier ones. */
public final class SignalColumn {
    private static final Pattern NAMES_LOTS = Pattern.compile(
            "(?iu)(?:.*[^\\p{L}])?(?:lot|batch|charge|lote|lotto|partia)(?:[^\\p{L}]*(?:id|no|nr|number|nummer|code))?[^\\p{L}]*");

    /** What historians and OPC servers write in place of a reading. */
    private static final Pattern STATUS = Pattern.compile(
            "(?i)bad(?:[ _]?[a-z]+)?|i/o timeout|no data|no sample|shutdown|intf shut|comm fail|pt created|scan off|calc failed|configure|(?:over|under) ?range|error|invalid|uncertain|nan|#n/a");

    private enum Kind {
        UNDECIDED,
        READINGS,
        LOTS
    }

    private final TableReader table;
    private final TableColumn column;
    private final String name;
    private Kind kind;
    private long unreadable;
    private String firstUnreadable = "";

    SignalColumn(TableReader table, TableColumn column, String name, boolean isMaterial) {
        this.table = table;
        this.column = column;
        this.name = name;
        this.kind = isMaterial || NAMES_LOTS.matcher(column.name()).matches() ? Kind.LOTS : Kind.UNDECIDED;
    }

    public String name() {
        return name;
    }

    /** As its header gives it. */
    public @Nullable String unit() {
        return name.equals(column.header()) && !name.equals(column.name()) ? null : column.unit();
    }

    public TableColumn column() {
        return column;
    }

    void read(TableRow row, ProcessTable.Listener listener) {
        String cell = row.text(column);
        if (cell.isEmpty()) {
            return;
        }
        OptionalDouble number = kind == Kind.LOTS ? OptionalDouble.empty() : table.tryNumber(cell);
        if (number.isPresent() && !Double.isNaN(number.getAsDouble())) {
            if (kind != Kind.READINGS) {
                kind = Kind.READINGS;
                table.markUsed(name, column);
            }
            listener.reading(this, number.getAsDouble());
        } else if (DecimalMark.isMissing(cell) && !DecimalMark.isUnreadable(cell)) {
            return;
        } else if (kind == Kind.READINGS
                || (kind == Kind.UNDECIDED && number.isPresent())
                || STATUS.matcher(cell).matches()) {
            firstUnreadable =
                    unreadable++ == 0 ? BadInputException.quote(cell) + " on line " + row.line() : firstUnreadable;
        } else {
            kind = Kind.LOTS;
            table.markUsed(name, column);
            listener.lot(this, table.id(row, Optional.of(column)).orElseThrow());
        }
    }

    Optional<String> warning() {
        return unreadable == 0
                ? Optional.empty()
                : Optional.of("in column " + name + ", " + firstUnreadable
                        + (unreadable == 1
                                ? " is not a reading, and counts"
                                : " and " + (unreadable - 1) + " more cells are not readings, and count")
                        + " as missing");
    }
}
