package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged program, as processes that can be killed. */
class ProcessIT {
    private static final Pattern READY = Pattern.compile("ready at (\\S+)\\s+Broker: (\\S+)\\s+Registry: (\\S+)\\s");

    private record Started(Process process, Path out, Path err) {
        MatchResult awaitReady() throws IOException {
            await().atMost(TestPlant.TIMEOUT.multipliedBy(2))
                    .failFast(() -> assertThat(process.isAlive())
                            .as(Files.readString(err))
                            .isTrue())
                    .untilAsserted(() -> assertThat(Files.readString(out))
                            .as(Files.readString(err))
                            .containsPattern(READY));
            return READY.matcher(Files.readString(out)).results().findFirst().orElseThrow();
        }

        void assertExitsCleanly() throws Exception {
            boolean ended = process.waitFor(3, TimeUnit.MINUTES);
            assertThat(ended).as(Files.readString(err)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(err)).isZero();
            assertThat(Files.readString(err)).doesNotContain("ERROR", "WARN ");
        }
    }

    @TempDir
    Path root;

    private final List<Process> processes = new ArrayList<>();

    @AfterEach
    void killAll() throws InterruptedException {
        for (Process process : processes) {
            process.destroyForcibly().waitFor();
        }
    }

    @Test
    void whatWasStoredBeforeAKillComesThroughOnceAfterIt() throws Exception {
        Object[] serve = {
            "serve",
            "--data",
            root.resolve("plant data"),
            "--plant",
            Files.writeString(root.resolve("plant.yaml"), TestPlant.FILE),
            "--port",
            0,
            "--broker-port",
            0,
            "--registry-port",
            0
        };
        Started first = start(serve);
        String before = first.awaitReady().group(1);
        importLog(before, "settled", 0.024);
        JsonNode alert = HttpCalls.awaitAnswer(
                        before + "/api/alerts", json -> !json.required("alerts").isEmpty())
                .requiredAt("/alerts/0");
        JsonNode panel = HttpCalls.get(before + "/api/panels/settled");
        importLog(before, "in-flight", 0.025);
        first.process.destroyForcibly().waitFor();

        Started second = start(serve);
        String after = second.awaitReady().group(1);
        assertThat(HttpCalls.send("GET", after + "/health", "").statusCode()).isEqualTo(200);
        assertThat(HttpCalls.get(after + "/api/panels/settled")).isEqualTo(panel);
        await().atMost(TestPlant.TIMEOUT)
                .untilAsserted(
                        () -> assertThat(HttpCalls.get(after + "/api/alerts").required("alerts"))
                                .hasSize(2)
                                .contains(alert));
        second.process.destroy();
        second.assertExitsCleanly();
    }

    @Test
    void serveRunsOnAClusterThatExists() throws Exception {
        try (KafkaCluster cluster = new EmbeddedCluster(root.resolve("theirs"), 0, 0)) {
            Started server = start(
                    "serve",
                    "--data",
                    root.resolve("data"),
                    "--plant",
                    Files.writeString(root.resolve("plant.yaml"), TestPlant.FILE),
                    "--port",
                    0,
                    "--bootstrap",
                    cluster.bootstrap(),
                    "--registry",
                    cluster.registry());
            String url = server.awaitReady().group(1);
            importLog(url, "P", 0.022);
            HttpCalls.awaitAnswer(
                    url + "/api/panels/P",
                    panel -> panel.required("verdict").asText().equals("pass"));
            assertThat(root.resolve("data/broker")).doesNotExist();
            server.process.destroy();
            server.assertExitsCleanly();
        }
    }

    @Test
    @Tag("faults")
    void inTheDemoOnlyTheDriftingLineFailsAndAShortFaultIsPredicted() throws Exception {
        Started demo = start("demo", "--once", "--json");
        demo.assertExitsCleanly();
        JsonNode shift = CommandRun.parse(Files.readString(demo.out));
        List<JsonNode> failed = shift.required("panels")
                .valueStream()
                .filter(panel -> panel.required("verdict").asText().equals("fail"))
                .toList();
        // Line 3 starts at 21.8 and gains 2.2 % a sample, so its fourth and fifth are over 23. A trial panel shrinks.
        assertThat(failed)
                .map(panel -> panel.required("panel").asText())
                .containsExactly("SIM-line-3-0025", "SIM-line-3-0033", "SIM-trial-soft");
        // All that line 3 made after its third sample, which is its 17th panel of 40.
        Map<String, List<String>> held = shift.required("panels")
                .valueStream()
                .filter(panel -> panel.required("disposition").asText().equals("held")
                        && panel.required("line").isTextual())
                .collect(Collectors.groupingBy(
                        panel -> panel.required("line").asText(),
                        Collectors.mapping(panel -> panel.required("panel").asText(), Collectors.toList())));
        assertThat(held).containsOnlyKeys("line-2", "line-3");
        assertThat(held.get("line-3")).hasSize(23);
        // Its agent is low from minute 222 to 258, between its 17th and 25th panels, which both pass.
        assertThat(held.get("line-2"))
                .containsExactlyInAnyOrder("SIM-line-2-0020", "SIM-line-2-0021", "SIM-line-2-0022");
        assertThat(shift.required("alerts")
                        .valueStream()
                        .filter(alert -> !alert.required("cause").asText().equals("predicted-to-fail"))
                        .map(alert -> alert.required("panel")))
                .filteredOn(JsonNode::isTextual)
                .containsExactlyInAnyOrderElementsOf(
                        failed.stream().map(panel -> panel.required("panel")).toList());
        assertThat(shift.findValues("simulated")).allMatch(JsonNode::asBoolean);
    }

    private void importLog(String url, String panel, double conductivity) throws IOException {
        CommandRun.of(
                        "import",
                        "conductivity",
                        TestPlant.log(root, panel, conductivity),
                        "--server",
                        url,
                        "--product",
                        "pir",
                        "--json")
                .json();
    }

    private Started start(Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(PackagedProgram.COMMAND);
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        Path out = Files.createTempFile(root, "out", null);
        Path err = Files.createTempFile(root, "err", null);
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        processes.add(process);
        return new Started(process, out, err);
    }
}
