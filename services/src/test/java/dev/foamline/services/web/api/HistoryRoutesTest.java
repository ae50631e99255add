package dev.foamline.services.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines 1 and 2 each make a panel an hour for three days, from midnight. Densities on line 1 go 34, 35, 36, 34, and on line 2 are 40. */
class HistoryRoutesTest {
    private static final Instant START = Instant.parse("2026-03-02T00:00:00Z");

    private static TestApi api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        api = new TestApi(folder);
        api.post("/api/plant/site", """
                {'by': 'admin', 'zone': 'UTC', 'shifts': [{'id': 'day', 'from': '06:00', 'until': '18:00'}, {'id': 'night', 'from': '22:00', 'until': '06:00'}]}""").json();
        for (int hour = 0; hour < 72; hour++) {
            make(1, hour, 34 + hour % 3);
            make(2, hour, 40);
        }
    }

    @AfterAll
    static void stop() throws IOException {
        api.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 8, 1000})
    void aListByShiftHasEachOfItsPanelsOnceInOrderWhateverTheSizeOfItsPages(int size) {
        List<String> panels = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.get("/api/panels?line=line-1&shift=night&limit=" + size + "&after=" + after)
                    .json();
            panels.addAll(page.required("panels").findValuesAsText("panel"));
            after = page.required("next").textValue();
        }
        assertThat(panels)
                .isEqualTo(IntStream.iterate(71, hour -> hour >= 0, hour -> hour - 1)
                        .filter(hour -> (hour + 2) % 24 < 8)
                        .mapToObj(hour -> "1-" + hour)
                        .toList());
    }

    @Test
    void aShiftThatThePlantLacksIsRefused() {
        api.get("/api/alerts?shift=nigth").isRefused(400, "did you mean night?");
    }

    /** s² is 48/71. The 71 moving ranges are 48 of 1 and 23 of 2, so σ within is 94/71/1.128. */
    @Test
    void theStatisticsOfALineAreThoseOfAHandCalculation() {
        JsonNode found = api.get("/api/explore?property=density&line=line-1").json();
        double overall = Math.sqrt(48.0 / 71);
        double shortTerm = 94.0 / 71 / 1.128;
        assertThat(found.requiredAt("/all/mean").asDouble()).isCloseTo(35, within(1e-12));
        assertThat(found.requiredAt("/all/deviation").asDouble()).isCloseTo(overall, within(1e-12));
        assertThat(found.requiredAt("/all/capability/pp").asDouble()).isCloseTo(9 / (6 * overall), within(1e-9));
        assertThat(found.requiredAt("/all/capability/ppk").asDouble()).isCloseTo(4 / (3 * overall), within(1e-9));
        assertThat(found.requiredAt("/all/capability/cpk").asDouble()).isCloseTo(4 / (3 * shortTerm), within(1e-9));
        assertThat(found.required("histogram"))
                .filteredOn(bin -> bin.required("count").asInt() > 0)
                .map(bin -> Math.round(bin.required("from").asDouble()) + ": " + bin.required("count"))
                .containsExactly("34: 24", "35: 24", "36: 24");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            by=shift                                     | =24 day=72 night=48
            by=instrument                                | =72 scale=72
            by=line&shift=day&from=2026-03-03T12:00      | line-1=18 line-2=18
            by=product&instrument=scale&until=2026-03-03 | pir-30=24
            """)
    void samplesAreFilteredAndCompared(String filters, String counts) {
        assertThat(api.get("/api/explore?property=density&" + filters).json().required("groups"))
                .map(group -> group.required("name").asText() + "=" + group.required("count"))
                .containsExactly(counts.split(" ", -1));
    }

    @Test
    void aRangeWithNoSampleHasNoStatistics() {
        assertThat(api.get("/api/explore?property=density&from=2030-01-01")
                        .json()
                        .required("all")
                        .isNull())
                .isTrue();
    }

    @Test
    void causesAreCountedForTheRangeLargestFirst() {
        JsonNode counts = api.get("/api/causes?shift=day&until=2026-03-03").json();
        assertThat(counts.required("causes").toString())
                .isEqualTo("[{\"name\":\"Density\",\"count\":9},{\"name\":\"\",\"count\":3}]");
        assertThat(counts.required("failures").toString()).isEqualTo("[{\"name\":\"density\",\"count\":12}]");
    }

    @Test
    void aNoteShowsOnlyWhereItsSampleDoes() {
        api.post("/api/notes", "{'panel': '1-30', 'property': 'density', 'by': 'qa', 'reason': 'new polyol'}")
                .json();
        api.indexActions();
        assertThat(api.get("/api/explore?property=density&from=2026-03-03")
                        .json()
                        .requiredAt("/notes/0/text")
                        .asText())
                .isEqualTo("new polyol");
        for (String elsewhere : List.of("until=2026-03-03", "line=line-2", "shift=night")) {
            assertThat(api.get("/api/explore?property=density&" + elsewhere)
                            .json()
                            .required("notes"))
                    .as(elsewhere)
                    .isEmpty();
        }
        api.post("/api/notes", "{'panel': '1-30', 'property': 'width', 'by': 'qa', 'reason': 'x'}")
                .isRefused(404, "no sample");
    }

    @Test
    void theShiftReportHasItsPanelsAndItsHandoverNotes() throws IOException {
        api.post(
                        "/api/handover-notes",
                        "{'at': '2026-03-03T01:00', 'line': 'line-2', 'by': 'night', 'reason': 'the saw is blunt'}")
                .json();
        api.indexActions();

        JsonNode shift = api.get("/api/shift?at=2026-03-02T23:00").json();

        assertThat(shift.required("from").asText()).isEqualTo("2026-03-02T22:00:00Z");
        assertThat(shift.required("production"))
                .map(run -> run.required("released") + "+" + run.required("scrapped"))
                .containsExactly("8+0", "0+8");
        assertThat(api.get("/api/shift?at=2026-03-02T23:00&line=line-1").json().required("notes"))
                .isEmpty();
        assertThat(api.get("/api/shift?at=2026-03-03").json().required("shift").asText())
                .isEqualTo("day");
        assertThat(api.pdfText("/api/reports/shift?at=2026-03-02T23:00"))
                .contains("Shift report: night, 2026-03-02", "the saw is blunt");
    }

    /** 35 kg/m³ is 2.185 pcf, and the mean of both lines, 37.5, is 2.341. */
    @Test
    void theMonthlyReportIsInTheUnitsThatAreAskedForAndSaysIfItMayBeOutOfDate() throws IOException {
        assertThat(api.pdfText("/api/reports/month?month=2026-03&units=us"))
                .contains("March 2026", "density, pcf", "2.341")
                .containsIgnoringWhitespaces("Between shifts 24")
                .doesNotContain("kg/m", "OUT OF DATE");
        api.health.delay = Duration.ofSeconds(30);
        try {
            assertThat(api.pdfText("/api/reports/month?month=2026-04"))
                    .contains("No panel was made", "MAY BE OUT OF DATE");
        } finally {
            api.health.recover();
        }
        api.get("/api/reports/month?month=March").isRefused(400, "such as 2026-03");
    }

    @Test
    void anExportIsInSiUnlessUsUnitsAreAskedFor() {
        assertThat(api.page("/api/exports/samples.csv?panel=1-1")).contains("\"kg/m3\",35,");
        assertThat(api.page("/api/exports/samples.csv?panel=1-1&units=us")).contains("\"lb/ft3\",2.184979,");
    }

    private static void make(int line, int hour, double density) {
        String panel = line + "-" + hour;
        boolean fails = line == 2;
        Instant madeAt = START.plus(Duration.ofHours(hour));
        api.put(
                Topics.VERDICTS,
                panel,
                Verdict.newBuilder(AvroExamples.sparse(Verdict.class))
                        .setPanel(panel)
                        .setLine("line-" + line)
                        .setProduct("pir-30")
                        .setMadeAt(madeAt)
                        .setDisposition(fails ? Disposition.SCRAPPED : Disposition.RELEASED)
                        .setCause(fails && hour % 4 != 0 ? "Density" : null)
                        .build());
        api.put(
                Topics.SAMPLES,
                panel + "/density",
                Sample.newBuilder(AvroExamples.sparse(Sample.class))
                        .setPanel(panel)
                        .setProperty("density")
                        .setLine("line-" + line)
                        .setProduct("pir-30")
                        .setMadeAt(madeAt)
                        .setValue(density)
                        .setInstrument(fails ? "scale" : null)
                        .setCheck(Check.newBuilder()
                                .setLimit(Limit.newBuilder()
                                        .setProperty("density")
                                        .setMin(30.0)
                                        .setMax(39.0)
                                        .build())
                                .setOutcome(fails ? Outcome.FAIL : Outcome.PASS)
                                .setValue(density)
                                .setReason("")
                                .build())
                        .build());
    }
}
