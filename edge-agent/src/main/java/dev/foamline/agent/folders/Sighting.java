package dev.foamline.agent.folders;

import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A file as a listing shows it, and when it last changed. */
record Sighting(Path path, long size, Instant modified, Instant grewAt) {
    /** Copying keeps old dates and Windows updates them late, so the file's own date counts only at first sight. */
    static Sighting of(Path path, BasicFileAttributes file, @Nullable Sighting before, Instant now) {
        Instant modified = file.lastModifiedTime().toInstant();
        if (before == null) {
            return new Sighting(path, file.size(), modified, modified.isBefore(now) ? modified : now);
        }
        return before.size == file.size() && before.modified.equals(modified)
                ? before
                : new Sighting(path, file.size(), modified, now);
    }

    boolean isQuiet(Duration span, Instant now) {
        return !grewAt.plus(span).isAfter(now);
    }
}
