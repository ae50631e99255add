package dev.foamline.agent.spool;

import dev.foamline.connectors.text.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * How far the broker has acknowledged. If it is lost or behind, events are sent again, which the pipeline drops.
 *
 * @param number of the next entry, or 0 at the very start
 * @param storedAt of the frame before it
 */
record Cursor(long segment, long position, long number, long storedAt) {
    static final Cursor START = new Cursor(0, 0, 0, 0);

    static Cursor read(Path folder) {
        try {
            String[] parts = Files.readString(folder.resolve("sent")).strip().split(" ", -1);
            Cursor read = new Cursor(
                    Long.parseLong(parts[0]),
                    Long.parseLong(parts[1]),
                    Long.parseLong(parts[2]),
                    Long.parseLong(parts[3]));
            return parts[4].equals(Hashes.of(read.text())) ? read : START;
        } catch (IOException | NumberFormatException | IndexOutOfBoundsException e) {
            return START;
        }
    }

    /** Not synced, and allowed to fail: on a full disk the segments must still be freed. */
    void write(Path folder) {
        try {
            Files.move(
                    Files.writeString(folder.resolve("sent.draft"), text() + " " + Hashes.of(text()) + "\n"),
                    folder.resolve("sent"),
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException onlyMeansRepeats) {
            // See above.
        }
    }

    private String text() {
        return segment + " " + position + " " + number + " " + storedAt;
    }
}
