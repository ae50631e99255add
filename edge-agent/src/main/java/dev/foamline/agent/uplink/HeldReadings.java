package dev.foamline.agent.uplink;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.SpoolEntry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Readings that trickle in, held back so that several go in one event. By itself a reading takes five times its size on the broker.
 * They are safe in the spool meanwhile. All else goes at once, and takes the held readings of its source along.
 */
final class HeldReadings {
    /** An entry with more readings than this comes from a file or a backlog. */
    private static final int MAX_TRICKLE = 4;

    /** An event with this many is mostly readings. */
    private static final int FULL_BATCH = 64;

    private final long intervalNanos;
    private List<SpoolEntry> held = List.of();
    private long releasedAt;

    /** Times are from {@link System#nanoTime}. */
    HeldReadings(Duration interval, long now) {
        this.intervalNanos = interval.toNanos();
        this.releasedAt = now - intervalNanos;
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    /** For when the entries will be read from the spool again. */
    void clear() {
        held = List.of();
    }

    /** How long until the held readings must go. */
    Duration timeLeft(long now) {
        return Duration.ofNanos(Math.max(0, releasedAt + intervalNanos - now));
    }

    /**
     * Takes new entries, and returns those to send now.
     *
     * @param isOpen whether the broker has a source's start
     */
    List<SpoolEntry> add(List<SpoolEntry> entries, Predicate<String> isOpen, long now) {
        List<SpoolEntry> all = ReadingBatcher.merge(
                Stream.concat(held.stream(), entries.stream()).toList());
        if (timeLeft(now).isZero()) {
            releasedAt = all.stream().anyMatch(entry -> entry.getInstrument() != null) ? now : releasedAt;
            clear();
            return all;
        }
        Set<String> urgent = Stream.concat(sources(entries, MAX_TRICKLE), sources(all, FULL_BATCH - 1))
                .collect(Collectors.toSet());
        Map<Boolean, List<SpoolEntry>> parts = all.stream()
                .collect(Collectors.partitioningBy(entry -> Optional.ofNullable(entry.getInstrument())
                        .map(InstrumentEvent::getSource)
                        .filter(source -> isOpen.test(source) && !urgent.contains(source))
                        .isPresent()));
        held = requireNonNull(parts.get(true));
        return requireNonNull(parts.get(false));
    }

    /** Returns all that is held. */
    List<SpoolEntry> release() {
        List<SpoolEntry> all = held;
        clear();
        return all;
    }

    /** Those with an event that is anything but up to {@code maxReadings} readings. */
    private static Stream<String> sources(List<SpoolEntry> entries, int maxReadings) {
        return entries.stream()
                .flatMap(entry -> Stream.ofNullable(entry.getInstrument()))
                .filter(event -> !ReadingBatcher.isOnlyReadings(event)
                        || ReadingBatcher.endSequence(event)
                                        - requireNonNull(event.getReadings()).getFirst()
                                > maxReadings)
                .map(InstrumentEvent::getSource);
    }
}
