package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ServerRole;
import dev.foamline.services.web.http.ListenAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DelayIT {
    @TempDir
    Path root;

    @Test
    void eventsThatWaitShowInHealthInEveryAnswerAndOnEveryPageUntilTheyAreDone() throws Exception {
        try (TestPlant plant = new TestPlant(root)) {
            plant.importTable("panels", "panel,line,product,time\nP-1,line-1,pir,2026-03-02 12:00\n");
            plant.awaitVerdict("P-1", "untested");
            plant.stop();
            try (DataFolder folder = new DataFolder(root.resolve("api"));
                    FoamlineServer api = new FoamlineServer(
                            folder, plant.cluster, null, ListenAddress.loopback(0), Set.of(ServerRole.API))) {
                api.awaitHealthy(new CompletableFuture<>().completeOnTimeout(null, 1, TimeUnit.MINUTES));
                String url = api.address().toString();
                assertThat(HttpCalls.send("GET", url + "/", "").body())
                        .contains("all clear")
                        .doesNotContain("data-behind", ">Behind<");

                HttpCalls.send(
                        "POST",
                        url + "/api/measurements",
                        "{\"panel\": \"P-1\", \"property\": \"conductivity\", \"value\": \"25mW/mK\"}");
                JsonNode health = await().atMost(TestPlant.TIMEOUT)
                        .until(
                                () -> HttpCalls.get(url + "/health"),
                                now -> !now.required("status").asText().equals("up"));
                assertThat(health.required("status").asText()).isEqualTo("behind");
                assertThat(health.required("delaySeconds").asInt()).isPositive();
                assertThat(HttpCalls.send("GET", url + "/api/panels/P-1", "")
                                .headers()
                                .firstValue("Foamline-Delay"))
                        .isPresent();
                assertThat(HttpCalls.send("GET", url + "/", "").body())
                        .contains("s behind", "out of date", "data-behind", ">Behind<")
                        .doesNotContain("all clear");

                try (DataFolder next = new DataFolder(root.resolve("restarted"));
                        FoamlineServer restarted = new FoamlineServer(
                                next, plant.cluster, null, ListenAddress.loopback(0), Set.of(ServerRole.API))) {
                    JsonNode first = await().atMost(TestPlant.TIMEOUT)
                            .pollInterval(Duration.ofMillis(20))
                            .until(
                                    () -> CommandRun.parse(HttpCalls.send("GET", restarted.address() + "/health", "")
                                            .body()),
                                    now -> !now.required("status").asText().equals("down"));
                    assertThat(first.required("status").asText())
                            .as("a process that starts with events waiting is never up before they are done")
                            .isEqualTo("behind");
                }

                plant.start();
                plant.awaitVerdict("P-1", "fail");
                await().atMost(TestPlant.TIMEOUT)
                        .until(() -> HttpCalls.get(url + "/health")
                                .required("status")
                                .asText()
                                .equals("up"));
            }
        }
    }
}
