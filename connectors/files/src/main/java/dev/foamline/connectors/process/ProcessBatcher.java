package dev.foamline.connectors.process;

import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.SignalReadings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers a line's readings and lots into batches. Rows may come in any order, but those of one minute must come together. */
public final class ProcessBatcher {
    /** Keeps a batch of the widest table far within a record. */
    private static final int MAX_VALUES = 40_000;

    private static final int MAX_ROWS = 1000;
    private static final long MILLIS_PER_MINUTE = 60_000;

    private record Signal(int index, @Nullable String unit) {}

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(long at, float[] values) {}

    private final String line;
    private final boolean simulated;
    private final Consumer<ProcessEvent> send;
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<List<Object>, LotReading> lots = new LinkedHashMap<>();
    private float[] current = new float[0];
    private long at;

    public ProcessBatcher(String line, boolean simulated, Consumer<ProcessEvent> send) {
        this.line = line;
        this.simulated = simulated;
        this.send = send;
    }

    /** Begins a row, at a time in epoch milliseconds. A full batch is sent first, and where it can be, at the end of a minute. */
    public void row(long time) {
        endRow();
        int held = rows.size() + lots.size();
        boolean full = 2 * held >= MAX_ROWS || 2L * held * signals.size() >= MAX_VALUES;
        if (full && (minute(time) != minute(at) || held >= MAX_ROWS || (long) held * signals.size() >= MAX_VALUES)) {
            flush();
        }
        at = time;
    }

    public void reading(String signal, @Nullable String unit, double value) {
        int index = signals.computeIfAbsent(signal, first -> new Signal(signals.size(), unit)).index;
        if (index >= current.length) {
            int known = current.length;
            current = Arrays.copyOf(current, signals.size());
            Arrays.fill(current, known, current.length, Float.NaN);
        }
        current[index] = (float) value;
    }

    /** Only the latest of each minute is sent. */
    public void lot(String material, String lot) {
        lots.merge(
                List.of(material, minute(at)),
                new LotReading(material, lot, Instant.ofEpochMilli(at)),
                (old, added) -> added.getAt().isBefore(old.getAt()) ? old : added);
    }

    /** Sends what it holds, if anything. */
    public void flush() {
        endRow();
        if (rows.isEmpty() && lots.isEmpty()) {
            return;
        }
        rows.sort(Comparator.comparingLong(Row::at));
        long origin = rows.isEmpty() ? at : rows.get(0).at;
        List<SignalReadings> readings = new ArrayList<>();
        signals.forEach((name, signal) -> {
            List<Float> values = rows.stream()
                    .map(row -> signal.index < row.values.length ? row.values[signal.index] : Float.NaN)
                    .toList();
            if (!values.stream().allMatch(value -> value.isNaN())) {
                readings.add(new SignalReadings(name, signal.unit, values));
            }
        });
        ProcessEvent batch = new ProcessEvent(
                line,
                Instant.ofEpochMilli(origin),
                rows.stream().map(row -> row.at - origin).toList(),
                readings,
                List.copyOf(lots.values()),
                simulated);
        send.accept(batch);
        rows.clear();
        lots.clear();
    }

    private void endRow() {
        if (current.length > 0) {
            rows.add(new Row(at, current));
            current = new float[0];
        }
    }

    /** A minute ends on the clock's full minute, and includes it. */
    static long minute(long time) {
        return Math.floorDiv(time - 1, MILLIS_PER_MINUTE);
    }
}
