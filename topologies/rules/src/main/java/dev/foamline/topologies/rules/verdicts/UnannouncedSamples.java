package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Sample;
import dev.foamline.schemas.trust.PanelIds;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import dev.foamline.topologies.rules.store.StoredCounts;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What every partition knows of samples whose panel no line has announced, and of which lines announce. Such a sample may be an
 * announced panel's, under an id that was mistyped or misread.
 */
public final class UnannouncedSamples {
    private static final String BY_SIMILARITY = "unannounced-sample";
    private static final String BY_ID = "unannounced-sample-key";
    private static final String COUNTS = "unannounced-sample-count";
    private static final String LINES = "announcing-line";
    private static final int MAX_SIMILAR = 200;

    /** {@code line} is empty if the sample names none. */
    record Similar(String panel, String property, String line, boolean unplaced, String edition) {
        String encode() {
            return StoreKeys.path(panel, property, line, String.valueOf(unplaced), edition);
        }

        static Similar decode(String text) {
            String[] parts = text.split("\0", 5);
            return new Similar(parts[0], parts[1], parts[2], Boolean.parseBoolean(parts[3]), parts[4]);
        }
    }

    private final SortedStore<String> index;

    /** By similarity key, so that most panels need no search. A search that finds nothing passes every deleted entry after it. */
    private final StoredCounts counts;

    /** Most plants have none, and then no panel needs even that. Too high if there were any when this began. */
    private long filed;

    public UnannouncedSamples(SortedStore<String> index) {
        this.index = index;
        this.counts = new StoredCounts(index);
        boolean none =
                index.first(StoreKeys.of(BY_ID, ""), StoreKeys.end(BY_ID), 1).isEmpty();
        this.filed = none ? 0 : Integer.MAX_VALUE;
    }

    /** Files a sample, or removes it if it is null. Returns the id of its panel if that is news for the similar ones. */
    public Optional<String> put(String id, @Nullable Sample sample) {
        String after = sample == null || sample.getAnnounced()
                ? null
                : new Similar(
                                sample.getPanel(),
                                sample.getProperty(),
                                requireNonNullElse(sample.getLine(), ""),
                                sample.getUnplaced(),
                                ShortHash.of(sample.getEdition()))
                        .encode();
        String before = filed > 0 ? index.get(StoreKeys.of(BY_ID, id)) : null;
        if (Objects.equals(before, after)) {
            return Optional.empty();
        }
        String panel = Similar.decode(after != null ? after : requireNonNull(before)).panel;
        count(before, -1);
        count(after, 1);
        index.put(StoreKeys.of(BY_ID, id), after);
        index.put(StoreKeys.of(owner(panel), id), after);
        return Optional.of(panel);
    }

    /** Those that may be this announced panel's. One from another line that announces nothing is that line's own. */
    List<Similar> similarTo(String panel, String line) {
        if (filed == 0 || counts.get(COUNTS, PanelIds.similarityKey(panel)) == 0) {
            return List.of();
        }
        String owner = owner(panel);
        return index.first(StoreKeys.of(owner, ""), StoreKeys.end(owner), MAX_SIMILAR).stream()
                .map(entry -> Similar.decode(entry.value()))
                .filter(other -> !other.panel.equals(panel)
                        && (other.unplaced
                                || other.line.isEmpty()
                                || PanelIds.similarityKey(other.line).equals(PanelIds.similarityKey(line))))
                .toList();
    }

    /** Returns whether the line is now known to have announced panels from an earlier time. */
    public boolean noteAnnouncement(String line, Instant madeAt) {
        if (announcesAt(line, madeAt)) {
            return false;
        }
        index.put(StoreKeys.of(LINES, line), StoreKeys.sortable(madeAt));
        return true;
    }

    boolean announcesAt(String line, Instant time) {
        String since = index.get(StoreKeys.of(LINES, line));
        return since != null && since.compareTo(StoreKeys.sortable(time)) <= 0;
    }

    private void count(@Nullable String similar, int step) {
        if (similar != null) {
            filed += step;
            counts.add(COUNTS, PanelIds.similarityKey(Similar.decode(similar).panel), step);
        }
    }

    private static String owner(String panel) {
        return StoreKeys.of(BY_SIMILARITY, PanelIds.similarityKey(panel));
    }
}
