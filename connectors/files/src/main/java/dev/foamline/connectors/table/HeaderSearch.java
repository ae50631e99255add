package dev.foamline.connectors.table;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a plain table's delimiter and header among the first rows of a file.
 *
 * <p>The rows are split by each delimiter in turn. A row is a candidate if it is words with data under it, or if it has a
 * key column: one whose name the caller expects, such as {@code panel}. The candidate with the most filled cells wins, with
 * two exceptions: a note among a table's rows does not replace its header, and numbered prose or a short table of results
 * gives way to a longer table below it.
 */
final class HeaderSearch {
    /** Commas come late, because a table with another delimiter may have them in its numbers. */
    static final char[] DELIMITERS = {'\t', ';', '|', ',', RowReader.SPACES};

    private static final int MAX_CELLS_SEARCHED = 100_000;
    private static final int MAX_ROWS_CHECKED_FOR_WIDTH = 30;
    private static final Pattern RULED_LINE = Pattern.compile("[-=_:]*");

    /**
     * A row that could be the header.
     *
     * @param rows the file's first rows, split by {@code delimiter}
     * @param headerIndex of this row among the {@code rows}
     * @param units the row of units under it, if there is one
     * @param dataIndex of its first row of data among the {@code rows}
     * @param hasKeyColumn whether it names a column that the caller expects
     */
    private record Candidate(
            char delimiter,
            List<TableRow> rows,
            int headerIndex,
            @Nullable TableRow units,
            int dataIndex,
            boolean hasKeyColumn) {
        TableRow header() {
            return rows.get(headerIndex);
        }

        /** The wider row wins. But prose can be wider than the real header, so it never beats a row of three or more cells with a key column. */
        boolean isBetterThan(Candidate other) {
            return header().filled() > other.header().filled()
                    && (hasKeyColumn || !other.hasKeyColumn || other.header().filled() <= 2);
        }

        List<TableRow> dataBefore(int end) {
            return rows.subList(dataIndex, end).stream()
                    .filter(TableRow::isData)
                    .toList();
        }

        /** Bluehill writes the specimen's number in the header, above an empty first column. */
        boolean hasSpecimenNumber() {
            return header().beginsWithSpecimenNumber()
                    && rows.get(dataIndex).cell(0).isEmpty();
        }
    }

    private final TextFile file;
    private final @Nullable Predicate<TableColumn> isKeyColumn;
    private @Nullable BadInputException readFailure;

    private HeaderSearch(TextFile file, @Nullable Predicate<TableColumn> isKeyColumn) {
        this.file = file;
        this.isKeyColumn = isKeyColumn;
    }

    /** The header is the widest row of words that has data right under it. */
    static TableHeader find(TextFile file) {
        return new HeaderSearch(file, null)
                .search("found no table: it needs a row of column names with rows of numbers under it");
    }

    /** The header is the widest row that has a key column. If no row has one, it is found as by {@link #find}. */
    static TableHeader named(TextFile file, Predicate<TableColumn> isKeyColumn) {
        return new HeaderSearch(file, isKeyColumn)
                .search("found no table: it needs a row of column names with rows under it");
    }

    /** Refuses a file in which two rows have too many cells, because searching it would take long. One such row may be prose. */
    static void refuseTooManyColumns(TextFile file) {
        for (char delimiter : DELIMITERS) {
            RowReader reader = new RowReader(file, delimiter);
            BadInputException earlier = null;
            for (int row = 0; row < MAX_ROWS_CHECKED_FOR_WIDTH; row++) {
                try {
                    reader.next();
                } catch (RowReader.TooManyColumns e) {
                    if (earlier != null) {
                        throw earlier;
                    }
                    earlier = e;
                } catch (BadInputException reportedWhenTheTableIsRead) {
                    break;
                }
            }
        }
    }

    private TableHeader search(String messageIfNone) {
        Candidate best = null;
        for (char delimiter : file.isWorkbook() ? new char[] {'\t'} : DELIMITERS) {
            // Spaces split any prose into many cells, so they replace another delimiter only if few rows have that one.
            boolean spacesAsLastResort = delimiter == RowReader.SPACES
                    && best != null
                    && best.header().filled() > 1;
            if (spacesAsLastResort && !hasRareDelimiter(requireNonNull(best))) {
                break;
            }
            Candidate found = bestCandidate(delimiter, firstRows(delimiter));
            if (found != null
                    && (best == null
                            || (spacesAsLastResort ? hasMostlyNumericRows(found) : found.isBetterThan(best)))) {
                best = found;
            }
        }
        if (best == null) {
            throw readFailure != null ? readFailure : file.noRows(messageIfNone);
        }
        return toHeader(best);
    }

    /** Stops at a row that cannot be read. Its failure is reported only if no delimiter gives a header. */
    private List<TableRow> firstRows(char delimiter) {
        List<TableRow> rows = new ArrayList<>();
        RowReader reader = new RowReader(file, delimiter);
        try {
            int cells = 0;
            for (TableRow row;
                    rows.size() < TableHeader.MAX_ROWS_SEARCHED
                            && cells < MAX_CELLS_SEARCHED
                            && (row = reader.next()) != null; ) {
                rows.add(row);
                cells += row.cells().size();
            }
        } catch (BadInputException e) {
            readFailure = e;
        }
        return rows;
    }

    private @Nullable Candidate bestCandidate(char delimiter, List<TableRow> rows) {
        List<Candidate> candidates = IntStream.range(0, rows.size() - 1)
                .mapToObj(i -> candidateAt(delimiter, rows, i))
                .filter(Objects::nonNull)
                .toList();
        Candidate best = null;
        for (Candidate candidate : candidates) {
            if (best == null
                    || (candidate.isBetterThan(best) && !isNoteWithin(best, candidate))
                    || isRealHeaderBelow(best, candidate)) {
                best = candidate;
            }
        }
        return best;
    }

    /** Returns null if the row cannot be a header. */
    private @Nullable Candidate candidateAt(char delimiter, List<TableRow> rows, int headerIndex) {
        TableRow header = rows.get(headerIndex);
        TableRow units =
                rows.get(headerIndex + 1).isUnits() && headerIndex + 2 < rows.size() ? rows.get(headerIndex + 1) : null;
        int dataIndex = headerIndex + (units == null ? 1 : 2);
        if (isKeyColumn != null
                && !isNameAndValue(header)
                && !header.cells().stream().allMatch(TableRow::isValue)
                && TableHeader.columns(header, units).stream().anyMatch(isKeyColumn)) {
            return new Candidate(delimiter, rows, headerIndex, units, dataIndex, true);
        }
        if (header.isUnits() || (header.isData() && !isSpecimenNumberAndNames(header, rows.get(dataIndex)))) {
            return null;
        }
        int firstNumbers = dataIndex;
        while (firstNumbers < rows.size()
                && !rows.get(firstNumbers).isData()
                && isFiller(rows.get(firstNumbers), header)) {
            firstNumbers++;
        }
        if (firstNumbers == rows.size()
                || !rows.get(firstNumbers).isData()
                || 2L * rows.get(firstNumbers).cells().size() <= header.filled()) {
            return null;
        }
        // A first row of cells such as OVER counts as data, so that it is reported and not skipped.
        while (dataIndex < firstNumbers && !rows.get(dataIndex).hasUnreadable()) {
            dataIndex++;
        }
        return header.hasUnreadable() && header.filled() == 1
                ? null
                : new Candidate(delimiter, rows, headerIndex, units, dataIndex, false);
    }

    /**
     * Whether what seemed a table is only numbered prose, or a testing machine's short table of results, above a longer
     * table of numbers. A note among a table's rows is neither: it has no units, and numbers above it.
     */
    private static boolean isRealHeaderBelow(Candidate upper, Candidate lower) {
        if (lower.headerIndex <= upper.dataIndex
                || (upper.hasKeyColumn && !lower.hasKeyColumn)
                || sortedNames(upper).equals(sortedNames(lower))) {
            return false;
        }
        List<TableRow> above = upper.dataBefore(lower.headerIndex);
        List<TableRow> below = lower.dataBefore(lower.rows.size());
        if (below.size() <= above.size()
                || below.stream().anyMatch(TableRow::isSummary)
                || !hasMostlyNumericRows(lower)) {
            return false;
        }
        boolean lowerFitsDataBetter = upper.header().filled() > below.get(0).filled()
                && lower.header().filled() == below.get(0).filled();
        boolean upperIsProse = above.stream()
                .allMatch(row ->
                        (lowerFitsDataBetter || !isMostlyNumbers(row)) && !hasValuesInSameColumns(row, below.get(0)));
        boolean upperIsResultsTable = lower.units != null
                && (lower.hasSpecimenNumber()
                        || above.stream().noneMatch(row -> hasValuesInSameColumns(row, below.get(0))));
        return (upperIsProse && lower.header().filled() >= below.get(0).filled()) || upperIsResultsTable;
    }

    /** Whether a row of words only interrupts a table, whose rows go on as before. */
    private static boolean isNoteWithin(Candidate table, Candidate words) {
        TableRow next = words.rows.get(words.dataIndex);
        return words.headerIndex > table.dataIndex
                && words.units == null
                && !words.hasKeyColumn
                && table.header().filled() == next.filled()
                && table.dataBefore(words.headerIndex).stream()
                        .anyMatch(row -> isMostlyNumbers(row) && hasValuesInSameColumns(row, next));
    }

    /** The rows above the header become its entries, except the header of another table, which the user is told of. */
    private TableHeader toHeader(Candidate found) {
        List<TableColumn> columns = new ArrayList<>(TableHeader.columns(found.header(), found.units));
        if (found.hasSpecimenNumber()) {
            columns.set(0, new TableColumn(0, "", "", null));
        }
        List<TableRow> above = new ArrayList<>();
        for (int i = 0; i < found.headerIndex; i++) {
            TableRow row = found.rows.get(i);
            if (row.filled() > 1
                    && row.hasNoValue()
                    && i + 2 < found.headerIndex
                    && found.rows.get(i + 1).isUnits()) {
                file.notes().remark("Another table, at line " + row.line() + ", was not read.");
            } else {
                above.add(row);
            }
        }
        return new TableHeader(
                found.delimiter,
                found.header(),
                columns,
                found.rows.get(found.dataIndex).line(),
                TableHeader.entries(above),
                found.hasKeyColumn);
    }

    /** Whether a delimiter occurs in only a few lines, as a comma does in the prose above a table with spaces. */
    private static boolean hasRareDelimiter(Candidate found) {
        List<TableRow> below = found.rows.subList(found.dataIndex, found.rows.size());
        return 3 * below.stream().filter(row -> row.cells().size() > 1).count() < below.size();
    }

    private static boolean hasMostlyNumericRows(Candidate found) {
        List<TableRow> below = found.rows.subList(found.dataIndex, found.rows.size());
        return 2 * below.stream().filter(HeaderSearch::isMostlyNumbers).count() > below.size();
    }

    /** Whether at least half of the filled cells are values. A list number such as {@code 1.} does not count. */
    private static boolean isMostlyNumbers(TableRow row) {
        return 2
                        * row.cells().stream()
                                .filter(cell -> TableRow.isValue(cell) && !cell.endsWith("."))
                                .count()
                >= row.filled();
    }

    private static boolean hasValuesInSameColumns(TableRow row, TableRow other) {
        return IntStream.range(0, Math.max(row.cells().size(), other.cells().size()))
                .allMatch(i -> TableRow.isValue(row.cell(i)) == TableRow.isValue(other.cell(i)));
    }

    private static List<String> sortedNames(Candidate found) {
        return found.header().cells().stream()
                .filter(cell -> !cell.isEmpty() && !TableRow.isValue(cell))
                .sorted()
                .toList();
    }

    /** Such as {@code Width,50,mm}, which names a field but heads no column. */
    private static boolean isNameAndValue(TableRow row) {
        return TableRow.isValue(row.cell(1))
                && (row.filled() == 2 || (row.filled() == 3 && TableColumn.isUnit(row.cell(2))));
    }

    /** Such as {@code 1,Time,Force}, with a number under each name. */
    private static boolean isSpecimenNumberAndNames(TableRow row, TableRow below) {
        return row.beginsWithSpecimenNumber()
                && row.filled() > 1
                && IntStream.range(1, row.cells().size())
                        .filter(i -> !row.cell(i).isEmpty())
                        .allMatch(i -> !TableRow.isValue(row.cell(i))
                                && !DecimalMark.isMissing(row.cell(i))
                                && TableRow.isValue(below.cell(i)));
    }

    /** Whether a row between header and data is only a line of dashes, a comment, or a row of missing values. */
    private static boolean isFiller(TableRow row, TableRow header) {
        return (row.filled() == 1 && (header.filled() > 1 || row.hasUnreadable()))
                || (row.cells().size() == header.cells().size()
                        && row.cells().stream().anyMatch(cell -> cell.length() > 1 && DecimalMark.isMissing(cell)))
                || row.cells().stream()
                        .allMatch(cell -> RULED_LINE.matcher(cell).matches());
    }
}
