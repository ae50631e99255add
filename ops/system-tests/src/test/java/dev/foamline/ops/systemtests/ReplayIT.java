package dev.foamline.ops.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.bench.demo.DemoPlant;
import dev.foamline.ops.bench.demo.ShiftSummary;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.TopicSetup;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.physics.steady.FourierSlab;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.topologies.QualityTopology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replays against a plant whose true conductivities the tests know. */
class ReplayIT {
    private static final double FACTOR = 0.01;
    private static final Instant MONDAY = Instant.parse("2026-03-02T08:00:00Z");

    @TempDir
    Path root;

    @AutoClose
    private final Closer parts = new Closer();

    private TestPlant plant;

    @Test
    void aPlainReplayOfTheDemoEqualsLiveInEveryKeyOnAnotherNumberOfThreads() throws Exception {
        try (DemoPlant demo = new DemoPlant(0, 1)) {
            IntStream.range(0, DemoPlant.PANELS_PER_SHIFT).forEach(i -> demo.makePanels());
            await().atMost(TestPlant.TIMEOUT.multipliedBy(2)).until(() -> {
                demo.pause(Duration.ZERO);
                return ShiftSummary.read(new ApiClient(demo.address()), demo.start())
                        .outstanding(demo)
                        .isEmpty();
            });

            JsonNode report = CommandRun.of(
                            "replay", "--server", demo.address(), "--name", "plain 3", "--threads", 3, "--json")
                    .json();

            assertThat(report.required("topics").findValues("different"))
                    .hasSize(QualityTopology.RESULTS.size() + 1)
                    .allMatch(count -> count.asInt() == 0);
            assertThat(report.required("changed")).isEmpty();
            assertThat(report.required("moved")).isEmpty();
            // Not on the report's word alone.
            for (Topic<?> topic : QualityTopology.RESULTS) {
                String own = topic.name()
                        .replace("foamline", report.required("topicPrefix").asText());
                assertThat(TestPlant.finalValues(demo.cluster(), own, topic.type()))
                        .as(own)
                        .isNotEmpty()
                        .isEqualTo(TestPlant.finalValues(demo.cluster(), topic.name(), topic.type()));
            }
            assertThat(report.required("compared").asInt())
                    .isEqualTo(TestPlant.finalValues(demo.cluster(), Topics.VERDICTS.name(), Verdict.class)
                            .size());
        }
    }

    @Test
    void aCalibrationCorrectedByThreePerCentFlipsExactlyThePanelsWithinThreePerCentOfTheLimit() throws Exception {
        plant = parts.add(new TestPlant(root, plantFile(FACTOR), ListenAddress.loopback(0)));
        Map<String, Double> truth =
                new TreeMap<>(Map.of("A", 0.0210, "B", 0.0222, "C", 0.02245, "=D", 0.0227, "E", 0.0229, "F", 0.0234));
        int day = 0;
        for (Map.Entry<String, Double> panel : truth.entrySet()) {
            measure(panel.getKey(), panel.getValue(), "meter-a", day++);
        }
        measure("other", 0.0228, "meter-b", 0);
        plant.awaitVerdict("other", "pass");
        List<String> expected = truth.keySet().stream()
                .filter(panel -> truth.get(panel) <= 0.023 && 1.03 * truth.get(panel) > 0.023)
                .toList();
        JsonNode alerts =
                plant.await("/api/alerts", json -> json.required("alerts").size() == 1);

        JsonNode report = replay("fix", plantFile(1.03 * FACTOR), "--csv", root.resolve("fix.csv"));

        assertThat(report.required("compared").asInt()).isEqualTo(7);
        assertThat(flips(report))
                .hasSize(3)
                .containsExactlyElementsOf(
                        expected.stream().map(panel -> panel + " pass fail").toList());
        assertThat(report.required("moved"))
                .filteredOn(moved -> moved.required("quantity").asText().equals("conductivity"))
                .hasSize(6)
                .allSatisfy(moved -> assertThat(moved.required("after").asDouble())
                        .isCloseTo(1.03 * truth.get(moved.required("panel").asText()), withinPercentage(0.1)));
        assertThat(root.resolve("fix.csv")).content(UTF_8).contains("verdict,\"'=D\",\"'=D\",,pass,fail");
        assertThat(HttpCalls.get(plant.url + "/api/panels/C")
                        .required("verdict")
                        .asText())
                .isEqualTo("pass");
        assertThat(HttpCalls.get(plant.url + "/api/alerts")).isEqualTo(alerts);

        command("apply", "fix", "--reason", "the standard had drifted", "--by", "lab")
                .json();
        plant.await("/api/alerts", json -> json.required("alerts").size() == 4);
        assertThat(plant.read(Topics.HISTORY.name(), HistoryEntry.class))
                .filteredOn(entry -> entry.getSubject().equals("C") && entry.getVerdict() != null)
                .map(entry -> entry.getVerdict().getVerdict())
                .containsSubsequence(Outcome.PASS, Outcome.FAIL);
        assertThat(plant.read(Topics.PLANT_EVENTS.name(), PlantEvent.class))
                .map(PlantEvent::getApproval)
                .filteredOn(Objects::nonNull)
                .map(approval -> approval.getBy() + ": " + approval.getReason())
                .containsExactly("lab: the standard had drifted");
        command("apply", "fix", "--reason", "again").isRefused("only once");

        // The plant file still has the old calibration, and a restart must not bring it back.
        plant.stop();
        plant.start();
        assertEqualsLive();
        assertThat(HttpCalls.get(plant.url + "/api/panels/C")
                        .required("verdict")
                        .asText())
                .isEqualTo("fail");
        assertThat(command("show", "fix").json().required("changed")).isEqualTo(report.required("changed"));
    }

    @Test
    void aRuleAThicknessLimitsAndAgeingAreOverriddenInARangeAndThenApplied() throws Exception {
        plant = parts.add(new TestPlant(root, plantFile(FACTOR), ListenAddress.loopback(0)));
        for (int day = 0; day < 4; day++) {
            measure("P" + day, 0.022, "meter-a", day);
        }
        plant.importExampleStudy();
        plant.awaitVerdict("P3", "pass");
        plant.await(
                "/api/ageing/S",
                json -> json.requiredAt("/endOfLife/conductivity").isNumber());

        // P0's test began 20 minutes before the range, and P3's begins at its end.
        JsonNode report =
                replay("method", """
            products: [{id: pir, limits: {conductivity: {max: 21.5mW/mK}}}]
            rules: [{instrument: meter-a, rule: blocks, threshold: {block-length: 120s}}]
            tests: [{panel: P2, thickness: 27mm}]
            ageing: [{study: S, product-thickness: 200mm}]
            """, "--from", MONDAY.plusSeconds(1200), "--to", MONDAY.plus(Duration.ofDays(3)));

        // P0 was made under the old limit. P2 is a tenth thinner, so it conducts 19.8.
        assertThat(report.required("compared").asInt()).isEqualTo(3);
        assertThat(flips(report)).containsExactly("P1 pass fail");
        command("apply", "method", "--reason", "new method").json();
        plant.awaitVerdict("P1", "fail");
        plant.await(
                "/api/ageing/S",
                json -> json.requiredAt("/test/ageing/productThickness").asDouble() == 0.2);
        assertEqualsLive();
        for (Topic<?> topic : QualityTopology.RESULTS) {
            String own = topic.name()
                    .replace("foamline", report.required("topicPrefix").asText());
            Map<String, Object> live = new TreeMap<>(TestPlant.finalValues(plant.cluster, topic.name(), topic.type()));
            // The replay had no need to compute P3.
            live.values().removeIf(result -> result.toString().contains("\"panel\": \"P3\""));
            assertThat(live).as(own).isEqualTo(TestPlant.finalValues(plant.cluster, own, topic.type()));
        }
        JsonNode begunBefore = HttpCalls.get(plant.url + "/api/panels/P0").requiredAt("/conductivity/0");
        assertThat(begunBefore
                        .requiredAt("/provenance/rule/thresholds/blockLength")
                        .asDouble())
                .isEqualTo(120);
        assertThat(begunBefore.required("startedAt").asText()).isEqualTo(MONDAY.toString());
        assertThat(HttpCalls.get(plant.url + "/api/panels/P2")
                        .requiredAt("/conductivity/0/conductivity")
                        .asDouble())
                .isCloseTo(0.0198, withinPercentage(0.2));
        JsonNode after = HttpCalls.get(plant.url + "/api/panels/P3");
        assertThat(after.requiredAt("/conductivity/0/provenance/rule/thresholds/blockLength")
                        .asDouble())
                .isNotEqualTo(120);
        assertThat(after.required("verdict").asText()).isEqualTo("pass");
    }

    @Test
    void aReplayIsResumedAfterARestartKeepsToItsScopeAndLeavesNothingWhenDeleted() throws Exception {
        plant = parts.add(new TestPlant(root, plantFile(FACTOR), ListenAddress.loopback(0)));
        measure("A", 0.022, "meter-a", 0);
        measure("B", 0.022, "meter-b", 0);
        plant.awaitVerdict("B", "pass");
        JsonNode subjects = HttpCalls.get(plant.cluster.registry() + "/subjects");
        plant.post("/api/replays", """
            {"name": "tight", "instruments": ["meter-a"], "plant": "products: [{id: pir, limits: {conductivity: {max: 21mW/mK, guard-band: 0.2mW/mK}}}]"}""");
        plant.await(
                "/api/replays/tight", json -> json.required("detail").asText().equals("computing"));
        plant.stop();
        plant.start();
        measure("late", 0.022, "meter-a", 1);
        assertThat(command("list").json().requiredAt("/replays/0/status").asText())
                .isEqualTo("interrupted");

        JsonNode report = command("resume", "tight").json();

        assertThat(flips(report)).containsExactly("A pass fail");
        assertThat(report.requiredAt("/overrides/0").asText()).contains("with a guard band of 0.2");
        assertThat(report.required("outside").asInt()).isEqualTo(1);
        command("apply", "tight", "--reason", "why not").isRefused("--beyond-scope");
        command("--name", "tight").isRefused("already a replay");
        command("--name", "slip", "--line", "line-9").isRefused("there is no line");
        command("--name", "slip", "--from", "2026-06-03", "--to", "2026-06-02")
                .isRefused("foamline: to: must be after from");
        command(
                        "--name",
                        "slip",
                        "--plant",
                        Files.writeString(root.resolve("slip.yaml"), "zone: UTC\ntests: [{panel: A, thicknes: 3mm}]"))
                .isRefused("slip.yaml:2");
        assertThat(HttpCalls.send(
                                "POST",
                                plant.url + "/api/replays",
                                "{\"name\": \"n\", \"plant\": \"instruments: [{id: m, calibrations: [plant.yaml]}]\"}")
                        .body())
                .contains("opens no files");
        Files.writeString(plant.plantFile, plantFile(FACTOR).replace("23mW", "24mW"));
        await().atMost(TestPlant.TIMEOUT)
                .until(() ->
                        plant.read(Topics.PLANT_EVENTS.name(), PlantEvent.class).size() == 5);
        command("apply", "tight", "--reason", "why not", "--beyond-scope").isRefused("changed after this replay began");

        assertThat(root.resolve("data/replays")
                        .resolve(report.required("topicPrefix").asText())
                        .resolve("workings"))
                .doesNotExist();
        command("delete", "tight").json();
        command("show", "tight").isRefused("there is no replay");
        assertThat(root.resolve("data/replays")).isEmptyDirectory();
        assertThat(HttpCalls.get(plant.cluster.registry() + "/subjects"))
                .noneMatch(subject -> subject.asText().contains("replay"))
                .containsAll(subjects);
        try (Admin admin = Admin.create(plant.cluster.connection())) {
            await().untilAsserted(() ->
                    assertThat(admin.listTopics().names().get()).noneMatch(name -> name.contains("replay")));
        }
    }

    @Test
    void aReplayThatAnEarlierVersionBeganIsComputedAgainFromItsStart() throws Exception {
        plant = parts.add(new TestPlant(root, plantFile(FACTOR), ListenAddress.loopback(0)));
        measure("A", 0.022, "meter-a", 0);
        plant.awaitVerdict("A", "pass");
        String prefix = plant.post("/api/replays", "{\"name\": \"old\"}")
                .required("topicPrefix")
                .asText();
        plant.await("/api/replays/old", json -> json.required("detail").asText().equals("computing"));
        plant.stop();
        // Version 0.1.0 had this topic, and a result on the way that nothing would now take back.
        try (Admin admin = Admin.create(plant.cluster.connection());
                EventPublisher publisher = new EventPublisher(
                        plant.cluster.connection(), plant.cluster.registry(TestPlant.TIMEOUT), TestPlant.TIMEOUT)) {
            TopicSetup.create(admin, List.of(new NewTopic(prefix + ".quality-panels-changelog", 1, (short) 1)));
            publisher.publish(
                    new Topic<>(prefix + ".verdicts", Verdict.class, Topic.Retention.COMPACTED),
                    "left over",
                    plant.read(Topics.VERDICTS.name(), Verdict.class).get(0));
        }
        plant.start();

        JsonNode report = command("resume", "old").json();

        assertThat(report.required("compared").asInt()).isEqualTo(1);
        assertThat(report.required("topics").findValues("different")).allMatch(count -> count.asInt() == 0);
    }

    private static String plantFile(double factorOfA) {
        String calibration =
                "[{id: spring, hot: [{temperature: 20C, factor: %1$s W/m2/uV}], cold: [{temperature: 0C, factor: %1$s W/m2/uV}]}]";
        return """
            zone: UTC
            products: [{id: pir, limits: {conductivity: {max: 23mW/mK}}}]
            instruments: [{id: meter-a, calibrations: %s}, {id: meter-b, calibrations: %s}]
            """.formatted(calibration.formatted(factorOfA), calibration.formatted(FACTOR));
    }

    /** Imports 80 minutes of transducer voltages. */
    private void measure(String panel, double conductivity, String meter, int day) throws IOException {
        FourierSlab slab = new FourierSlab();
        slab.thickness = 0.03;
        slab.conductivity = conductivity;
        slab.interval = 4;
        slab.seed = panel.hashCode();
        String log = slab.log(4800).stream()
                .map(row -> row[0] + "," + row[1] + "," + row[2] + "," + row[3] / FACTOR + "," + row[4] / FACTOR)
                .collect(Collectors.joining("\n", "time [s],t_hot [K],t_cold [K],u_hot [uV],u_cold [uV]\n", "\n"));
        plant.importTable(
                "conductivity",
                log,
                "--panel=" + panel,
                "--product",
                "pir",
                "--thickness",
                "30mm",
                "--instrument",
                meter,
                "--start",
                MONDAY.plus(Duration.ofDays(day)).toString());
    }

    private void assertEqualsLive() {
        assertThat(command("--name", "plain").json().required("topics"))
                .allMatch(topic -> topic.required("different").asInt()
                                + topic.required("unsettled").asInt()
                        == 0);
    }

    private JsonNode replay(String name, String overrides, Object... flags) throws IOException {
        return command(Stream.concat(
                                Stream.of(
                                        "--name",
                                        name,
                                        "--plant",
                                        Files.writeString(root.resolve(name + ".yaml"), overrides)),
                                Stream.of(flags))
                        .toArray())
                .json();
    }

    private CommandRun command(Object... arguments) {
        return CommandRun.of(
                Stream.of(Stream.of("replay"), Stream.of(arguments), Stream.of("--server", plant.url, "--json"))
                        .flatMap(part -> part)
                        .toArray());
    }

    private static List<String> flips(JsonNode report) {
        return report.required("changed")
                .valueStream()
                .map(flip -> flip.required("panel").asText() + " "
                        + flip.required("before").asText() + " "
                        + flip.required("after").asText())
                .toList();
    }
}
