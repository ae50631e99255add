package dev.foamline.ops.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSerializer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HostileInputIT extends SharedPlantTest {
    @Test
    void junkAWildClockAndAnAgentThatWasAwayForAWeekStopNothingAndSpoilNothing() throws Exception {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        plant.importLog(
                        TestPlant.log(root, "today", 0.022),
                        "--start",
                        now.minusSeconds(7200).toString(),
                        "--instrument",
                        "meter")
                .json();
        plant.awaitVerdict("today", "pass");
        TestPlant.awaitPipeline(plant.cluster);
        JsonNode before = HttpCalls.get(plant.url + "/api/panels/today");

        // The agent fills its spool a week ago, with no broker to be had.
        Path inbox = Files.createDirectory(root.resolve("inbox"));
        TestPlant.log(inbox, "week-old", 0.024);
        String reads = "folders: [{path: inbox, instrument: meter, product: pir, idle: 1s, start: \""
                + now.minus(Duration.ofDays(7)) + "\"}]";
        try (EdgeAgent away = EdgeAgent.start(AgentSettings.read(Files.writeString(
                root.resolve("away.yaml"),
                "bootstrap: 127.0.0.1:%1$d\nregistry: http://127.0.0.1:%1$d\n%2$s"
                        .formatted(ExternalPrograms.freePort(), reads))))) {
            await().atMost(TestPlant.TIMEOUT).until(() -> away.health().getSpoolRecords() > 0);
        }
        AvroSerializer<Heartbeat> foreign = new AvroSerializer<>(plant.cluster.registry(TestPlant.TIMEOUT));
        List<byte[]> junk = Arrays.asList(
                null,
                new byte[0],
                "{\"json\": true}".getBytes(UTF_8),
                new byte[] {0, 0, 9, 9, 9, 1},
                foreign.serialize(
                        Topics.HEARTBEATS.name(),
                        Heartbeat.newBuilder().setAgent("a").setSentAt(now).build()));
        for (Topic<?> topic : Topics.RAW_EVENTS) {
            for (byte[] value : junk) {
                plant.send(topic, "today", value);
            }
        }
        plant.importLog(TestPlant.log(root, "future", 0.021), "--start", "2999-01-01T00:00Z", "--instrument", "meter")
                .json();
        PanelEvent never = new PanelEvent(
                "never", new PanelProduced("line-1", "pir", Instant.ofEpochMilli(Long.MAX_VALUE), false, null), false);
        plant.send(
                Topics.PANEL_EVENTS,
                "never",
                new AvroSerializer<PanelEvent>(plant.cluster.registry(TestPlant.TIMEOUT))
                        .serialize(Topics.PANEL_EVENTS.name(), never));
        assertThat(plant.awaitVerdict("future", "pending")
                        .requiredAt("/doubts/0/kind")
                        .asText())
                .isEqualTo("impossible-time");

        try (EdgeAgent unused = EdgeAgent.start(AgentSettings.read(plant.agentFile(reads)))) {
            assertThat(plant.awaitVerdict("week-old", "fail").required("madeAt").asText())
                    .isEqualTo(now.minus(Duration.ofDays(7)).toString());
        }
        plant.importLog(TestPlant.log(root, "next", 0.0215), "--instrument", "meter")
                .json();

        assertThat(plant.awaitVerdict("next", "pass")
                        .requiredAt("/conductivity/0/conductivity")
                        .asDouble())
                .isCloseTo(0.0215, withinPercentage(0.1));
        TestPlant.awaitPipeline(plant.cluster);
        assertThat(HttpCalls.get(plant.url + "/api/panels/today")).isEqualTo(before);
        plant.await(
                "/health",
                json -> json.required("status").asText().equals("up")
                        && json.required("deadLetters").asInt() == junk.size() * Topics.RAW_EVENTS.size() + 1);
        for (String page : List.of("/", "/panels", "/lots", "/charts", "/dead-letters", "/api/exports/panels.csv")) {
            assertThat(HttpCalls.send("GET", plant.url + page, "").statusCode())
                    .as(page)
                    .isEqualTo(200);
        }
        assertThat(HttpCalls.send("GET", plant.url + "/metrics", "").body())
                .contains(
                        "foamline_dead_letters " + (junk.size() * Topics.RAW_EVENTS.size() + 1),
                        "foamline_lag_records{application=\"quality\"}",
                        "foamline_spool_used_ratio");
        assertThat(CommandRun.of("replay", "--server", plant.url, "--name", "plain", "--json")
                        .json()
                        .required("topics"))
                .allMatch(topic -> topic.required("different").asInt() == 0);
    }
}
