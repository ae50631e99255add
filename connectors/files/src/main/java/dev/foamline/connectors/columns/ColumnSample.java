package dev.foamline.connectors.columns;

import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.WrittenTimestamp;
import dev.foamline.schemas.wire.TextLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One column of a file, with what its first rows show. */
final class ColumnSample {
    private static final int MAX_ROWS = 20_000;
    private static final int TEXTS_SHOWN = 3;
    private static final int MAX_TEXT_BYTES = 120;

    private static final int NUMBERS_AVERAGED = 10;

    /** As a share of the mean step. */
    private static final double MIN_LAST_STEP = 0.25;

    private static final Pattern CLOCK = Pattern.compile("\\d{1,6}:\\d\\d(:\\d\\d)?([.,]\\d+)?\\s*([AaPp][Mm])?");

    private final TableColumn column;
    private final List<String> firstTexts = new ArrayList<>();
    private final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
    private long others;
    private double last = Double.NEGATIVE_INFINITY;
    private double lastStep;
    private final double[] latest = new double[NUMBERS_AVERAGED];
    private boolean rising = true;

    private ColumnSample(TableColumn column) {
        this.column = column;
    }

    /** Stops at a row that cannot be read, which an import will name. */
    static List<ColumnSample> of(TableReader table) {
        List<ColumnSample> samples =
                table.columns().stream().map(ColumnSample::new).toList();
        Supplier<@Nullable TableRow> rows = table.preview();
        TableRow row;
        for (int count = 0; count < MAX_ROWS && (row = rows.get()) != null; count++) {
            for (ColumnSample sample : samples) {
                String text = row.text(sample.column);
                sample.add(text, table.tryNumber(text));
            }
        }
        return samples.stream()
                .filter(sample -> !sample.column.header().isEmpty() || !sample.firstTexts.isEmpty())
                .toList();
    }

    TableColumn column() {
        return column;
    }

    List<String> firstTexts() {
        return firstTexts;
    }

    boolean isNumeric() {
        return numbers.getCount() > others;
    }

    /** Whether it goes up in every row without levelling off, as a counter or elapsed time does. */
    boolean isRising() {
        return isNumeric()
                && rising
                && numbers.getCount() > 2
                && lastStep > MIN_LAST_STEP * range() / numbers.getCount();
    }

    boolean holdsClockTimes() {
        return !firstTexts.isEmpty() && CLOCK.matcher(firstTexts.get(0)).matches();
    }

    /** With or without a time of day. */
    boolean holdsDates() {
        return !isNumeric() && !firstTexts.isEmpty() && WrittenTimestamp.resembles(firstTexts.get(0));
    }

    /** The mean of its last numbers, or 0 if it has none. */
    double settled() {
        return Arrays.stream(latest).limit(numbers.getCount()).average().orElse(0);
    }

    double range() {
        return numbers.getMax() - numbers.getMin();
    }

    private void add(String text, OptionalDouble number) {
        if (!text.isEmpty() && firstTexts.size() < TEXTS_SHOWN) {
            firstTexts.add(TextLimits.shorten(text, MAX_TEXT_BYTES));
        }
        if (number.isEmpty()) {
            others++;
        } else if (!Double.isNaN(number.getAsDouble())) {
            double value = number.getAsDouble();
            lastStep = value - last;
            rising &= value > last;
            last = value;
            latest[(int) (numbers.getCount() % NUMBERS_AVERAGED)] = value;
            numbers.accept(value);
        }
    }
}
