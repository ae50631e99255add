package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictionIT {
    private static final int LAST_DAY = SimulatedLineImport.MINUTES - 1440;

    @TempDir
    Path root;

    @AutoClose
    final Closer parts = new Closer();

    private final SimulatedLineImport week = new SimulatedLineImport();
    private TestPlant plant;

    @Test
    void withADayOfSignalsLateTheServerPredictsAsAnalyzeDoesAndAReplayAsTheServer() throws Exception {
        plant = parts.add(new TestPlant(root, SimulatedLineImport.PLANT, ListenAddress.loopback(0)));
        week.importPanelsAndSamples(plant);
        plant.importTable("process", week.signals(0, LAST_DAY, false), "--line", "line-1");
        plant.await(
                "/api/prediction-records",
                json -> json.requiredAt("/records").findValuesAsText("status").contains("proven"));
        plant.await(
                "/api/panels/" + week.panelInTheFault,
                panel -> panel.required("disposition").asText().equals("released"));

        Path exports = Files.createDirectory(root.resolve("historian"));
        Files.writeString(exports.resolve("sunday.csv"), week.signals(LAST_DAY, SimulatedLineImport.MINUTES, false));
        parts.add(EdgeAgent.start(
                AgentSettings.read(plant.agentFile("lines: [{id: line-1, exports: {path: historian}}]"))));

        Map<String, Double> analysed = analyse();
        await().atMost(TestPlant.TIMEOUT).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            Map<String, Double> live = live();
            assertThat(live.keySet()).hasSizeGreaterThan(500).isEqualTo(analysed.keySet());
            live.forEach((panel, value) -> assertThat(value).as(panel).isCloseTo(analysed.get(panel), within(1e-6)));
        });
        plant.await(
                "/api/panels/" + week.panelInTheFault,
                panel -> panel.required("disposition").asText().equals("held"));
        plant.await(
                "/api/alerts?cause=predicted-to-fail&state=open",
                json -> json.required("alerts")
                        .valueStream()
                        .anyMatch(alert -> Math.abs(Integer.parseInt(alert.required("panel")
                                                        .asText()
                                                        .substring(2))
                                                - (week.fault + 38))
                                        < 30
                                && alert.required("message")
                                        .asText()
                                        .contains("are predicted to fail on conductivity; test "
                                                + alert.required("panel").asText() + " next")));
        assertThat(HttpCalls.get(plant.url + "/api/changes?panel=" + week.panelInTheFault)
                        .requiredAt("/changes/0/signals")
                        .toString())
                .contains("agent");
        assertLotsCanBeTracedBothWays();

        TestPlant.awaitPipeline(plant.cluster);
        assertThat(replay("--name", "all").required("topics").findValues("different"))
                .allMatch(count -> count.asInt() == 0);
        JsonNode day = replay(
                "--name",
                "day",
                "--from",
                SimulatedLineImport.time(LAST_DAY),
                "--to",
                SimulatedLineImport.time(SimulatedLineImport.MINUTES));
        assertThat(day.required("compared").asInt()).isEqualTo(1440 / SimulatedLineImport.PANEL_INTERVAL);
        assertThat(day.required("topics").findValues("different")).allMatch(count -> count.asInt() == 0);
    }

    @Test
    void aSignalOutsideItsLimitRaisesAnAlertUntilItHasBeenBackForAQuarterOfAnHour() throws Exception {
        plant = parts.add(new TestPlant(root, SimulatedLineImport.PLANT, ListenAddress.loopback(0)));

        plant.importTable(
                "process", "time,belt [°C]\n2026-03-01 06:00,55\n2026-03-01 06:01,71.5\n", "--line", "line-1");
        plant.await(
                "/api/alerts?state=open",
                json -> json.findValuesAsText("message").contains("belt has been above its limit of 70 °C"));

        plant.importTable(
                "process",
                IntStream.range(10, 25)
                        .mapToObj(minute -> "2026-03-01 06:" + minute + ",70\n")
                        .collect(Collectors.joining("", "time,belt [°C]\n", "")),
                "--line",
                "line-1");
        plant.await("/api/alerts?state=open", json -> json.required("alerts").isEmpty());
        CommandRun.of(
                        "import",
                        "process",
                        Files.writeString(root.resolve("f.csv"), "time,belt [°F]\n2026-03-01 07:00,131\n"),
                        "--line",
                        "line-1",
                        "--server",
                        plant.url)
                .isRefused("has sent it in");
    }

    /** The plant file says that the resin acts 14 minutes before the saw. */
    private void assertLotsCanBeTracedBothWays() throws Exception {
        String lot = week.line.lots[week.fault + 40 - 14];
        long panels = IntStream.range(14, SimulatedLineImport.MINUTES)
                .filter(minute ->
                        minute % SimulatedLineImport.PANEL_INTERVAL == 0 && week.line.lots[minute - 14].equals(lot))
                .count();

        JsonNode uses =
                HttpCalls.get(plant.url + "/api/genealogy?material-lot=" + lot).required("uses");
        assertThat(uses.findValues("panels").stream()
                        .mapToLong(JsonNode::asLong)
                        .sum())
                .isEqualTo(panels);
        assertThat(HttpCalls.get(plant.url + "/api/genealogy?lot=line-1/pir/2026-03-07")
                        .findValuesAsText("materialLot"))
                .contains(lot);
        assertThat(HttpCalls.get(plant.url + "/api/panel-conditions/" + week.panelInTheFault)
                        .requiredAt("/lots/0/lot")
                        .asText())
                .isEqualTo(lot);
    }

    /** By panel, in mW/(m·K). */
    private Map<String, Double> analyse() throws IOException {
        Path file = Files.writeString(root.resolve("week.csv"), week.signals(0, SimulatedLineImport.MINUTES, true));
        Map<String, Double> values = new TreeMap<>();
        CommandRun.of(
                        "analyze",
                        "process",
                        file,
                        "--target",
                        "k",
                        "--delay",
                        "3h",
                        "--max-lag",
                        "30min",
                        "--lag",
                        "resin=14min",
                        "--json")
                .json()
                .required("predictions")
                .forEach(row -> {
                    int minute = row.required("row").asInt() - 1;
                    if (minute % SimulatedLineImport.PANEL_INTERVAL == 0
                            && !row.required("value").isNull()) {
                        values.put("P-" + minute, row.required("value").asDouble());
                    }
                });
        return values;
    }

    private Map<String, Double> live() {
        Map<String, Double> values = new TreeMap<>();
        TestPlant.finalValues(plant.cluster, Topics.PREDICTIONS.name(), Prediction.class)
                .values()
                .forEach(prediction -> Optional.ofNullable(
                                prediction.getValues().get(0).getValue())
                        .ifPresent(value -> values.put(prediction.getPanel(), 1000 * value)));
        return values;
    }

    private JsonNode replay(Object... flags) {
        return CommandRun.of(Stream.concat(Stream.of("replay", "--server", plant.url, "--json"), Stream.of(flags))
                        .toArray())
                .json();
    }
}
