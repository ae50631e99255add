package dev.foamline.agent.uplink;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.readings.BatchReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Joins single readings that have waited into batches. Each source keeps its order. */
final class ReadingBatcher {
    private ReadingBatcher() {}

    static List<SpoolEntry> merge(List<SpoolEntry> entries) {
        List<List<SpoolEntry>> runs = new ArrayList<>();
        Map<String, List<SpoolEntry>> open = new HashMap<>();
        for (SpoolEntry entry : entries) {
            InstrumentEvent event = entry.getInstrument();
            List<SpoolEntry> run = event == null ? null : open.get(event.getSource());
            if (event != null
                    && run != null
                    && follows(requireNonNull(run.get(run.size() - 1).getInstrument()), event)) {
                run.add(entry);
            } else {
                runs.add(new ArrayList<>(List.of(entry)));
                if (event != null) {
                    open.put(event.getSource(), runs.get(runs.size() - 1));
                }
            }
        }
        return runs.stream()
                .map(run -> run.size() == 1 ? run.get(0) : join(run))
                .toList();
    }

    /** The number after the last reading of an event that has its start. */
    static long endSequence(InstrumentEvent event) {
        ReadingBatch batch = requireNonNull(event.getReadings());
        return batch.getFirst()
                + new BatchReader(
                                batch,
                                requireNonNull(event.getStart()).getChannels().size())
                        .size();
    }

    /** In the spool, readings come with their source's start. */
    static boolean isOnlyReadings(InstrumentEvent event) {
        return event.getStart() != null
                && event.getReadings() != null
                && event.getSetPoint() == null
                && event.getEnd() == null;
    }

    private static boolean follows(InstrumentEvent before, InstrumentEvent event) {
        return isOnlyReadings(before)
                && isOnlyReadings(event)
                && before.getFaults().equals(event.getFaults())
                && requireNonNull(event.getReadings()).getFirst() == endSequence(before);
    }

    private static SpoolEntry join(List<SpoolEntry> run) {
        List<ByteBuffer> parts = run.stream()
                .map(entry -> requireNonNull(
                                requireNonNull(entry.getInstrument()).getReadings())
                        .getValues()
                        .duplicate())
                .toList();
        ByteBuffer values = ByteBuffer.allocate(
                parts.stream().mapToInt(ByteBuffer::remaining).sum());
        parts.forEach(values::put);
        InstrumentEvent first = requireNonNull(run.get(0).getInstrument());
        return SpoolEntry.newBuilder()
                .setInstrument(InstrumentEvent.newBuilder(first)
                        .setReadings(new ReadingBatch(
                                requireNonNull(first.getReadings()).getFirst(), values.flip()))
                        .build())
                .build();
    }
}
