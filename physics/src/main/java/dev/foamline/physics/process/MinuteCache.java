package dev.foamline.physics.process;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A history that is kept elsewhere, with the stretches that were last read in memory. It is not safe for several threads. */
public final class MinuteCache implements SignalHistory {
    private static final int BLOCK = 64;

    /** Where one line's history is kept. */
    public interface Source {
        /** Gives the mean of each signal in each of these minutes, both included. */
        void read(long first, long last, Visitor visitor);

        /** As {@link SignalHistory#materials}. */
        Collection<String> materials();

        /** As {@link SignalHistory#lot}. */
        @Nullable
        String lot(String material, long minute);
    }

    /** Takes one signal's mean in one minute. */
    public interface Visitor {
        /** Called once for each. */
        void mean(long minute, String signal, float mean);
    }

    private final Source source;
    private final Map<Long, Map<String, float[]>> blocks;

    /** Keeps about {@code minutes} in memory, at 4 bytes for each signal. */
    public MinuteCache(Source source, int minutes) {
        this.source = source;
        this.blocks = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Long, Map<String, float[]>> eldest) {
                return size() > 1 + minutes / BLOCK;
            }
        };
    }

    /** Notes a mean that has changed in the source. */
    public void changed(long minute, String signal, float mean) {
        Map<String, float[]> block = blocks.get(Math.floorDiv(minute, BLOCK));
        if (block != null) {
            put(block, minute, signal, mean);
        }
    }

    @Override
    public Collection<String> signals(long first, long last) {
        Set<String> names = new TreeSet<>();
        for (long number = Math.floorDiv(first, BLOCK); number <= Math.floorDiv(last, BLOCK); number++) {
            names.addAll(block(number).keySet());
        }
        return names;
    }

    @Override
    public Collection<String> materials(long minute) {
        return source.materials();
    }

    @Override
    public double[] means(String signal, long newest, int count) {
        double[] means = new double[count];
        for (int age = 0; age < count; ) {
            float[] known = block(Math.floorDiv(newest - age, BLOCK)).get(signal);
            for (int at = Math.floorMod(newest - age, BLOCK); at >= 0 && age < count; at--, age++) {
                means[age] = known == null ? Double.NaN : known[at];
            }
        }
        return means;
    }

    @Override
    public @Nullable String lot(String material, long minute) {
        return source.lot(material, minute);
    }

    private Map<String, float[]> block(long number) {
        Map<String, float[]> known = blocks.get(number);
        if (known != null) {
            return known;
        }
        Map<String, float[]> block = new HashMap<>();
        source.read(
                number * BLOCK, number * BLOCK + BLOCK - 1, (minute, signal, mean) -> put(block, minute, signal, mean));
        blocks.put(number, block);
        return block;
    }

    private static void put(Map<String, float[]> block, long minute, String signal, float mean) {
        float[] means = block.computeIfAbsent(signal, first -> {
            float[] unread = new float[BLOCK];
            Arrays.fill(unread, Float.NaN);
            return unread;
        });
        means[Math.floorMod(minute, BLOCK)] = mean;
    }
}
