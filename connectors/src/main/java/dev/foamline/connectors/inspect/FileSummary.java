package dev.foamline.connectors.inspect;

import dev.foamline.connectors.table.Column;
import dev.foamline.connectors.table.Row;
import dev.foamline.connectors.table.Table;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.wintherm.ExportedSetPoint;
import dev.foamline.connectors.wintherm.WinThermExport;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A file's format and contents.
 *
 * @param notes rows that were passed over because they hold no data
 */
public record FileSummary(
        String format,
        long rows,
        long notes,
        @Nullable Instant start,
        @Nullable Instant end,
        List<ColumnSummary> columns,
        Map<String, String> header) {
    /** One column. {@code first} is its first value that is not missing: a Double, or else its text. */
    public record ColumnSummary(
            String name,
            @Nullable String unit,
            long missing,
            @Nullable Object first) {
        ColumnSummary with(@Nullable Object value) {
            if (value == null) {
                return new ColumnSummary(name, unit, missing + 1, first);
            }
            return first == null ? new ColumnSummary(name, unit, missing, value) : this;
        }
    }

    public static FileSummary of(TextFile file, TableOptions options) {
        return WinThermExport.recognises(file)
                ? of(new WinThermExport(file), options.zone())
                : of(new Table(file, options));
    }

    private static FileSummary of(Table table) {
        Optional<TimeColumn> times =
                TimeColumn.of(table).filter(time -> time.origin().isPresent());
        List<ColumnSummary> columns = new ArrayList<>();
        table.columns().forEach(column -> columns.add(new ColumnSummary(column.name(), column.unit(), 0, null)));
        long rows = 0;
        long summaries = 0;
        double last = 0;
        for (Row row; (row = table.next()) != null; ) {
            if (times.isPresent() && times.get().isSummary(row)) {
                summaries++;
                continue;
            }
            rows++;
            last = times.isPresent() ? times.get().seconds(row) : 0;
            for (Column column : table.columns()) {
                OptionalDouble number = table.tryNumber(row.text(column));
                Object value = number.isPresent() ? present(number.getAsDouble()) : row.text(column);
                columns.set(column.index(), columns.get(column.index()).with(value));
            }
        }
        columns.removeIf(column -> column.name.isEmpty() && column.first == null);
        Instant start = times.flatMap(TimeColumn::origin).orElse(null);
        Instant end = start == null ? null : start.plusMillis(Math.round(1000 * last));
        return new FileSummary(table.format(), rows, table.notes() + summaries, start, end, columns, table.preamble());
    }

    private static FileSummary of(WinThermExport export, ZoneId zone) {
        List<ColumnSummary> columns = new ArrayList<>();
        long rows = 0;
        Instant end = null;
        for (ExportedSetPoint setPoint; (setPoint = export.next()) != null; ) {
            for (int i = columns.size(); i < setPoint.columns().size(); i++) {
                columns.add(new ColumnSummary(
                        setPoint.columns().get(i),
                        i < setPoint.units().size() ? setPoint.units().get(i) : null,
                        0,
                        null));
            }
            for (double[] row : setPoint.rows()) {
                rows++;
                for (int i = 0; i < row.length; i++) {
                    columns.set(i, columns.get(i).with(present(row[i])));
                }
            }
            end = setPoint.endedAt().map(time -> time.in(zone)).orElse(end);
        }
        return new FileSummary(
                "wintherm",
                rows,
                0,
                export.startedAt().map(time -> time.in(zone)).orElse(null),
                end,
                columns,
                export.header());
    }

    private static @Nullable Double present(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
