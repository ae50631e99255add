package dev.foamline.ops.bench.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.ops.server.client.ApiClient;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A replay with no overrides, timed from its request to its report, which must equal the live results. */
record TimedReplay(double seconds, long panelsCompared) {
    static final String NAME = "plain";

    static TimedReplay run(ApiClient api, ObjectNode request, Future<?> stop) {
        long began = System.nanoTime();
        JsonNode replay = api.post("/api/replays", request.put("name", NAME));
        while (replay.required("topics").isEmpty()) {
            BenchmarkRunner.require(
                    !stop.isDone() && !replay.required("status").asText().equals("failed"),
                    "the replay stopped: " + replay.required("detail").asText());
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            replay = api.get("/api/replays/" + NAME);
        }
        BenchmarkRunner.require(
                replay.required("topics")
                        .valueStream()
                        .allMatch(topic -> topic.required("different").asInt() == 0),
                "the replay differs from live");
        return new TimedReplay(
                (System.nanoTime() - began) / 1e9, replay.required("compared").asLong());
    }
}
