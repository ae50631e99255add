package dev.foamline.connectors.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/** A file to be read as text. No handle is kept, so its writer stays free to rename or replace it. */
public final class TextFile {
    private final String name;
    private final boolean growing;
    private final Path path;

    private TextFile(Path path, String name, boolean growing) {
        this.path = path;
        this.name = name;
        this.growing = growing;
    }

    public static TextFile whole(Path path) {
        return whole(path, path.toString());
    }

    /** A finished file that messages call {@code name}. */
    public static TextFile whole(Path path, String name) {
        return new TextFile(path, name, false);
    }

    /** A file that may still be written to. A line counts only once it has its ending. */
    public static TextFile growing(Path path) {
        return new TextFile(path, path.toString(), true);
    }

    /** The name without its folder. */
    public String baseName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The name without its folder or extension. */
    public String stem() {
        return baseName().replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    public boolean isGrowing() {
        return growing;
    }

    /** Reads from the start. */
    public LineReader lines() {
        return new LineReader(this);
    }

    public BadInput problem(String cause) {
        return new BadInput(name + ": " + cause);
    }

    public BadInput problem(long line, String cause) {
        return new BadInput(name + ":" + line + ": " + cause);
    }

    public NoRowsYet noRows(String cause) {
        return new NoRowsYet(name + ": " + cause);
    }

    /** The SHA-256 of the whole file, in hex. */
    public String hash() {
        MessageDigest digest = Hashes.sha256();
        ByteBuffer chunk = ByteBuffer.allocate(1 << 20);
        long position = 0;
        for (int count; (count = read(position, chunk.clear())) > 0; position += count) {
            digest.update(chunk.flip());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Fills {@code into} from {@code position} as far as the file goes, and returns the number of bytes. */
    public int read(long position, ByteBuffer into) {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw problem(
                    Files.isDirectory(path)
                            ? "this is a folder, not a file"
                            : "this is not a regular file; save it as one first");
        }
        try (SeekableByteChannel channel = Files.newByteChannel(path)) {
            int before = into.position();
            channel.position(position);
            int count;
            do {
                count = channel.read(into);
            } while (count > 0);
            return into.position() - before;
        } catch (NoSuchFileException e) {
            throw problem("no such file");
        } catch (AccessDeniedException e) {
            throw problem("no permission to read it");
        } catch (IOException e) {
            throw new UncheckedIOException(name + ": " + e.getMessage(), e);
        }
    }
}
