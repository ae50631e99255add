package dev.foamline.ops.cli.analyze;

import dev.foamline.connectors.process.ProcessTable;
import dev.foamline.connectors.process.SignalColumn;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalTable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A table of signals and samples, read into memory as minutes. */
final class ProcessFile implements ProcessTable.Listener {
    /** About a year of 50 signals, which takes 350 MB. */
    private static final long MAX_SIGNAL_MINUTES = 30_000_000;

    private static final int MAX_ROWS = 20_000_000;
    private static final int MAX_SAMPLES = 50_000;
    private static final int ROWS_BETWEEN_CHECKS = 1000;

    final SignalTable signals = new SignalTable();
    final List<ProcessSample> samples = new ArrayList<>();

    /** For each row, the latest minute that is over at its time. */
    final long[] minutes;

    private final TableReader table;
    private final TableColumn target;
    private final Duration delay;
    private final LongStream.Builder rows = LongStream.builder();
    private final SignalTable.@Nullable Signal[] byColumn;
    private long at;

    ProcessFile(ProcessTable source, TableColumn target, Duration delay) {
        this.table = source.reader();
        this.target = target;
        this.delay = delay;
        this.byColumn = new SignalTable.Signal[table.columns().size()];
        for (int count = 1; source.readRow(this); count++) {
            if (count > MAX_ROWS
                    || samples.size() > MAX_SAMPLES
                    || (count % ROWS_BETWEEN_CHECKS == 0 && signals.size() > MAX_SIGNAL_MINUTES)) {
                throw table.file()
                        .problem("it is too long: at most " + MAX_ROWS + " rows, " + MAX_SAMPLES
                                + " samples, and about a year of 50 signals can be analysed at once; split it");
            }
        }
        this.minutes = rows.build().toArray();
        if (minutes.length == 0) {
            throw table.file().problem("there are no rows");
        } else if (samples.isEmpty()) {
            throw table.headerProblem("column " + BadInputException.quote(target.header()) + " has no samples");
        }
        Collections.sort(samples);
    }

    @Override
    public void row(TableRow row, long time) {
        at = time;
        rows.add(Minutes.overAt(time));
        if (!row.text(target).isEmpty()) {
            table.warnIfUnreadable(row, target);
            double value = table.number(row, target);
            if (!Double.isNaN(value)) {
                samples.add(ProcessSample.of(time, time + delay.toMillis(), value));
            }
        }
    }

    @Override
    public void reading(SignalColumn column, double value) {
        SignalTable.Signal signal = byColumn[column.column().index()];
        if (signal == null) {
            signal = signals.signal(column.name());
            byColumn[column.column().index()] = signal;
        }
        signal.add(at, (float) value);
    }

    @Override
    public void lot(SignalColumn column, String lot) {
        signals.addLot(column.name(), at, lot);
    }
}
