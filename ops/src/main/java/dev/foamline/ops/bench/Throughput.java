package dev.foamline.ops.bench;
import java.util.stream.Stream;
import dev.foamline.ops.streams.Cut;
import dev.foamline.ops.cluster.Backlog;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.agent.program.Parts;
import dev.foamline.ops.client.ApiClient;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.ScratchFolder;
import dev.foamline.ops.server.Server;
import dev.foamline.ops.streams.NativeLibraries;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.http.Listener;
import dev.foamline.services.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.clients.admin.Admin;

/**
 * Readings a second of each contender, side by side on one embedded broker.
 *
 * @param replay a whole plain replay through the API, from its request to its report
 * @param instrumentsTimesTen the time for ten times the instruments, over that for a tenth
 * @param historyTimesTen likewise for ten times the tests on the same instruments
 */
public record Throughput(
        long batchReadings,
        long singleReadings,
        double batches,
        double singles,
        double baseline,
        double ceiling,
        double singlesCeiling,
        double readAndDrop,
        double replay,
        double instrumentsTimesTen,
        double historyTimesTen) {

    /** {@code tests} is for the batches; single readings take a fifth as many. Each contender has an untimed run first, for the compiler. */
    public static Throughput measure(int tests, int threads, Future<?> stop, Consumer<String> doing)
            throws IOException {
        try (Parts parts = new Parts()) {
            Path root = parts.add(new ScratchFolder()).path();
            DataFolder data = parts.add(new DataFolder(root.resolve("data")));
            NativeLibraries.unpackInto(data.scratch());
            Cluster cluster = parts.add(new EmbeddedCluster(data.broker(), 0, 0));
            Admin admin = parts.add(Admin.create(cluster.connection())); Track track = new Track(cluster, admin, root.resolve("state"), threads, stop);
            doing.accept("filling the topics");
            Workload wide = new Workload(tests, 1);
            Workload few = new Workload(tests / 5, 1);
            Track.Course batches = track.fill(Topics.INSTRUMENT_EVENTS.name(), wide, Workload.BATCH);
            Track.Course tenth = track.fill("bench-tenth", new Workload(tests / 10, 1), Workload.BATCH);
            Track.Course deep = track.fill("bench-deep", new Workload(tests / 10, 10), Workload.BATCH);
            Track.Course singles = track.fill("bench-singles", few, 1);
            Track.Course flat = track.fillFlat("bench-flat", few);

            Rate rate = (name, course, contender) -> {
                doing.accept(name);
                double unused = contender.applyAsDouble(course);
                return course.workload().readings() / contender.applyAsDouble(course);
            };
            double ceiling = rate.of("the plain consumer, on batches", batches, track::ceiling);
            double singlesCeiling = rate.of("the plain consumer, on single readings", singles, track::ceiling);
            double readAndDrop = rate.of("read-and-drop", singles, track::readAndDrop);
            double baseline = rate.of("the baseline", flat, track::baseline);
            // On two cores the compiler works on the pipeline for over a minute, so the runs that matter most come last.
doing.accept("the pipeline, warming up");
Stream.of(batches, deep).forEach(track::pipeline);
double ofSingles = rate.of("the pipeline, on single readings", singles, track::pipeline);
doing.accept("the pipeline, on batches");
double deepSeconds = track.pipeline(deep);
double ofBatches = wide.readings() / track.pipeline(batches);
double small = track.pipeline(tenth);
            doing.accept("a replay");
            Server server = parts.add(new Server(
                    data,
                    cluster,
                    Files.writeString(root.resolve("plant.yaml"), Workload.PLANT),
                    Listener.loopback(0)));
            server.awaitHealthy(stop);
            Cut.take(new Backlog(admin, cluster.connection()), () -> Track.require(!stop.isDone(), "the benchmark was stopped"));
double replay = wide.readings() / replay(new ApiClient(server.address()), threads, stop);
            track.check(wide, Topics.CONDUCTIVITY.name(), Topics.VERDICTS.name());
            return new Throughput(
                    wide.readings(),
                    few.readings(),
                    ofBatches,
                    ofSingles,
                    baseline,
                    ceiling,
                    singlesCeiling,
                    readAndDrop,
                    replay,
                    wide.readings() / ofBatches / small,
                    deepSeconds / small);
        }
    }

    private interface Rate {
        double of(String name, Track.Course course, ToDoubleFunction<Track.Course> contender);
    }

    private static double replay(ApiClient api, int threads, Future<?> stop) {
long began = System.nanoTime();
JsonNode replay = api.post("/api/replays", Json.object().put("name", "plain").put("threads", threads));
while (replay.path("topics").isEmpty()) {
Track.require(!stop.isDone() && !replay.path("status").asText().equals("failed"), "the replay stopped: " + replay.path("detail").asText());
LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
replay = api.get("/api/replays/plain"); }
Track.require(replay.path("topics").valueStream().allMatch(topic -> topic.path("different").asInt() == 0), "the replay differs from live");
return (System.nanoTime() - began) / 1e9; } }
