package dev.foamline.ops.server;

import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.disk.FolderLock;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.services.web.access.AccountStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** The folder that one server owns. */
public final class DataFolder implements AutoCloseable {
    /** Version 0.1.0 wrote format 1. It knows nothing of rebuilds, so it must not open a folder that may be in the middle of one. */
    private static final String FORMAT_VERSION = "2";

    private static final String LABEL = "foamline.yaml";

    private final Path root;
    private final FolderLock lock;
    private final String id;
    private String format;

    /**
     * Creates or opens the folder, and locks it.
     *
     * @throws BadInputException if it is in use, was written by a newer version, or is half restored
     */
    public DataFolder(Path root) {
        this.root = root.toAbsolutePath();
        this.lock = new FolderLock(root);
        try {
            Path label = root.resolve(LABEL);
            if (!Files.exists(label)) {
                writeLabel(UUID.randomUUID().toString());
            }
            Setting settings = SettingsReader.read(label);
            this.format = settings.require("format").text();
            if (!List.of("1", FORMAT_VERSION).contains(format)) {
                throw settings.require("format").problem("this folder was written by a newer version of Foamline");
            }
            if (Files.exists(restoring())) {
                throw new BadInputException(
                        root + ": a restore into this folder did not finish; delete the folder, and restore again");
            }
            this.id = settings.require("id").id();

            emptyScratch();
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Call before changing derived state. A backup does not, so the version that wrote the folder can still open it. */
    public void upgrade() {
        if (!format.equals(FORMAT_VERSION)) {
            writeLabel(id);
            format = FORMAT_VERSION;
        }
    }

    /** Names this server to the cluster, so that a restart takes its work back at once. */
    public String id() {
        return id;
    }

    public AccountStore accounts() {
        return new AccountStore(root);
    }

    public Path broker() {
        return root.resolve("broker");
    }

    /** Holds a folder of stores for the current generation of derived state. */
    public Path streams() {
        return root.resolve("streams");
    }

    Path replays() {
        return root.resolve("replays");
    }

    /** How other commands on this machine reach the embedded cluster while it runs. */
    public static Path running(Path root) {
        return root.resolve("running.yaml");
    }

    /** Exists from the start of a restore until it is whole. */
    public Path restoring() {
        return root.resolve("restoring");
    }

    public Path root() {
        return root;
    }

    Path index() {
        return root.resolve("index.db");
    }

    Path rawEventIndex() {
        return root.resolve("raw-events.db");
    }

    /** Its time says when the index was last current. */
    Path indexExpiryFile() {
        return root.resolve("index.current");
    }

    /** For uploads and unpacked libraries, which no later run needs. */
    public Path scratch() {
        return root.resolve("scratch");
    }

    private void writeLabel(String server) {
        DurableFile.write(root.resolve(LABEL), "format: " + FORMAT_VERSION + "\nid: " + server + "\n");
    }

    private void emptyScratch() {
        try (DirectoryStream<Path> left = Files.newDirectoryStream(
                Files.createDirectories(scratch()), "{import*.tmp,MultiPart*,sqlite-*,rebuild.db*}")) {
            for (Path file : left) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
