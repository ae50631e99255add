package dev.foamline.connectors.process;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.specimen.FileHeader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.ProcessEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LongSummaryStatistics;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A {@link ProcessTable} as the batches of one line. It is read once to check it, and again to send it. */
public final class ProcessExport implements Iterator<ProcessEvent>, ProcessTable.Listener {
    private final ProcessTable table;
    private final boolean simulated;
    private final Deque<ProcessEvent> ready = new ArrayDeque<>();
    private final LongSummaryStatistics times = new LongSummaryStatistics();
    private @Nullable ProcessBatcher batcher;
    private boolean ended;
    private long firstMinute = Long.MIN_VALUE;
    private boolean skipping;

    public ProcessExport(TextFile file, Setting settings) {
        this.table = new ProcessTable(file, settings);
        this.simulated = new FileHeader(file, table.reader().preamble()).simulated();
        if (!table.hasDates()) {
            throw table.reader()
                    .headerProblem(
                            "its times have no dates, so they cannot be matched with panels; export them as in 2026-03-01T08:30");
        } else if (table.columns().isEmpty()) {
            throw table.reader().headerProblem("there is no signal besides the time");
        }
    }

    /** Leaves out the rows of all minutes before the one that has this time, in epoch milliseconds. */
    public void skipMinutesBefore(long time) {
        firstMinute = time == Long.MIN_VALUE ? time : ProcessBatcher.minute(time);
    }

    public ProcessTable table() {
        return table;
    }

    /** Of the rows that have been read, in epoch milliseconds. */
    public LongSummaryStatistics times() {
        return times;
    }

    /** Throws {@link BadInputException} for a row that cannot be used. */
    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && !ended) {
            ended = !table.readRow(this);
            if (ended && batcher != null) {
                batcher.flush();
            }
        }
        return !ready.isEmpty();
    }

    @Override
    public ProcessEvent next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return ready.removeFirst();
    }

    @Override
    public void row(TableRow row, long at) {
        if (batcher == null) {
            batcher = new ProcessBatcher(
                    table.line().orElseThrow(() -> table.reader().file().problem("it names no line; give --line")),
                    simulated,
                    ready::add);
        }
        times.accept(at);
        skipping = ProcessBatcher.minute(at) < firstMinute;
        if (!skipping) {
            batcher.row(at);
        }
    }

    @Override
    public void reading(SignalColumn column, double value) {
        if (!skipping) {
            requireNonNull(batcher).reading(column.name(), column.unit(), value);
        }
    }

    @Override
    public void lot(SignalColumn column, String lot) {
        if (!skipping) {
            requireNonNull(batcher).lot(column.name(), lot);
        }
    }
}
