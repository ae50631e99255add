package dev.foamline.connectors.table;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's data begins, and what stands above it.
 *
 * @param preamble the {@code name: value} entries above the header
 * @param mayBeText whether a row with no numbers is data too
 */
record TableHead(
        char delimiter,
        Row header,
        List<Column> columns,
        long firstDataLine,
        Map<String, String> preamble,
        boolean mayBeText) {
    static final int ROWS_SEARCHED = 500;
    /** Commas come late, because a table with another delimiter may have them in its numbers. */
    private static final char[] DELIMITERS = {'\t', ';', '|', ',', RowReader.SPACES};

    private static final Pattern ENTRY = Pattern.compile("[#/;*%\\s]*([^:=]{1,60}?)\\s*[:=]\\s*(.{1,500})");
    private static final int MOST_ENTRIES = 100;

    /** The header is the widest row of words that has data right under it. */
    static TableHead find(TextFile file) {
        return widest(
                file, TableHead::at, "found no table: it needs a row of column names with rows of numbers under it");
    }

    /** The header is the widest row that has a {@code key} column. With none, it is found as in any table. */
    static TableHead named(TextFile file, Predicate<Column> key) {
        return widest(
                file,
                (delimiter, rows, index) -> {
                    Row units = isUnits(rows.get(index + 1)) && index + 2 < rows.size() ? rows.get(index + 1) : null;
                    List<Column> columns = columns(rows.get(index), units);
                    if (columns.stream().noneMatch(key)) {
                        return at(delimiter, rows, index);
                    }
                    return new TableHead(
                            delimiter,
                            rows.get(index),
                            columns,
                            rows.get(index + (units == null ? 1 : 2)).line(),
                            entries(rows.subList(0, index)),
                            true);
                },
                "found no table: it needs a row of column names with rows under it");
    }

    private interface Finder {
        @Nullable
        TableHead at(char delimiter, List<Row> rows, int index);
    }

    private static TableHead widest(TextFile file, Finder finder, String otherwise) {
        TableHead best = null;
        BadInput trouble = null;
        for (char delimiter : file.isWorkbook() ? new char[] {'\t'} : DELIMITERS) {
            if (delimiter == RowReader.SPACES && best != null && best.header.filled() > 1) {
                break;
            }
            List<Row> rows = new ArrayList<>();
            RowReader reader = new RowReader(file, delimiter);
            try {
                for (Row row; rows.size() < ROWS_SEARCHED && (row = reader.next()) != null; ) {
                    rows.add(row);
                }
            } catch (BadInput e) {
                trouble = e;
            }
            for (int i = 0; i + 1 < rows.size(); i++) {
                TableHead candidate = finder.at(delimiter, rows, i);
                if (candidate != null && (best == null || candidate.beats(best))) {
                    best = candidate;
                }
            }
        }
        if (best == null) {
            throw trouble != null ? trouble : file.noRows(otherwise);
        }
        return best;
    }

    private static @Nullable TableHead at(char delimiter, List<Row> rows, int index) {
        Row header = rows.get(index);
        if (header.isData() || isUnits(header)) {
            return null;
        }
        Row units = isUnits(rows.get(index + 1)) ? rows.get(index + 1) : null;
        int next = index + (units == null ? 1 : 2);
        while (next < rows.size() && !rows.get(next).isData() && isAside(rows.get(next), header)) {
            next++;
        }
        if (next >= rows.size()
                || !rows.get(next).isData()
                || 2L * rows.get(next).cells().size() <= header.filled()) {
            return null;
        }
        return new TableHead(
                delimiter,
                header,
                columns(header, units),
                rows.get(next).line(),
                entries(rows.subList(0, index)),
                false);
    }

    /** A row of text above a row of numbers can look like a header, and be wider than the real one. */
    private boolean beats(TableHead other) {
        return header.filled() > other.header.filled() && (mayBeText || !other.mayBeText || other.header.filled() <= 2);
    }

    static List<Column> columns(Row header, @Nullable Row units) {
        return IntStream.range(0, header.cells().size())
                .mapToObj(i -> Column.of(
                        i,
                        i == 0 ? header.cell(0).replaceFirst("^#\\s*(?=.)", "") : header.cell(i),
                        units == null ? "" : units.cell(i)))
                .toList();
    }

    /** A rule, a comment or a row whose values are all missing, between header and data. */
    private static boolean isAside(Row row, Row header) {
        return (row.filled() == 1 && header.filled() > 1)
                || (row.cells().size() == header.cells().size()
                        && row.cells().stream().anyMatch(cell -> cell.length() > 1 && DecimalMark.isMissing(cell)))
                || row.cells().stream().allMatch(cell -> cell.matches("[-=_:]*"));
    }

    private static boolean isUnits(Row row) {
        long units = row.cells().stream()
                .filter(cell -> Column.isUnit(cell) || cell.matches("\\[.*]|\\(.*\\)"))
                .count();
        return units > 0
                && 2 * units
                        > row.cells().stream()
                                .filter(cell -> !DecimalMark.isMissing(cell))
                                .count();
    }

    static Map<String, String> entries(List<Row> rows) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (Row row : rows) {
            List<String> cells =
                    row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
            // The rest of the row stays in the value: "Thickness: 50,5 mm" in a table with commas must not become 50.
            boolean joined = cells.get(0).matches(".*[:=].+");
            String text = joined
                    ? String.join(",", cells)
                    : cells.get(0).replaceFirst("[:=]$", "") + ":" + String.join(" ", cells.subList(1, cells.size()));
            Matcher entry = ENTRY.matcher(text);
            if (entry.matches() && entries.size() < MOST_ENTRIES) {
                entries.putIfAbsent(entry.group(1), entry.group(2));
            }
        }
        return entries;
    }
}
