package dev.foamline.agent.spool;

import dev.foamline.schemas.SpoolEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The reading side of a spool. For one thread. */
public final class SpoolReader {
    private static final int MAX_BYTES = 256 << 10;

    private final SpoolWriter spool;
    private SpoolCursor sent;
    private SpoolCursor taken;

    /** Entries in order, and in words what was lost among them. */
    public record Batch(List<SpoolEntry> entries, List<String> losses) {}

    public SpoolReader(SpoolWriter spool) {
        this.spool = spool;
        this.sent = SpoolCursor.read(spool.folder());
        this.taken = sent;
    }

    /** The oldest that has not been acknowledged. It gives the same again until then. */
    public Batch take(Duration patience) throws IOException, InterruptedException {
        taken = sent;
        return takeMore(patience);
    }

    /** What follows all that has been taken. */
    public Batch takeMore(Duration patience) throws IOException, InterruptedException {
        Batch load = new Batch(new ArrayList<>(), new ArrayList<>());
        Optional<Map.Entry<Long, Long>> found = spool.awaitDataAfter(taken.segment(), taken.position(), patience);
        if (found.isEmpty()) {
            return load;
        }
        long segment = found.get().getKey();
        long length = found.get().getValue();
        long from = segment == taken.segment() ? taken.position() : 0;
        Path path = spool.path(segment);
        if (!Files.exists(path)) {
            load.losses.add(path + " has been deleted, with what it held");
            taken = new SpoolCursor(segment, length, taken.number(), taken.storedAt());
            return load;
        }
        try (SegmentReader reader = new SegmentReader(path, from)) {
            long reported = 0;
            for (SpoolFrame frame; reader.position() - from < MAX_BYTES && (frame = reader.next(length)) != null; ) {
                Optional<SpoolEntry> entry = frame.kind() == SpoolFrame.ENTRY ? reader.entry(frame) : Optional.empty();
                long sound = entry.isPresent() ? frame.number() : frame.nextNumber();
                if (reader.damaged() > reported || (sound > taken.number() && !taken.equals(SpoolCursor.START))) {
                    load.losses.add(damage(path, reader.damaged() - reported)
                            + (sound > taken.number()
                                    ? "records " + taken.number() + " to " + (sound - 1) + " are lost" + since()
                                            + " and before " + Instant.ofEpochMilli(frame.storedAt())
                                    : "no record is lost"));
                    reported = reader.damaged();
                }
                entry.ifPresent(load.entries::add);
                taken = new SpoolCursor(segment, reader.position(), frame.nextNumber(), frame.storedAt());
            }
            if (reader.damaged() > reported) {
                load.losses.add(
                        damage(path, reader.damaged() - reported) + "its end is lost from record " + taken.number()
                                + since() + "; a power cut leaves one such record, which had not counted as taken");
            }
            taken = new SpoolCursor(segment, reader.position(), taken.number(), taken.storedAt());
        }
        return load;
    }

    /** The broker has all that has been taken. */
    public void acknowledge() throws IOException {
        if (!taken.equals(sent)) {
            sent = taken;
            boolean written = sent.write(spool.folder());
            spool.release(sent);
            if (!written) {
                // On a full disk, the segments that were just freed have made room.
                sent.write(spool.folder());
            }
        }
    }

    private static String damage(Path path, long bytes) {
        return path + ": " + (bytes > 0 ? bytes + " bytes are damaged, and " : "");
    }

    private String since() {
        return ", stored after " + Instant.ofEpochMilli(taken.storedAt());
    }
}
