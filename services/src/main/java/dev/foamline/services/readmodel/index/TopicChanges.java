package dev.foamline.services.readmodel.index;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** Counts the changes to each indexed topic, so that what was made from some topics is made again only when those change. */
final class TopicChanges {
    private final Map<String, Long> counts = new ConcurrentHashMap<>();

    /** For each thread that is being watched, the counts when it first read each topic. */
    private final Map<Thread, Map<String, Long>> readers = new ConcurrentHashMap<>();

    /** Call once the change can be read. */
    void noteChange(String topic) {
        counts.merge(topic, 1L, Long::sum);
    }

    /** Call before the read. */
    void noteRead(String topic) {
        Map<String, Long> seen = readers.get(Thread.currentThread());
        if (seen != null) {
            seen.putIfAbsent(topic, count(topic));
        }
    }

    /** A watch inside another keeps its reads to itself. */
    BooleanSupplier watch(Runnable reads) {
        Map<String, Long> seen = new HashMap<>();
        Map<String, Long> outer = readers.put(Thread.currentThread(), seen);
        try {
            reads.run();
        } finally {
            readers.compute(Thread.currentThread(), (thread, own) -> outer);
        }
        return () -> seen.entrySet().stream().anyMatch(read -> count(read.getKey()) != read.getValue());
    }

    private long count(String topic) {
        return counts.getOrDefault(topic, 0L);
    }
}
