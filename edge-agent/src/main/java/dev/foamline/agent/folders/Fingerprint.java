package dev.foamline.agent.folders;

import dev.foamline.connectors.text.Hashes;
import dev.foamline.connectors.text.TextFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Knows a file again by both ends of the part that has been read, whatever has been added since. */
record Fingerprint(long length, String hash) {
    private static final int END = 4096;

    static Fingerprint of(TextFile file, long length) {
        int end = (int) Math.min(END, length);
        ByteBuffer ends = ByteBuffer.allocate(2 * end);
        file.read(0, ends.limit(end));
        file.read(length - end, ends.limit(2 * end));
        return new Fingerprint(length, Hashes.of(ends.flip()));
    }

    boolean matches(Path path) {
        return equals(of(TextFile.growing(path), length));
    }
}
