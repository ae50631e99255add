package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.cli.CommandRun;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tiny runs, whose speed does not matter. Each benchmark fails by itself if a result is wrong. */
@Tag("benchmarks")
class BenchmarksIT {
    @Test
    void everyContenderIsTimedOnTheSameReadings() {
        JsonNode report = CommandRun.of(
                        "bench",
                        "--instruments",
                        100,
                        "--seconds",
                        4,
                        "--tests",
                        10,
                        "--flink",
                        "../flink-peer/target/flink-peer.jar",
                        "--json")
                .json();

        assertThat(report.requiredAt("/latency/alerts").asInt()).isEqualTo(20);
        assertThat(report.requiredAt("/throughput/batchReadings").asInt()).isEqualTo(10 * 7200);
        assertThat(report.requiredAt("/throughput/batchLaps"))
                .hasSize(3)
                .contains(report.requiredAt("/throughput/batches"));
        assertThat(List.of("baseline", "flink", "ceiling", "readAndDrop", "replay"))
                .allSatisfy(contender -> assertThat(
                                report.required("ratios").required(contender).asDouble())
                        .isPositive()
                        .isFinite());
    }

    @Test
    void aShortHistoryIsJudgedAndOneDayOfItIsReplayed() {
        JsonNode report = CommandRun.of("bench", "year", "--panels", 6000, "--live-seconds", 3, "--json")
                .json();

        assertThat(report.required("readings").asInt()).isEqualTo(60 * 7200);
        assertThat(report.required("panelsReplayed").asInt()).isEqualTo(4 * 24 * 60);
        assertThat(report.required("rigBytesAYear").asLong()).isPositive();
    }

    @Test
    void theExplorerIsTimedAndOpenConsolesHearOfNewPanels() {
        JsonNode report = CommandRun.of(
                        "bench", "explorer", "--panels", 6000, "--consoles", 10, "--seconds", 4, "--json")
                .json();
        assertThat(report.requiredAt("/ranges/0/samples").asInt()).isEqualTo(60);
        assertThat(report.required("changedAnswers").asDouble()).isPositive();
    }

    @Test
    void everyPanelOfTheLinesWithSignalsIsPredictedAndTheirTableIsAnalysed() {
        JsonNode report = CommandRun.of(
                        "bench", "process", "--lines", 2, "--seconds", 10, "--days", 5, "--interval", 30, "--json")
                .json();

        assertThat(report.requiredAt("/live/predictions").asInt()).isEqualTo(2);
        assertThat(report.requiredAt("/month/rows").asInt()).isEqualTo(5 * 2880);
    }
}
