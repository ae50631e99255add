package dev.foamline.ops.flinkpeer;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** What one lap did. Flink copies a job's functions to its tasks, but those run in this JVM, so they find it here. */
final class LapRecord {
    private static volatile LapRecord current = new LapRecord();

    private final LongAccumulator firstWork = new LongAccumulator(Math::min, Long.MAX_VALUE);
    private final LongAccumulator lastWork = new LongAccumulator(Math::max, Long.MIN_VALUE);
    private final LongAdder readings = new LongAdder();
    private final Map<String, Double> results = new ConcurrentHashMap<>();

    static void begin() {
        current = new LapRecord();
    }

    static LapRecord current() {
        return current;
    }

    void noteWork() {
        long now = System.nanoTime();
        firstWork.accumulate(now);
        lastWork.accumulate(now);
    }

    void addReadings(long count) {
        readings.add(count);
    }

    void addResult(String test, double conductivity) {
        results.put(test, conductivity);
    }

    /** Its seconds, its number of readings, and then each test with its conductivity. */
    List<String> lines() {
        return Stream.concat(
                        Stream.of(String.valueOf((lastWork.get() - firstWork.get()) / 1e9), readings.toString()),
                        results.entrySet().stream().map(result -> result.getKey() + " " + result.getValue()))
                .toList();
    }
}
