package dev.foamline.connectors.table;

import dev.foamline.connectors.text.DecimalMark;
import dev.foamline.connectors.text.WrittenTimestamp;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of one row, trimmed, with the line on which it begins. It has a moment if its file dates rows apart from their cells. */
public record TableRow(
        long line, List<String> cells, @Nullable Moment moment) {
    private static final Pattern CLOCK = Pattern.compile("\\d+:\\d\\d.*");
    private static final Pattern BRACKETED = Pattern.compile("\\[.*]|\\(.*\\)");
    private static final Pattern SPECIMEN_NUMBER = Pattern.compile("\\d{1,4}");

    /** So many seconds after a time. */
    public record Moment(WrittenTimestamp start, double seconds) {}

    TableRow(long line, List<String> cells) {
        this(line, cells, null);
    }

    /** Whether it begins with a word such as Total or Average. */
    public boolean isSummary() {
        return SummaryLabels.isCertain(
                cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(""));
    }

    /** Whether its cell in the column is such a word. */
    public boolean isSummaryIn(TableColumn column) {
        return SummaryLabels.isCertain(text(column));
    }

    /** The cell's text, which is empty if the row is shorter. */
    public String text(TableColumn column) {
        return cell(column.index());
    }

    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    boolean beginsWithSpecimenNumber() {
        return SPECIMEN_NUMBER.matcher(cell(0)).matches();
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Whether at least a quarter of its cells are numbers or times. A header's or a note's are not. */
    boolean isData() {
        long values = cells.stream().filter(TableRow::isValue).count();
        return values > 0
                && 4 * values
                        >= cells.stream()
                                .filter(cell -> !DecimalMark.isMissing(cell))
                                .count();
    }

    /** Whether a cell stands for a measurement that failed. */
    boolean hasUnreadable() {
        return cells.stream().anyMatch(DecimalMark::isUnreadable);
    }

    /** Whether most of its cells are units. */
    boolean isUnits() {
        long units = cells.stream()
                .filter(cell ->
                        TableColumn.isUnit(cell) || BRACKETED.matcher(cell).matches())
                .count();
        return units > 0
                && 2 * units
                        > cells.stream()
                                .filter(cell -> !DecimalMark.isMissing(cell))
                                .count();
    }

    /** Whether it has no number and no time at all. */
    public boolean hasNoValue() {
        return cells.stream().noneMatch(TableRow::isValue);
    }

    static boolean isValue(String cell) {
        return !DecimalMark.isMissing(cell)
                && (DecimalMark.POINT.parse(cell).isPresent()
                        || DecimalMark.COMMA.parse(cell).isPresent()
                        || CLOCK.matcher(cell).matches()
                        || WrittenTimestamp.resembles(cell));
    }
}
