package dev.foamline.connectors.table;

import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.text.Timestamp;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of file holds its table.
 *
 * @param decimal null unless the format states it
 * @param origin null unless the file's header dates its rows
 * @param rows reads from the start each time
 */
record Layout(
        String format,
        TableHead head,
        @Nullable DecimalMark decimal,
        @Nullable Timestamp origin,
        Supplier<Rows> rows) {
    /** Tells the format by content. {@code plain} finds the header of a table that is of no logger's. */
    static Layout of(TextFile file, Function<TextFile, TableHead> plain) {
        return LabView.layout(file)
                .or(() -> Loggers.toa5(file))
                .or(() -> Loggers.benchLink(file))
                .or(() -> Loggers.graphtec(file))
                .orElseGet(() -> of(file.isWorkbook() ? "xlsx" : "table", file, plain.apply(file)));
    }

    static Layout of(String format, TextFile file, TableHead head) {
        return new Layout(format, head, null, null, () -> new RowReader(file, head.delimiter()));
    }
}
