package dev.foamline.agent.folders;

import dev.foamline.connectors.conductivity.CalibrationFile;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.units.Dimension;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One watched folder.
 *
 * @param pattern matches file names in lower case
 * @param idle how long a file must stay the same before its test counts as ended
 * @param log how to read its logs, from {@link LogSettings#portable}
 */
public record FolderSettings(Path path, PathMatcher pattern, Duration idle, String log) {
    private static final Pattern TEMPORARY =
            Pattern.compile("[.~].*|.*(~|\\.(tmp|part|filepart|crdownload))|thumbs\\.db|desktop\\.ini");

    public static FolderSettings from(Setting settings, Path base) {
        settings.allowOnly(Stream.concat(Stream.of("path", "pattern", "idle"), LogSettings.KEYS.stream())
                .toList());
        Path path = settings.require("path").as(base::resolve).normalize();
        if (!Files.isDirectory(path)) {
            throw settings.require("path").problem("there is no folder " + path);
        }
        PathMatcher pattern = settings.get("pattern")
                .map(s -> s.as(glob -> path.getFileSystem().getPathMatcher("glob:" + glob.toLowerCase(Locale.ROOT))))
                .orElse(name -> true);
        double idle = settings.get("idle")
                .map(s -> s.quantity(Dimension.TIME, 1, 604_800))
                .orElse(600.0);
        return new FolderSettings(
                path,
                pattern,
                Duration.ofMillis(Math.round(1000 * idle)),
                LogSettings.portable(settings, CalibrationFile.filesIn(base)));
    }

    boolean wants(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return !TEMPORARY.matcher(lower).matches() && pattern.matches(Path.of(lower));
    }
}
