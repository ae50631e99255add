package dev.foamline.connectors.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.LineReader;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.text.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits a file's lines into rows that are not blank. A quoted cell may span lines. */
final class RowReader implements RowSource {
    /** Stands for any run of spaces. */
    static final char SPACES = ' ';

    static final int MAX_COLUMNS = 2000;

    private static final int MAX_LINES_IN_A_ROW = 20;
    private static final Pattern GAP = Pattern.compile("\\s+(?![\\[(])");

    private final TextFile file;
    private final LineReader lines;
    private final char delimiter;
    private final CsvReader.CsvReaderBuilder csv;
    private boolean readsData;
    private @Nullable TextLine open;

    /** A row has more cells than any table may. */
    static final class TooManyColumns extends BadInputException {
        private static final long serialVersionUID = 1;

        private TooManyColumns(BadInputException placed) {
            super(String.valueOf(placed.getMessage()));
        }
    }

    RowReader(TextFile file, char delimiter) {
        this.file = file;
        this.lines = file.lines();
        this.delimiter = delimiter;
        this.csv = CsvReader.builder().fieldSeparator(delimiter).trimWhitespacesAroundQuotes(true);
    }

    /** For a table whose delimiter is known. It refuses a quoted cell that has taken in other rows. */
    static RowReader ofData(TextFile file, char delimiter) {
        RowReader reader = new RowReader(file, delimiter);
        reader.readsData = true;
        return reader;
    }

    @Override
    public long position() {
        return lines.position();
    }

    @Override
    public void requireNothingLeft() {
        if (open != null) {
            throw unclosed(open);
        }
        lines.requireNothingLeft();
    }

    @Override
    public @Nullable TableRow next() {
        for (TextLine line; (line = lines.next()) != null; ) {
            TextLine joined = open == null ? line : new TextLine(open.number(), open.text() + "\n" + line.text());
            open = null;
            if (endsInsideQuotes(joined.text())) {
                if (line.number() - joined.number() >= MAX_LINES_IN_A_ROW) {
                    throw unclosed(joined);
                }
                open = joined;
                continue;
            }
            TableRow row = new TableRow(joined.number(), split(joined));
            if (readsData && joined.number() != line.number() && holdsSeveralRows(joined.text(), row)) {
                throw file.problem(
                        joined.number(),
                        "a quotation mark opens here, and makes one cell of the rows down to line " + line.number()
                                + "; remove it, and write out what a ditto mark stands for");
            }
            if (row.cells().stream().anyMatch(cell -> !cell.isEmpty())) {
                return row;
            }
        }
        if (open != null && !file.isGrowing()) {
            throw unclosed(open);
        }
        return null;
    }

    /** Whether two of its lines would each be a whole row, with a number in the same column, if quotes were plain text. */
    private boolean holdsSeveralRows(String text, TableRow row) {
        List<String[]> whole = text.lines()
                .map(line -> line.split(Pattern.quote(String.valueOf(delimiter)), -1))
                .filter(cells -> cells.length >= row.cells().size())
                .toList();
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> whole.stream()
                                .filter(cells -> TableRow.isValue(cells[i].strip())
                                        || DecimalMark.isUnreadable(cells[i].strip()))
                                .count()
                        > 1);
    }

    private BadInputException unclosed(TextLine line) {
        return file.problem(line.number(), "a quotation mark opens here and never closes");
    }

    private List<String> split(TextLine line) {
        String text = line.text();
        List<String> cells = new ArrayList<>();
        if (delimiter == SPACES) {
            GAP.splitAsStream(text.strip()).forEach(cells::add);
        } else if (text.indexOf('"') >= 0) {
            cells.addAll(splitQuoted(line));
        } else {
            List<String> unquoted = new UnquotedCells(withPlainSpaces(text), delimiter);
            if (unquoted.size() <= MAX_COLUMNS) {
                return unquoted;
            }
            cells.addAll(unquoted);
        }
        // A spreadsheet may pad its rows with thousands of empty cells.
        while (cells.size() > MAX_COLUMNS && cells.get(cells.size() - 1).isBlank()) {
            cells.remove(cells.size() - 1);
        }
        if (cells.size() > MAX_COLUMNS) {
            throw new TooManyColumns(file.problem(
                    line.number(),
                    "the row has " + cells.size() + " cells, and a table may have at most " + MAX_COLUMNS
                            + " columns; export only those that are needed"));
        }
        cells.replaceAll(cell -> withPlainSpaces(cell).strip());
        return cells;
    }

    private static String withPlainSpaces(String text) {
        return text.replace('\u00A0', ' ').replace("\u200B", "");
    }

    private List<String> splitQuoted(TextLine line) {
        try {
            return csv.ofCsvRecord(line.text()).stream()
                    .findFirst()
                    .map(CsvRecord::getFields)
                    .orElse(List.of());
        } catch (CsvParseException e) {
            // Quotes that are not CSV's, as in a title, are just text.
            return List.of(line.text());
        }
    }

    /** Only a quote at the start of a cell opens one: the inch mark in a title does not. */
    private boolean endsInsideQuotes(String text) {
        if (delimiter == SPACES || text.indexOf('"') < 0) {
            return false;
        }
        boolean inside = false;
        boolean mayOpen = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' && (inside || mayOpen)) {
                inside = !inside;
                mayOpen = true;
            } else if (!inside && c != ' ') {
                mayOpen = c == delimiter;
            }
        }
        return inside;
    }
}
