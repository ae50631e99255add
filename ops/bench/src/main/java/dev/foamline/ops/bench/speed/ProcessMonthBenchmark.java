package dev.foamline.ops.bench.speed;

import dev.foamline.ops.bench.process.ChildProcess;
import dev.foamline.physics.units.Display;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** {@code analyze process} on a month of one line, from its start until it has ended. */
public record ProcessMonthBenchmark(int days, long rows, long bytes, double seconds) {
    private static final Instant ORIGIN = Instant.parse("2026-03-01T00:00:00Z");
    private static final int SECONDS_PER_SAMPLE = 7200;

    /** {@code interval} is the seconds from row to row. {@code program} has the command's main method. */
    public static ProcessMonthBenchmark measure(int days, int interval, Path root, Class<?> program, Future<?> stop)
            throws IOException {
        Path table = root.resolve("month.csv");
        long rows = write(table, days, interval);
        long began = System.nanoTime();
        try (ChildProcess analysis = new ChildProcess(
                "analysis",
                root,
                ChildProcess.java(List.of("-XX:+UseSerialGC"), program),
                Stream.of("analyze", "process", table, "--target", "k", "--delay", "3h"))) {
            BenchmarkRunner.await(
                    stop, Duration.ofMinutes(10), () -> analysis.exitStatus().isPresent());
            double seconds = (System.nanoTime() - began) / 1e9;
            BenchmarkRunner.require(
                    analysis.exitStatus().orElseThrow() == 0
                            && Files.readString(analysis.log()).contains(SimulatedSignals.name(0) + " "),
                    "the analysis did not find the signal that matters: " + analysis.lastLogLine());
            return new ProcessMonthBenchmark(days, rows, Files.size(table), seconds);
        }
    }

    private static long write(Path table, int days, int interval) throws IOException {
        SimulatedSignals signals = new SimulatedSignals(0, ORIGIN, Duration.ofDays(days));
        long rows = Duration.ofDays(days).toSeconds() / interval;
        try (BufferedWriter out = Files.newBufferedWriter(table)) {
            out.write(IntStream.range(0, SimulatedSignals.SIGNALS)
                    .mapToObj(SimulatedSignals::name)
                    .collect(Collectors.joining(",", "time,", ",k\n")));
            StringBuilder row = new StringBuilder();
            for (long second = interval; second <= rows * interval; second += interval) {
                Instant time = ORIGIN.plusSeconds(second);
                row.setLength(0);
                row.append(time);
                for (int signal = 0; signal < SimulatedSignals.SIGNALS; signal++) {
                    // Formatting a double would take longer than the analysis.
                    long hundredths = Math.round(100 * signals.reading(signal, time));
                    row.append(',')
                            .append(hundredths / 100)
                            .append('.')
                            .append(hundredths / 10 % 10)
                            .append(hundredths % 10);
                }
                row.append(',')
                        .append(second % SECONDS_PER_SAMPLE < interval ? Display.fixed(signals.sample(time), 3) : "");
                out.append(row.append('\n'));
            }
        }
        return rows;
    }
}
