package dev.foamline.connectors.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
record TableHeader(
        char delimiter,
        TableRow header,
        List<TableColumn> columns,
        long firstDataLine,
        Map<String, String> preamble,
        boolean mayBeText) {
    static final int MAX_ROWS_SEARCHED = 500;
    private static final Pattern ENTRY = Pattern.compile("[#/;*%\\s]*([^:=]{1,60}?)\\s*[:=]\\s*(.{1,500})");
    private static final int MAX_ENTRIES = 100;

    /** Bluehill writes a group before an entry's name, as in {@code Dimension : Width,50,mm}. */
    private static final Pattern GROUP = Pattern.compile("^[^:=]+ : (?=\\p{L}[^:=]*$)");

    /** Bluehill puts the specimen's number above an empty first column, and repeats the header for the next specimen. */
    boolean isNumbered() {
        return header.beginsWithSpecimenNumber() && columns.get(0).header().isEmpty();
    }

    /** Whether the row is this header again. */
    boolean isRepeatedBy(TableRow row) {
        // A plain loop, because it runs for every row.
        for (int i = Math.max(row.cells().size(), header.cells().size()) - 1; i > 0; i--) {
            if (!row.cell(i).equals(header.cell(i))) {
                return false;
            }
        }
        return row.cell(0).equals(header.cell(0)) || isNumbered();
    }

    static List<TableColumn> columns(TableRow header, @Nullable TableRow units) {
        return IntStream.range(0, header.cells().size())
                .mapToObj(i -> TableColumn.of(
                        i,
                        i == 0 ? header.cell(0).replaceFirst("^#\\s*(?=.)", "") : header.cell(i),
                        units == null ? "" : units.cell(i)))
                .toList();
    }

    static Map<String, String> entries(List<TableRow> rows) {
        Map<String, String> entries = new LinkedHashMap<>();
        for (TableRow row : rows) {
            List<String> cells = new ArrayList<>(
                    row.cells().stream().filter(cell -> !cell.isEmpty()).toList());
            if (cells.size() == 3 && TableColumn.isUnit(cells.get(2))) {
                cells.set(0, GROUP.matcher(cells.get(0)).replaceFirst(""));
                cells.set(2, TableColumn.withoutBrackets(cells.get(2)));
            }
            // The rest of the row stays in the value: "Thickness: 50,5 mm" in a table with commas must not become 50.
            boolean joined = cells.get(0).matches(".*[:=].+");
            String text = joined
                    ? String.join(",", cells)
                    : cells.get(0).replaceFirst("[:=]$", "") + ":" + String.join(" ", cells.subList(1, cells.size()));
            Matcher entry = ENTRY.matcher(text);
            if (entry.matches() && entries.size() < MAX_ENTRIES) {
                SpecimenHeaderEntries.add(entries, entry.group(1), entry.group(2));
            }
        }
        return entries;
    }
}
