package dev.foamline.physics.process;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A line's signals and lots in memory. Readings may be added in any order. It is not safe for several threads. */
public final class SignalTable implements SignalHistory {
    /** Minutes are kept in blocks of so many, so that a line which stood still for a year takes no room. */
    private static final int BLOCK = 256;

    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, NavigableMap<Long, Lot>> lots = new LinkedHashMap<>();

    private record Lot(long at, String name) {}

    private static final class Block {
        final double[] sums = new double[BLOCK];
        final int[] counts = new int[BLOCK];
    }

    /** Takes the readings of one signal. */
    public static final class Signal {
        private final NavigableMap<Long, Block> blocks = new TreeMap<>();
        private long latestNumber;
        private @Nullable Block latest;

        private Signal() {}

        /** Adds a reading at a time in epoch milliseconds. NaN is ignored. */
        public void add(long at, float reading) {
            if (Float.isNaN(reading)) {
                return;
            }
            long minute = Minutes.containing(at);
            long number = Math.floorDiv(minute, BLOCK);
            if (latest == null || number != latestNumber) {
                latest = blocks.computeIfAbsent(number, first -> new Block());
                latestNumber = number;
            }
            latest.sums[Math.floorMod(minute, BLOCK)] += reading;
            latest.counts[Math.floorMod(minute, BLOCK)]++;
        }
    }

    /** Makes an empty table. */
    public SignalTable() {}

    /** Returns the signal of this name, which is new if there was none. */
    public Signal signal(String name) {
        return signals.computeIfAbsent(name, first -> new Signal());
    }

    /** Notes that a lot of a material was in use at a time in epoch milliseconds. Of those in one minute, the latest counts. */
    public void addLot(String material, long at, String lot) {
        lots.computeIfAbsent(material, first -> new TreeMap<>())
                .merge(Minutes.containing(at), new Lot(at, lot), (old, added) -> added.at >= old.at ? added : old);
    }

    /** Returns how many minutes it has room for, summed over its signals and materials. Each takes at least 12 bytes. */
    public long size() {
        return signals.values().stream()
                        .mapToLong(signal -> (long) BLOCK * signal.blocks.size())
                        .sum()
                + lots.values().stream().mapToLong(Map::size).sum();
    }

    @Override
    public Collection<String> signals(long first, long last) {
        return Collections.unmodifiableSet(signals.keySet());
    }

    @Override
    public Collection<String> materials(long minute) {
        return Collections.unmodifiableSet(lots.keySet());
    }

    @Override
    public double[] means(String signal, long newest, int count) {
        double[] means = new double[count];
        Arrays.fill(means, Double.NaN);
        Signal known = signals.get(signal);
        for (int age = 0; known != null && age < count; ) {
            Block block = known.blocks.get(Math.floorDiv(newest - age, BLOCK));
            for (int at = Math.floorMod(newest - age, BLOCK); at >= 0 && age < count; at--, age++) {
                if (block != null && block.counts[at] > 0) {
                    means[age] = Minutes.mean(block.sums[at], block.counts[at]);
                }
            }
        }
        return means;
    }

    @Override
    public @Nullable String lot(String material, long minute) {
        Map.Entry<Long, Lot> latest =
                lots.getOrDefault(material, Collections.emptyNavigableMap()).floorEntry(minute);
        return latest == null ? null : latest.getValue().name;
    }
}
