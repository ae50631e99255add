package dev.foamline.agent.folders;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.conductivity.CalibrationFile;
import dev.foamline.connectors.conductivity.ConductivityLog;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.TestDetails;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One watched folder.
 *
 * @param pattern matches file names in lower case
 * @param idle how long a file must stay the same before its test counts as ended
 * @param log how to read one of its logs, from {@link LogSettings#toPortableJson}
 */
public record FolderSettings(
        Path path,
        PathMatcher pattern,
        Duration idle,
        Function<TextFile, String> log,
        @Nullable String instrument) {
    private static final Pattern TEMPORARY =
            Pattern.compile("[.~].*|.*(~|\\.(tmp|part|filepart|crdownload))|thumbs\\.db|desktop\\.ini");

    public static FolderSettings from(Setting settings, Path base) {
        settings.allowOnly(Stream.concat(Stream.of("path", "pattern", "name", "idle"), LogSettings.KEYS.stream())
                .toList());
        Path path = existingFolder(settings, base);
        PathMatcher pattern = pattern(settings, path);
        double idle = settings.get("idle")
                .map(s -> s.quantity(Dimension.TIME, 1, 604_800))
                .orElse(600.0);
        String log = LogSettings.toPortableJson(settings, CalibrationFile.filesIn(base));
        Optional<FileNamePattern> name = settings.get("name").map(FileNamePattern::from);
        return new FolderSettings(
                path,
                pattern,
                Duration.ofMillis(Math.round(1000 * idle)),
                file -> name.map(each -> each.complete(log, file)).orElse(log),
                settings.get("instrument").map(Setting::id).orElse(null));
    }

    /** The same folder, whose logs are read by their instrument's mapping if its own settings name no columns. */
    public FolderSettings withMappings(LogMappingStore mappings) {
        return new FolderSettings(
                path,
                pattern,
                idle,
                file -> Optional.ofNullable(instrument)
                        .flatMap(mappings::find)
                        .map(mapping -> LogMappings.complete(log.apply(file), mapping, file))
                        .orElseGet(() -> log.apply(file)),
                instrument);
    }

    /** How many files it wants, and how the newest would be read. */
    public String describe() {
        try (Stream<Path> listed = Files.list(path)) {
            List<Path> files = listed.filter(
                            file -> Files.isRegularFile(file) && includes(String.valueOf(file.getFileName())))
                    .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
                    .toList();
            if (files.isEmpty()) {
                return "no files yet";
            }
            TextFile newest = TextFile.growing(files.get(0));
            SourceStart start = ConductivityLog.open(
                            newest, LogSettings.fromPortableJson(log.apply(newest)), Instant.now())
                    .start();
            TestDetails test = requireNonNull(start.getTest());
            return "newest of " + files.size() + ": " + newest.baseName() + ", panel " + test.getPanel()
                    + ", thickness "
                    + (test.getThickness() == null ? "not known" : Display.millimetres(test.getThickness()))
                    + newest.notes().guess().map(guess -> ". " + guess).orElse("");
        } catch (IOException | UncheckedIOException | BadInputException e) {
            return "cannot be read: " + e.getMessage();
        }
    }

    static Path existingFolder(Setting settings, Path base) {
        Path path = settings.require("path").as(base::resolve).normalize();
        if (!Files.isDirectory(path)) {
            throw settings.require("path").problem("there is no folder " + path);
        }
        return path;
    }

    static PathMatcher pattern(Setting settings, Path folder) {
        return settings.get("pattern")
                .map(s -> s.as(glob -> folder.getFileSystem().getPathMatcher("glob:" + glob.toLowerCase(Locale.ROOT))))
                .orElse(name -> true);
    }

    boolean includes(String name) {
        return includes(pattern, name);
    }

    static boolean includes(PathMatcher pattern, String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return !TEMPORARY.matcher(lower).matches() && pattern.matches(Path.of(lower));
    }
}
