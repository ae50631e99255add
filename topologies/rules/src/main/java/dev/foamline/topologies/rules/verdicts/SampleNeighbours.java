package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.topologies.rules.store.LastEntriesCache;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every judged sample, in the order of making, for each line, product and property. */
public final class SampleNeighbours {
    /** Sorts after every position. */
    private static final String END = "g";

    /** No id holds it. */
    private static final String SEPARATOR = "\n";

    /** Without a bound, each new failure in a long run of them would rewrite every verdict of the run. */
    private static final int MAX_FAILED_EACH_SIDE = 10;

    /**
     * The samples around a panel, out to the nearest good one on either side. Each text is a panel's id.
     *
     * @param failed the nearest failed sample on either side
     * @param failedFarther the failed samples beyond those
     */
    record Stretch(
            @Nullable String goodBefore,
            @Nullable String goodAfter,
            List<Hold> failed,
            List<Hold> failedFarther,
            @Nullable String undecided) {
        static final Stretch EMPTY = new Stretch(null, null, List.of(), List.of(), null);
    }

    /** Panels of a product on one line that a change may affect, between two sortable times inclusive. */
    public record Span(String product, String line, String from, String until) {}

    /** {@code failure} tells one failure from the next, and is empty for any other outcome. */
    private record IndexedSample(
            String product, String line, String property, Outcome outcome, String position, String failure) {
        static IndexedSample parse(String key, String failure) {
            String[] parts = key.split("\0", 6);
            return new IndexedSample(parts[1], parts[2], parts[3], Outcome.valueOf(parts[4]), parts[5], failure);
        }

        /** A pointer from 0.1.0 is only the key. */
        static IndexedSample ofPointer(String pointer) {
            String[] parts = pointer.split(SEPARATOR, 2);
            return parse(parts[0], parts.length == 2 ? parts[1] : "");
        }

        String pointer() {
            return key() + SEPARATOR + failure;
        }

        /** Of the samples of its series that have this outcome. */
        String owner(Outcome kind) {
            return StoreKeys.path("mark", product, line, property, kind.name());
        }

        String key() {
            return StoreKeys.of(owner(outcome), position);
        }

        Hold hold() {
            return new Hold(panel(), property, failure);
        }

        String panel() {
            return position.substring(position.lastIndexOf('\0') + 1);
        }
    }

    /** It holds for the untested panels strictly between two positions. */
    private record CachedStretch(String from, String until, Stretch stretch) {}

    private final SortedStore<String> index;
    private final LastEntriesCache<String> marks;

    /** Panels come in order, so most share the stretch of the one before. */
    private final Map<List<String>, CachedStretch> latest = new HashMap<>();

    public SampleNeighbours(SortedStore<String> index) {
        this.index = index;
        this.marks = new LastEntriesCache<>(index);
    }

    /** Files a sample, or removes it if it is null. */
    public List<Span> put(String id, @Nullable Sample sample) {
        String pointer = StoreKeys.of("sample", id);
        Optional<IndexedSample> before = Optional.ofNullable(index.get(pointer)).map(IndexedSample::ofPointer);
        Optional<IndexedSample> after = Optional.ofNullable(sample).flatMap(SampleNeighbours::mark);
        if (before.equals(after)) {
            return List.of();
        }
        latest.clear();
        before.ifPresent(mark -> updateIndex(mark, false));
        after.ifPresent(mark -> updateIndex(mark, true));
        index.put(pointer, after.map(IndexedSample::pointer).orElse(null));
        return Stream.concat(before.stream(), after.stream())
                .map(this::affectedSpan)
                .distinct()
                .toList();
    }

    /** Two samples of a reused id can share a place for a moment, so the value lists the failure of each. */
    private void updateIndex(IndexedSample mark, boolean add) {
        String filed = marks.get(mark.owner(mark.outcome), mark.position);
        List<String> failures = new ArrayList<>(filed == null ? List.of() : List.of(filed.split(SEPARATOR, -1)));
        if (add) {
            failures.add(mark.failure);
        } else {
            failures.remove(mark.failure);
        }
        marks.put(
                mark.owner(mark.outcome), mark.position, failures.isEmpty() ? null : String.join(SEPARATOR, failures));
    }

    /** {@code own} is the panel's own outcome. A sample is no neighbour of itself. */
    Stretch around(String line, String product, String property, String position, Outcome own) {
        IndexedSample here = new IndexedSample(product, line, property, own, position, "");
        if (own != Outcome.UNTESTED) {
            return search(here).stretch;
        }
        return latest.compute(
                        List.of(line, product, property),
                        (series, found) -> found != null
                                        && found.from.compareTo(position) < 0
                                        && position.compareTo(found.until) < 0
                                ? found
                                : search(here))
                .stretch;
    }

    private CachedStretch search(IndexedSample here) {
        Optional<IndexedSample> goodBefore = before(here, Outcome.PASS, "");
        Optional<IndexedSample> goodAfter = after(here, Outcome.PASS, END);
        String from = goodBefore.map(IndexedSample::position).orElse("");
        String until = goodAfter.map(IndexedSample::position).orElse(END);
        List<IndexedSample> failedBefore = before(here, Outcome.FAIL, from, MAX_FAILED_EACH_SIDE);
        List<IndexedSample> failedAfter = after(here, Outcome.FAIL, until, MAX_FAILED_EACH_SIDE);
        Optional<IndexedSample> undecided = goodAfter.flatMap(good ->
                others(here, marks.first(here.owner(Outcome.PENDING), from, until, 2), 1).stream()
                        .findFirst());
        return new CachedStretch(
                failedBefore.isEmpty() ? from : failedBefore.get(0).position,
                failedAfter.isEmpty() ? until : failedAfter.get(0).position,
                new Stretch(
                        goodBefore.map(IndexedSample::panel).orElse(null),
                        goodAfter.map(IndexedSample::panel).orElse(null),
                        Stream.of(failedBefore, failedAfter)
                                .flatMap(side -> side.stream().limit(1))
                                .map(IndexedSample::hold)
                                .toList(),
                        Stream.of(failedBefore, failedAfter)
                                .flatMap(side -> side.stream().skip(1))
                                .map(IndexedSample::hold)
                                .toList(),
                        undecided.map(IndexedSample::panel).orElse(null)));
    }

    /** With no good sample after it and no failure in play, all later panels wait as they did. */
    private Span affectedSpan(IndexedSample mark) {
        String from =
                before(mark, Outcome.PASS, "").map(IndexedSample::position).orElse("");
        boolean failure =
                mark.outcome == Outcome.FAIL || before(mark, Outcome.FAIL, from).isPresent();
        String until =
                after(mark, Outcome.PASS, END).map(IndexedSample::position).orElse(failure ? END : mark.position);
        return new Span(mark.product, mark.line, time(from), time(until));
    }

    private Optional<IndexedSample> before(IndexedSample here, Outcome kind, String from) {
        return before(here, kind, from, 1).stream().findFirst();
    }

    private List<IndexedSample> before(IndexedSample here, Outcome kind, String from, int max) {
        return others(here, marks.last(here.owner(kind), from, here.position, max + 1), max);
    }

    private Optional<IndexedSample> after(IndexedSample here, Outcome kind, String until) {
        return after(here, kind, until, 1).stream().findFirst();
    }

    private List<IndexedSample> after(IndexedSample here, Outcome kind, String until, int max) {
        return others(here, marks.first(here.owner(kind), here.position, until, max + 1), max);
    }

    private static List<IndexedSample> others(IndexedSample here, List<SortedStore.Entry<String>> found, int max) {
        return found.stream()
                .map(entry -> IndexedSample.parse(entry.key(), entry.value().split(SEPARATOR, 2)[0]))
                .filter(mark -> !mark.position.equals(here.position))
                .limit(max)
                .toList();
    }

    private static String time(String position) {
        return position.split("\0", 2)[0];
    }

    private static Optional<IndexedSample> mark(Sample sample) {
        Check check = sample.getCheck();
        // Nobody knows where an unplaced sample was made. Its failure holds the panels around its test, which is the
        // best guess.
        return check == null
                        || (sample.getUnplaced() && check.getOutcome() != Outcome.FAIL)
                        || sample.getLine() == null
                        || sample.getProduct() == null
                ? Optional.empty()
                : Optional.of(new IndexedSample(
                        sample.getProduct(),
                        sample.getLine(),
                        sample.getProperty(),
                        check.getOutcome(),
                        StoreKeys.position(sample.getMadeAt(), sample.getPanel()),
                        check.getOutcome() == Outcome.FAIL ? FailureId.of(check) : ""));
    }
}
