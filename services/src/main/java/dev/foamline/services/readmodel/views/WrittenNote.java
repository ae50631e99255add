package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.Note;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A note on a sample, or a handover note.
 *
 * @param about when the panel was made, or when the shift began
 * @param at when it was written
 */
public record WrittenNote(
        Instant about,
        @Nullable String panel,
        @Nullable String property,
        @Nullable String line,
        String text,
        String by,
        Instant at) {

    private static final int MAX_NOTES = 1000;

    /** The newest that are about a time in the query's range, oldest first. Notes of other lines are left out if it names a line. */
    public static List<WrittenNote> within(
            ResultIndex index, ActionKind kind, IndexQuery range, Predicate<WrittenNote> wanted) {
        String line = range.filters().get(IndexField.LINE);
        return index.stream(IndexedTopic.ACTIONS, IndexQuery.ALL.where(IndexField.KIND, kind))
                // Nobody writes long before the time that a note is about.
                .takeWhile(action -> action.getAt().plus(Duration.ofDays(1)).toEpochMilli() >= range.from())
                .map(WrittenNote::of)
                .filter(note -> note.about.toEpochMilli() >= range.from() && note.about.toEpochMilli() < range.until())
                .filter(note -> line == null || note.line == null || line.equals(note.line))
                .filter(wanted)
                .limit(MAX_NOTES)
                .sorted(Comparator.comparing(WrittenNote::about).thenComparing(WrittenNote::at))
                .toList();
    }

    public static WrittenNote of(OperatorEvent action) {
        Note note = requireNonNull(action.getNote());
        return new WrittenNote(
                note.getAbout(),
                note.getPanel(),
                note.getProperty(),
                note.getLine(),
                action.getReason(),
                action.getBy(),
                action.getAt());
    }
}
