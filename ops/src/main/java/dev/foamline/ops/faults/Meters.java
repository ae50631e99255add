package dev.foamline.ops.faults;

import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.demo.SimulatedMeter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Two simulated meters that append to their logs, a test every few seconds, until they are closed. */
final class Meters implements AutoCloseable {
    static final int COUNT = 2;
    static final String PLANT =
            "lines: [{id: line-1}, {id: line-2}]\nproducts: [{id: pir, limits: {conductivity: {max: 23mW/mK}}}]\nzone: UTC\n";

    private static final Instant BEGINNING = Instant.parse("2026-03-02T06:00:00Z");
    private static final int READINGS_IN_A_TEST = 2400;
    private static final int READINGS_AT_ONCE = 40;
    private static final int SECONDS_BETWEEN_READINGS = 2;

    private final List<CompletableFuture<Void>> writers = new ArrayList<>();
    private volatile boolean closed;

    Meters(Path root, long seed) {
        for (int meter = 1; meter <= COUNT; meter++) {
            int number = meter;
            writers.add(CompletableFuture.runAsync(
                    () -> write(folder(root, number), number, new Random(31 * seed + number)),
                    task -> new Thread(task, "meter").start()));
        }
    }

    static Path folder(Path root, int meter) {
        return root.resolve("meter-" + meter);
    }

    /** The file of an agent that reads one meter, with its state under {@code name}. */
    static Path agentFile(Path root, int meter, String name, Cluster cluster) throws IOException {
        Files.createDirectories(folder(root, meter));
        return Files.writeString(
                root.resolve(name + ".yaml"), """
            id: %1$s
            bootstrap: %3$s
            registry: %4$s
            state: %1$s
            folders: [{path: meter-%2$d, instrument: meter-%2$d, line: line-%2$d, product: pir, idle: 3s}]
            """.formatted(name, meter, cluster.bootstrap(), cluster.registry()));
    }

    /** The tests under way are left cut short, as real ones sometimes are. */
    @Override
    public void close() {
        closed = true;
        writers.forEach(CompletableFuture::join);
    }

    private void write(Path folder, int meter, Random random) {
        try {
            Instant time = BEGINNING;
            for (int test = 1; !closed; test++) {
                String panel = "SIM-" + meter + "-" + test;
                SimulatedMeter slab = new SimulatedMeter(0.0226 + 0.0005 * random.nextGaussian(), 0.03, random);
                List<String> lines = new ArrayList<>(
                        List.of("Simulated: yes", "Panel: " + panel, "Thickness: 30 mm", SimulatedMeter.COLUMNS));
                for (int reading = 1;
                        reading <= READINGS_IN_A_TEST && (!closed || reading <= READINGS_AT_ONCE);
                        reading++) {
                    time = time.plusSeconds(SECONDS_BETWEEN_READINGS);
                    lines.add(slab.read(SECONDS_BETWEEN_READINGS, time));
                    if (reading % READINGS_AT_ONCE == 0) {
                        Files.write(
                                folder.resolve(panel + ".csv"),
                                lines,
                                StandardOpenOption.CREATE,
                                StandardOpenOption.APPEND);
                        lines.clear();
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(150));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
