package dev.foamline.ops.bench.speed;

import dev.foamline.ops.bench.process.ChildProcess;
import dev.foamline.ops.cluster.KafkaCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;

/** Runs the job of {@code ops/flink-peer} in a JVM of its own, on the baseline's flat records. */
record FlinkPeerRun(Path jar, Path folder, Future<?> stop) {
    private static final int LAPS = 4;

    /** Four times our heap, and the collector with the most throughput. */
    private static final List<String> JAVA_OPTIONS = List.of("-Xms2g", "-Xmx2g", "-XX:+UseParallelGC");

    /** In seconds. {@code from} is where the records of {@code workload} begin. */
    double bestLap(KafkaCluster cluster, Map<TopicPartition, Long> from, SimulatedWorkload workload, int threads)
            throws IOException {
        Path laps = Files.createDirectory(folder.resolve("flink"));
        List<String> program = Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        JAVA_OPTIONS,
                        List.of("-jar", jar.toString()))
                .flatMap(List::stream)
                .toList();
        String offsets = from.entrySet().stream()
                .map(each -> each.getKey().partition() + "=" + each.getValue())
                .collect(Collectors.joining(","));
        try (ChildProcess flink = new ChildProcess(
                "flink",
                folder,
                program,
                Stream.of(cluster.bootstrap(), BenchmarkRunner.FLAT_READINGS, offsets, threads, LAPS, laps))) {
            while (flink.exitStatus().isEmpty()) {
                BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped");
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
            }
            BenchmarkRunner.require(
                    flink.exitStatus().orElseThrow() == 0, "Flink failed:\n" + Files.readString(flink.log()));
        }
        double best = Double.POSITIVE_INFINITY;
        for (int lap = 0; lap < LAPS; lap++) {
            best = Math.min(best, checkedSeconds(Files.readAllLines(laps.resolve("lap-" + lap)), workload));
        }
        return best;
    }

    /** A lap's file has its seconds, its number of readings, and then each test with its conductivity. */
    static double checkedSeconds(List<String> lap, SimulatedWorkload workload) {
        BenchmarkRunner.require(Long.parseLong(lap.get(1)) == workload.readings(), "Flink missed readings");
        WorkloadCheck.requireRight(
                "Flink",
                workload.tests(),
                lap.stream()
                        .skip(2)
                        .map(line -> line.split(" ", 2))
                        .collect(Collectors.toMap(test -> test[0], test -> Double.valueOf(test[1]))));
        return Double.parseDouble(lap.get(0));
    }
}
