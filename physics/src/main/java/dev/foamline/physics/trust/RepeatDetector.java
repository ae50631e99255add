package dev.foamline.physics.trust;

/**
 * Finds a signal that goes round the same values again, as when a logger or a gateway plays back its buffer. It keeps a short
 * hash of the latest changes. For long cycles it also keeps one change in 8 and one in 64. Those are chosen by their content, so
 * that each lap of a cycle gives the same ones.
 */
final class RepeatDetector {
    private static final int LEVELS = 3;
    private static final int BITS_PER_LEVEL = 3;

    /** A power of two. */
    private static final int HASHES_PER_LEVEL = 64;

    /** A signal that flickers at random between two values matches this often in a row about once in 40 million tries. */
    private static final int MIN_MATCHES = 16;

    /** All that is remembered. The names are stored. */
    @SuppressWarnings("ArrayRecordComponent") // a private copy, only ever stored and restored
    record State(double value, long readings, long[] counts, long[] keptAt, byte[] hashes, double repeatedUntil) {}

    static final State NEW = new State(
            Double.NaN,
            0,
            new long[LEVELS],
            new long[LEVELS],
            new byte[Short.BYTES * LEVELS * HASHES_PER_LEVEL],
            -Double.MAX_VALUE);

    private final long[] counts;
    private final long[] keptAt;

    /** Two bytes each, which are stored quickly. */
    private final byte[] hashes;

    private double value;
    private long readings;
    private double repeatedUntil;

    RepeatDetector(State state) {
        this.value = state.value;
        this.readings = state.readings;
        this.counts = state.counts.clone();
        this.keptAt = state.keptAt.clone();
        this.repeatedUntil = state.repeatedUntil;
        this.hashes = state.hashes.clone();
    }

    State state() {
        return new State(value, readings, counts.clone(), keptAt.clone(), hashes.clone(), repeatedUntil);
    }

    void add(double next) {
        readings++;
        if (next == value) {
            return;
        }
        long hash = mix(mix(Double.doubleToLongBits(value)) + Double.doubleToLongBits(next));
        value = next;
        int levels = Math.min(LEVELS, 1 + Long.numberOfTrailingZeros(hash) / BITS_PER_LEVEL);
        for (int level = 0; level < levels; level++) {
            int slot = slot(level, counts[level]++);
            long kept = mix(hash + readings - keptAt[level]);
            hashes[slot] = (byte) kept;
            hashes[slot + 1] = (byte) (kept >> Byte.SIZE);
            keptAt[level] = readings;
        }
    }

    /** Looks for a cycle. It costs about as much as a hundred readings. */
    void review(double now) {
        for (int level = 0; level < LEVELS; level++) {
            for (int lag = 1; lag + MIN_MATCHES <= Math.min(HASHES_PER_LEVEL, counts[level]); lag++) {
                if (repeats(level, lag)) {
                    repeatedUntil = now;
                    return;
                }
            }
        }
    }

    /** Whether a review at or after {@code time} found a cycle. */
    boolean repeatedAfter(double time) {
        return repeatedUntil >= time;
    }

    private boolean repeats(int level, int lag) {
        for (long at = counts[level] - 1; at >= counts[level] - MIN_MATCHES; at--) {
            int slot = slot(level, at);
            int earlier = slot(level, at - lag);
            if (hashes[slot] != hashes[earlier] || hashes[slot + 1] != hashes[earlier + 1]) {
                return false;
            }
        }
        return true;
    }

    private static int slot(int level, long count) {
        return Short.BYTES * (level * HASHES_PER_LEVEL + ((int) count & (HASHES_PER_LEVEL - 1)));
    }

    /** Folds the high bits of a product with 2⁶⁴ over the golden ratio into the low ones, twice. */
    private static long mix(long bits) {
        long once = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        long twice = (once ^ (once >>> 29)) * 0x9E3779B97F4A7C15L;
        return twice ^ (twice >>> 32);
    }
}
