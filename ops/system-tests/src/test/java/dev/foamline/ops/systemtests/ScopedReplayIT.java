package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.OffsetReader;
import dev.foamline.ops.server.replay.ReplayWorker;
import dev.foamline.ops.server.replay.WaitingGroup;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A replay that computes only what its scope needs must report what a replay of the whole history does. */
class ScopedReplayIT {
    private static final String LIMITS =
            "products: [{id: pir, limits: {conductivity: {max: 22.3mW/mK}, density: {min: 32kg/m3}}}]";
    private static final String RULE = "rules: [{rule: blocks, threshold: {block-length: 200s}}]";
    private static final String EXPIRING_CALIBRATION =
            "instruments: [{id: scale, calibrations: [{id: c, valid-from: 2026-03-01, valid-until: 2026-03-09}]}]";

    @TempDir
    Path root;

    @TempDir
    Path workerState;

    @AutoClose
    private final Closer parts = new Closer();

    private TestPlant plant;
    private int replays;

    @Tag("replays")
    @Test
    void limitsAndARuleOnOneDayGiveTheSameReportFromAPartOfTheHistory() throws IOException {
        start(1);

        JsonNode report = assertSameAsWhole(LIMITS + "\n" + RULE, days(5, 6));

        assertThat(report.required("changed")).isNotEmpty();
        assertThat(report.required("moved").findValuesAsText("quantity"))
                .contains("conductivity", "centre of the chart");
        assertThat(report.required("outside").asInt()).isPositive();
        assertThat(replayed(report).size()).isLessThan(2 * TangledHistory.HOURS / 2);
    }

    @Tag("replays")
    @Test
    void anotherProcessTakesAShareAndTheReportIsTheSame() throws Exception {
        start(2);
        List<Object> flags = List.of("--plant", Files.writeString(root.resolve("rule.yaml"), RULE), "--line", "A");
        CompletableFuture<JsonNode> worker = startWaiting(
                "shared",
                () -> CommandRun.of(
                                "replay",
                                "join",
                                "shared",
                                "--bootstrap",
                                plant.cluster.bootstrap(),
                                "--registry",
                                plant.cluster.registry(),
                                "--json")
                        .json());

        JsonNode shared = replay("shared", flags);

        assertThat(worker.get(1, TimeUnit.MINUTES).required("records").asLong()).isPositive();
        assertThat(shared.required("moved")).isNotEmpty();
        assertThat(differences(shared)).isEqualTo(differences(replay("alone", flags)));

        // It stops as soon as it has every task, which is before the server begins.
        CompletableFuture<Void> stop = new CompletableFuture<>();
        CompletableFuture<Optional<ReplayWorker.Share>> stopped = startWaiting(
                "left",
                () -> ReplayWorker.join(plant.cluster, "left", workerState, 1, stop, () -> stop.complete(null)));

        assertThat(differences(replay("left", flags))).isEqualTo(differences(shared));
        assertThat(stopped.get(1, TimeUnit.MINUTES).orElseThrow().tasks()).isPositive();
    }

    @Tag("scopes")
    @ParameterizedTest
    @ValueSource(longs = {3, 4, 5})
    void everyKindOfScopeAndOverrideGivesTheSameReport(long seed) throws IOException {
        start(seed);
        int day = (int) seed * 2;

        assertSameAsWhole("", days(day, day + 1));
        assertSameAsWhole("", List.of("--instrument", "scale"));
        assertSameAsWhole(LIMITS, days(day, day + 1));
        assertSameAsWhole(LIMITS, List.of("--line", "B", "--from", TangledHistory.at(24 * day)));
        assertSameAsWhole(TangledHistory.plantFile(1.04), days(2, 3));
        assertSameAsWhole(RULE, List.of("--instrument", "meter-b", "--to", TangledHistory.at(24 * day)));
        assertSameAsWhole(EXPIRING_CALIBRATION, days(1, 2));
        assertSameAsWhole("ageing: [{study: S, life: 50y}]", days(day, day + 1));
    }

    private void start(long seed) throws IOException {
        plant = parts.add(new TestPlant(root, TangledHistory.plantFile(1), ListenAddress.loopback(0)));
        new TangledHistory(seed).sendTo(plant.cluster);
        TestPlant.awaitPipeline(plant.cluster);
        assertThat(plant.read(Topics.DEAD_LETTERS.name(), DeadLetter.class)).isEmpty();
    }

    private <T> CompletableFuture<T> startWaiting(String replay, Supplier<T> worker) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(worker, task -> new Thread(task, "worker").start());
        try (Admin admin = Admin.create(plant.cluster.connection())) {
            OffsetReader groups = new OffsetReader(admin, plant.cluster.connection());
            await().atMost(TestPlant.TIMEOUT)
                    .until(() -> result.getNow(null) != null || groups.isRunning(WaitingGroup.id(replay)));
        }
        return result;
    }

    private JsonNode assertSameAsWhole(String overrides, List<Object> scope) throws IOException {
        List<Object> flags = new ArrayList<>(scope);
        if (!overrides.isEmpty()) {
            flags.addAll(List.of("--plant", Files.writeString(root.resolve("overrides.yaml"), overrides)));
        }
        JsonNode part = replay("part " + ++replays, flags);
        flags.add("--whole-history");
        JsonNode whole = replay("whole " + replays, flags);

        assertThat(whole.required("compared").asInt()).isPositive();
        assertThat(differences(part)).as("%s in %s", overrides, scope).isEqualTo(differences(whole));
        // Also those that it computed beyond its scope.
        assertThat(replayed(whole)).containsAllEntriesOf(replayed(part));
        return part;
    }

    private static List<Object> differences(JsonNode report) {
        return List.of(
                report.required("compared"),
                report.required("changed"),
                report.required("dispositions"),
                report.required("moved"),
                report.required("outside"),
                report.required("warnings"),
                report.required("topics").findValues("different"));
    }

    private Map<String, Verdict> replayed(JsonNode report) {
        return TestPlant.finalValues(
                plant.cluster, report.required("topicPrefix").asText() + ".verdicts", Verdict.class);
    }

    private JsonNode replay(String name, List<Object> flags) {
        return CommandRun.of(Stream.concat(
                                Stream.of("replay", "--name", name, "--server", plant.url, "--json"), flags.stream())
                        .toArray())
                .json();
    }

    private static List<Object> days(int from, int until) {
        return List.of("--from", TangledHistory.at(24 * from), "--to", TangledHistory.at(24 * until));
    }
}
