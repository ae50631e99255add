package dev.foamline.ops;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Barrios' 107 guarded hot plate points, in the folder {@code cryogenic} of the one that FOAMLINE_REFERENCE_DATA names. */
@Tag("reference-data")
class CryogenicTest {
    private static Path table;
    private static JsonNode found;

    @BeforeAll
    static void analyze() {
        table = Path.of(
                requireNonNull(System.getenv("FOAMLINE_REFERENCE_DATA"), "set FOAMLINE_REFERENCE_DATA"),
                "cryogenic",
                "guarded-hot-plate.csv");
        found = Run.of(
                        "analyze",
                        "curve",
                        table,
                        "--thickness",
                        "25.4mm",
                        "--diameter",
                        "203.2mm",
                        "--by",
                        "sample,gas",
                        "--json")
                .json();
    }

    @Test
    void everyRowHasAConductivityAndTwentyAgreeWithWhatWasPrinted() throws IOException {
        List<String> rows = Files.readAllLines(table).subList(1, 108);
        assertThat(found.path("points"))
                .hasSize(107)
                .allMatch(point -> point.path("conductivity").asDouble() > 0);
        assertThat(IntStream.range(0, 107)
                        .filter(i -> rows.get(i).startsWith("M153")
                                && rows.get(i)
                                        .endsWith(String.format(
                                                Locale.ROOT,
                                                ",%.3f",
                                                found.path("points")
                                                        .get(i)
                                                        .path("conductivity")
                                                        .asDouble()))))
                .hasSize(20);
    }

    @Test
    void theAnomaliesAreThoseInTheSource() {
        assertThat(found.path("curves"))
                .map(curve -> curve.path("group").asText() + ":"
                        + curve.path("anomalies")
                                .valueStream()
                                .map(anomaly ->
                                        " " + Math.round(anomaly.path("from").asDouble()) + "-"
                                                + Math.round(anomaly.path("to").asDouble()))
                                .collect(Collectors.joining()))
                .containsExactlyInAnyOrder(
                        "M153, Air: 38-85",
                        "M153, Evacuated: 30-81",
                        "M153, Helium: 30-70",
                        "M105, 0.3 % He: 70-90",
                        "M105, 3 % He: 40-50 80-110",
                        "M105, 19 % He: 40-60 90-120",
                        "M105, Conditioned:",
                        "M105, Evacuated:",
                        "M105, 100 % Air:");
    }
}
