package dev.foamline.ops.flinkpeer;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds steady state with Flink, in laps over the same records. It is given every advantage: flat binary records, state on the heap,
 * no watermarks, no sink, and a clock that runs only from its first record to its last. It does take a checkpoint every second.
 */
public final class FlinkPeer {
    private static final String LOOPBACK = "127.0.0.1";

    private FlinkPeer() {}

    /** Takes the broker, the topic, offsets such as {@code 0=17,1=20}, the parallelism, the number of laps, and a folder for their files. */
    public static void main(String[] arguments) throws Exception {
        Map<TopicPartition, Long> from = Arrays.stream(arguments[2].split(",", -1))
                .map(each -> each.split("=", 2))
                .collect(Collectors.toMap(
                        each -> new TopicPartition(arguments[1], Integer.parseInt(each[0])),
                        each -> Long.valueOf(each[1])));
        Path folder = Path.of(arguments[5]);
        for (int lap = 0; lap < Integer.parseInt(arguments[4]); lap++) {
            LapRecord.begin();
            runLap(arguments[0], from, Integer.parseInt(arguments[3]), folder.resolve("checkpoints"));
            Files.write(folder.resolve("lap-" + lap), LapRecord.current().lines());
        }
    }

    private static void runLap(String bootstrap, Map<TopicPartition, Long> from, int parallelism, Path checkpoints)
            throws Exception {
        KafkaSource<Tuple2<String, byte[]>> readings = KafkaSource.<Tuple2<String, byte[]>>builder()
                .setBootstrapServers(bootstrap)
                .setPartitions(Set.copyOf(from.keySet()))
                .setStartingOffsets(OffsetsInitializer.offsets(from))
                .setBounded(OffsetsInitializer.latest())
                .setDeserializer(new FlatReadingDeserializer())
                .build();
        StreamExecutionEnvironment job =
                StreamExecutionEnvironment.createLocalEnvironment(parallelism, settings(checkpoints));
        job.fromSource(readings, WatermarkStrategy.noWatermarks(), "readings")
                .keyBy(reading -> reading.f0, Types.STRING)
                .process(new SteadyStateFunction())
                .sinkTo(new DiscardingSink<>());
        job.execute("steady state");
    }

    private static Configuration settings(Path checkpoints) {
        return new Configuration()
                .set(StateBackendOptions.STATE_BACKEND, "hashmap")
                .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ofSeconds(1))
                .set(
                        CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                        checkpoints.toUri().toString())
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(RestartStrategyOptions.RESTART_STRATEGY, "none")
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK);
    }
}
