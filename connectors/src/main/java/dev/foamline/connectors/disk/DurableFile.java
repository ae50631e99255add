package dev.foamline.connectors.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Replaces a small file so that a crash leaves either the old text or the new. */
public final class DurableFile {
    private DurableFile() {}

    /** As {@link #write}, for a file that only its owner may read. */
    public static void writePrivate(Path file, String text) throws IOException {
        Files.deleteIfExists(draft(file));
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(
                    draft(file), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        }
        write(file, text);
    }

    public static void write(Path file, String text) {
        try {
            write(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be written (" + e + ")", e);
        }
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        Files.write(
                draft(file),
                bytes,
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.move(draft(file), file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(file.toAbsolutePath().getParent())) {
            folder.force(true);
        } catch (IOException ignored) {
            // Windows cannot open a folder, and journals the rename itself.
        }
    }

    private static Path draft(Path file) {
        return file.resolveSibling(file.getFileName() + ".draft");
    }
}
