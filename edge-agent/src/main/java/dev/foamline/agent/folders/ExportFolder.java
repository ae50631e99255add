package dev.foamline.agent.folders;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foamline.agent.stations.SignalRecorder;
import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.process.ProcessExport;
import dev.foamline.connectors.process.ProcessTable;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.wire.GeneratedClasses;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the files that a line's historian exports to a folder. Of a file that grows, it sends only the minutes that are new. */
public final class ExportFolder {
    private static final Logger LOG = LoggerFactory.getLogger(ExportFolder.class);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A file that is half copied looks like a broken one. After this time its last line counts even with no ending. */
    private static final Duration QUIET_TIME = Duration.ofSeconds(3);

    /** A file is read from its start each time, so one that keeps growing is left alone this many times as long as that took. */
    private static final int REST_PER_READING = 20;

    /** One line's folder. {@code table} says how its files are read. */
    public record Settings(String line, Path path, PathMatcher pattern, Setting table) {
        /** Empty if the line has no {@code exports}. */
        public static Optional<Settings> from(Setting line, Path base) {
            return line.get("exports").map(exports -> {
                exports.allowOnly(Stream.concat(
                                Stream.of("path", "pattern"),
                                SettingSpec.names(ProcessTable.SETTINGS).stream()
                                        .filter(key -> !key.equals("line")))
                        .toList());
                TableOptions unused = TableOptions.from(exports);
                String id = line.require("id").id();
                Path path = FolderSettings.existingFolder(exports, base);
                return new Settings(id, path, FolderSettings.pattern(exports, path), exports.withDefault("line", id));
            });
        }
    }

    /**
     * How far a file has been sent.
     *
     * @param read the part of it that was read
     * @param until the time of its latest row then, in epoch milliseconds
     * @param whole true if its last line was taken as complete
     */
    record Bookmark(FileFingerprint read, long modified, long until, boolean whole) {}

    private final Settings settings;
    private final Path bookmarks;
    private final SignalRecorder.Sink sink;
    private final Consumer<String> deadLetters;
    private final Map<Path, FileSnapshot> listing = new HashMap<>();
    private final Map<Path, FileSnapshot> done = new HashMap<>();
    private final Map<Path, Instant> restUntil = new HashMap<>();
    private volatile @Nullable String problem;

    /** {@code deadLetters} hears once of each version of a file that cannot be read. */
    public ExportFolder(Settings settings, Path state, SignalRecorder.Sink sink, Consumer<String> deadLetters) {
        GeneratedClasses.trust();
        this.settings = settings;
        this.bookmarks = state.resolve("exports").resolve(ContentHashes.of(settings.line));
        this.sink = sink;
        this.deadLetters = deadLetters;
    }

    /** Sends what is new. What the sink throws is passed on, and loses nothing. */
    public void poll(Instant now) throws IOException, InterruptedException {
        problem = "the folder " + settings.path + " cannot be listed";
        List<FileSnapshot> files = list(now);
        problem = null;
        for (FileSnapshot file : files) {
            if (!file.equals(done.get(file.path()))
                    && !restUntil.getOrDefault(file.path(), Instant.MIN).isAfter(now)) {
                long began = System.nanoTime();
                visit(file, file.isQuiet(QUIET_TIME, now));
                restUntil.put(file.path(), now.plusNanos(REST_PER_READING * (System.nanoTime() - began)));
            }
        }
    }

    public AgentPart health() {
        return new AgentPart(AgentPartKind.FOLDER, settings.path.toString(), problem, null, null, null);
    }

    /** Oldest first, so that a later export corrects an earlier one. */
    private List<FileSnapshot> list(Instant now) throws IOException {
        List<FileSnapshot> files = new ArrayList<>();
        try (DirectoryStream<Path> paths = Files.newDirectoryStream(settings.path)) {
            for (Path path : paths) {
                if (FolderSettings.includes(settings.pattern, String.valueOf(path.getFileName()))
                        && Files.isRegularFile(path)) {
                    files.add(FileSnapshot.of(
                            path, Files.readAttributes(path, BasicFileAttributes.class), listing.get(path), now));
                }
            }
        }
        listing.clear();
        files.forEach(file -> listing.put(file.path(), file));
        done.keySet().retainAll(listing.keySet());
        restUntil.keySet().retainAll(listing.keySet());
        files.sort(Comparator.comparing(FileSnapshot::modified).thenComparing(FileSnapshot::path));
        return files;
    }

    private void visit(FileSnapshot file, boolean quiet) throws IOException, InterruptedException {
        Path saved =
                bookmarks.resolve(ContentHashes.of(String.valueOf(file.path().getFileName())) + ".json");
        Optional<Bookmark> known = load(saved).filter(mark -> isContinuedBy(mark, file));
        try {
            if (known.filter(mark -> mark.whole && mark.read.length() == file.size())
                    .isEmpty()) {
                FileFingerprint read = FileFingerprint.of(TextFile.growing(file.path()), file.size());
                long until = send(file.path(), quiet, known.map(Bookmark::until).orElse(Long.MIN_VALUE));
                DurableFile.createDirectories(bookmarks);
                DurableFile.write(
                        saved,
                        JSON.writeValueAsString(
                                new Bookmark(read, file.modified().toEpochMilli(), until, quiet)));
            }
        } catch (BadInputException e) {
            if (quiet) {
                LOG.warn("{}", e.getMessage());
                deadLetters.accept(String.valueOf(e.getMessage()));
            }
        }
        if (quiet) {
            done.put(file.path(), file);
        }
    }

    /** A file of the same length that was saved again may have corrected values anywhere. */
    private static boolean isContinuedBy(Bookmark mark, FileSnapshot file) {
        return (file.size() > mark.read.length()
                        || (file.size() == mark.read.length() && file.modified().toEpochMilli() == mark.modified))
                && mark.read.matches(file.path());
    }

    /** Returns the time of the latest row. */
    private long send(Path path, boolean whole, long sentUntil) throws InterruptedException {
        ProcessExport export = new ProcessExport(whole ? TextFile.whole(path) : TextFile.growing(path), settings.table);
        export.skipMinutesBefore(sentUntil);
        while (export.hasNext()) {
            sink.store(export.next());
        }
        export.table().warnings().forEach(warning -> LOG.debug("{}: {}", path, warning));
        return export.times().getMax();
    }

    /** Minutes that are sent again count once, so a damaged bookmark only costs time. */
    private static Optional<Bookmark> load(Path saved) {
        try {
            return Optional.ofNullable(JSON.readValue(saved.toFile(), Bookmark.class));
        } catch (IOException missingOrDamaged) {
            return Optional.empty();
        }
    }
}
