package dev.foamline.ops.cli.analyze;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.cli.CommandRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeProcessTest {
    private static final Path EXAMPLE = Path.of("../../examples/process.csv");

    @TempDir
    Path folder;

    @Test
    void aTableThatIsCutAtARowGivesTheSamePredictionThere() throws IOException {
        JsonNode whole =
                analyze(EXAMPLE, "--target conductivity --delay 3h").json().required("predictions");
        List<String> lines = Files.readAllLines(EXAMPLE);
        int linesBeforeRows = lines.size() - whole.size();

        for (int rows : new int[] {1201, 1990}) {
            Path cut = Files.write(folder.resolve("cut.csv"), lines.subList(0, linesBeforeRows + rows));
            JsonNode last = analyze(cut, "--target conductivity --delay 3h")
                    .json()
                    .required("predictions")
                    .required(rows - 1);

            assertThat(last.required("value").isNumber()).isTrue();
            assertThat(last).isEqualTo(whole.required(rows - 1));
        }
    }

    @Test
    void aTargetOrALagThatNamesNoColumnIsRefused() {
        analyze(EXAMPLE, "--target density").isRefused("density");
        analyze(EXAMPLE, "--target conductivity --lag catalyst=5min").isRefused("catalyst");
    }

    /** Fortuna's column. Every eighth value is a sample, and is known 8 minutes later. */
    @Test
    @Tag("reference-data")
    void onTheDebutanizerItHasHalfTheErrorOfTheLastSample() throws IOException {
        Path data = Path.of(
                requireNonNull(System.getenv("FOAMLINE_REFERENCE_DATA"), "set FOAMLINE_REFERENCE_DATA"), "process");
        double[] truth = Files.readAllLines(data.resolve("debutanizer-truth.csv")).stream()
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();

        JsonNode predictions = analyze(data.resolve("debutanizer.csv"), "--target butane --delay 8min")
                .json()
                .required("predictions");

        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        DoubleSummaryStatistics lastSampleSquares = new DoubleSummaryStatistics();
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        for (int i = truth.length / 2; i < truth.length; i++) {
            JsonNode row = predictions.required(i);
            assertThat(row.required("value").isNumber())
                    .as("row %d has a value", i)
                    .isTrue();
            squares.accept(Math.pow(row.required("value").asDouble() - truth[i], 2));
            lastSampleSquares.accept(Math.pow(truth[(i / 8 - 1) * 8] - truth[i], 2));
            held.accept(
                    row.required("low").asDouble() <= truth[i]
                                    && truth[i] <= row.required("high").asDouble()
                            ? 1
                            : 0);
        }
        assertThat(Math.sqrt(lastSampleSquares.getAverage())).isCloseTo(0.148, within(0.001));
        assertThat(Math.sqrt(squares.getSum() / lastSampleSquares.getSum())).isLessThan(0.5);
        assertThat(held.getAverage()).isGreaterThan(0.88);
    }

    private static CommandRun analyze(Path file, String flags) {
        return CommandRun.of(Stream.concat(Stream.of("analyze", "process", file, "--json"), Stream.of(flags.split(" ")))
                .toArray());
    }
}
