package dev.foamline.ops.bench.speed;

import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.ops.server.streams.NativeLibraries;
import dev.foamline.ops.server.streams.OffsetSnapshot;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/**
 * Readings a second of each contender, side by side on one embedded broker.
 *
 * @param batchReadings in each lap of the pipeline on batches, of the baseline, of Flink and of the replay
 * @param batches the median of {@code batchLaps}
 * @param coldBatches the pipeline's first lap, before anything else has run in this process
 * @param flink its best lap; null if it was not run
 * @param replay a whole plain replay through the API, from its request to its report
 * @param instrumentsTimesTen the time for ten times the instruments, over that for a tenth
 * @param historyTimesTen likewise for ten times the tests on the same instruments
 */
public record ThroughputBenchmark(
        long batchReadings,
        long singleReadings,
        double batches,
        double coldBatches,
        List<Double> batchLaps,
        double singles,
        double baseline,
        @Nullable Double flink,
        double ceiling,
        double singlesCeiling,
        double readAndDrop,
        double replay,
        double instrumentsTimesTen,
        double historyTimesTen) {
    private static final int WARM_LAPS = 3;

    /**
     * What to run.
     *
     * @param tests in a lap of batches; a lap of single readings has a fifth as many
     * @param flinkPeer the jar of the Flink job, or null to leave Flink out
     */
    public record Settings(int tests, int threads, @Nullable Path flinkPeer) {}

    /** In seconds. */
    private record PipelineLaps(double cold, List<Double> warm, double tenth, double deep, double singles) {
        double median() {
            return warm.stream().sorted().toList().get(warm.size() / 2);
        }
    }

    public static ThroughputBenchmark measure(Settings settings, Future<?> stop, Consumer<String> doing)
            throws IOException {
        try (Closer parts = new Closer()) {
            Path root = parts.add(new ScratchFolder()).path();
            DataFolder data = parts.add(new DataFolder(root.resolve("data")));
            NativeLibraries.unpackInto(data.scratch());
            KafkaCluster cluster = parts.add(new EmbeddedCluster(data.broker(), 0, 0));
            Admin admin = parts.add(Admin.create(cluster.connection()));
            BenchmarkRunner runner = new BenchmarkRunner(cluster, admin, root.resolve("state"), settings.threads, stop);
            SimulatedWorkload wide = new SimulatedWorkload(settings.tests, 1, 0);
            SimulatedWorkload few = new SimulatedWorkload(settings.tests / 5, 1, 0);

            PipelineLaps ours = runner.pipeline(pipeline -> timeLaps(pipeline, wide.tests(), few.tests(), doing));

            doing.accept("the plain consumer");
            runner.fill(Topics.INSTRUMENT_EVENTS.name(), wide, SimulatedWorkload.BATCH);
            runner.fill("singles", few, 1);
            double ceiling = best(() -> runner.timePlainConsumer(Topics.INSTRUMENT_EVENTS.name(), wide));
            double singlesCeiling = best(() -> runner.timePlainConsumer("singles", few));
            doing.accept("read-and-drop");
            double readAndDrop = runner.readAndDrop(few.tests());
            doing.accept("the baseline");
            BenchmarkRunner.BaselineLaps baseline = runner.baseline(wide.tests());
            Double flink = null;
            if (settings.flinkPeer != null) {
                doing.accept("Flink");
                flink = wide.readings()
                        / new FlinkPeerRun(settings.flinkPeer, root, stop)
                                .bestLap(cluster, baseline.lastLap(), wide, settings.threads);
            }

            doing.accept("a replay");
            FoamlineServer server = parts.add(new FoamlineServer(
                    data,
                    cluster,
                    Files.writeString(root.resolve("plant.yaml"), SimulatedWorkload.PLANT),
                    ListenAddress.loopback(0)));
            server.awaitHealthy(stop);
            OffsetSnapshot.take(
                    new OffsetReader(admin, cluster.connection()),
                    () -> BenchmarkRunner.require(!stop.isDone(), "the benchmark was stopped"));
            TimedReplay replay = TimedReplay.run(
                    new ApiClient(server.address()), RecordJson.object().put("threads", settings.threads), stop);
            new WorkloadCheck(cluster, cluster.registry(Duration.ofMinutes(1)))
                    .requireRight(wide.tests(), Topics.CONDUCTIVITY.name(), Topics.VERDICTS.name());
            return new ThroughputBenchmark(
                    wide.readings(),
                    few.readings(),
                    wide.readings() / ours.median(),
                    wide.readings() / ours.cold,
                    ours.warm.stream().map(seconds -> wide.readings() / seconds).toList(),
                    few.readings() / ours.singles,
                    wide.readings() / baseline.seconds(),
                    flink,
                    wide.readings() / ceiling,
                    few.readings() / singlesCeiling,
                    few.readings() / readAndDrop,
                    wide.readings() / replay.seconds(),
                    ours.median() / ours.tenth,
                    ours.deep / ours.tenth);
        }
    }

    private static PipelineLaps timeLaps(
            BenchmarkRunner.Runner pipeline, int tests, int fewTests, Consumer<String> doing) {
        doing.accept("the pipeline on batches");
        double cold = pipeline.lap(tests, 1, SimulatedWorkload.BATCH);
        List<Double> warm = Stream.generate(() -> pipeline.lap(tests, 1, SimulatedWorkload.BATCH))
                .limit(WARM_LAPS)
                .toList();
        // A tenth is over so soon that one lap would say little.
        double tenth = DoubleStream.generate(() -> pipeline.lap(tests / 10, 1, SimulatedWorkload.BATCH))
                .limit(WARM_LAPS)
                .average()
                .orElseThrow();
        double deep = pipeline.lap(tests / 10, 10, SimulatedWorkload.BATCH);
        doing.accept("the pipeline on single readings");
        pipeline.lap(fewTests, 1, 1);
        return new PipelineLaps(cold, warm, tenth, deep, pipeline.lap(fewTests, 1, 1));
    }

    private static double best(DoubleSupplier seconds) {
        return DoubleStream.generate(seconds).limit(3).min().orElseThrow();
    }
}
