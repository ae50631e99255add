package dev.foamline.services.web.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartStatus;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.EarlyEstimate;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.api.AvroExamples;
import dev.foamline.services.web.api.TestApi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsolePagesTest {
    private static TestApi api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        api = new TestApi(folder);
        api.put(
                Topics.CHARTS,
                "c1",
                ChartResult.newBuilder(AvroExamples.sparse(ChartResult.class))
                        .setId("c1")
                        .setProperty("conductivity")
                        .setLine("line-1")
                        .setProduct("pir-30")
                        .setType(ChartType.INDIVIDUALS)
                        .setStatus(ChartStatus.OUT_OF_CONTROL)
                        .setCenter(0.022)
                        .setSigma(0.0005)
                        .setLowerLimit(0.0205)
                        .setUpperLimit(0.0235)
                        .setMax(0.0248)
                        .setSpreadLimit(0.0028)
                        .setPoints(List.of(
                                point(1, 0.021, null),
                                point(2, 0.022, 0.001),
                                ChartPoint.newBuilder(point(3, 0.024, 0.002))
                                        .setRules(List.of(1))
                                        .build()))
                        .build());
        api.put(
                Topics.CONDUCTIVITY,
                "r1",
                ConductivityResult.newBuilder(AvroExamples.sparse(ConductivityResult.class))
                        .setTest(TestDetails.newBuilder().setPurpose(Purpose.QC).build())
                        .setRunning(true)
                        .setExpectedSteadyAfter(3600.0)
                        .setStatus(ResultStatus.ESTIMATED)
                        .setConductivity(0.022)
                        .setEstimates(List.of(estimate(600, 0.0205, 0.0235), estimate(1200, 0.0215, 0.0225)))
                        .build());
    }

    @AfterAll
    static void stop() throws IOException {
        api.close();
    }

    /** The values and limits span 20.5 to 24.8 mW/(m·K), so the axis runs from 20 to 25, and a unit is 20 % of it. */
    @Test
    void aControlChartIsPlacedInPerCentWithItsLimitsLinksAndTooltips() {
        assertThat(api.page("/charts/c1"))
                .contains(
                        "<polyline points=\"2.00,80.00 50.00,60.00 98.00,20.00\">",
                        "<line class=\"control\" x1=\"0\" x2=\"100%\" y1=\"30.00%\"",
                        "<line class=\"specification\" x1=\"0\" x2=\"100%\" y1=\"4.00%\"",
                        "<line class=\"centre\" x1=\"0\" x2=\"100%\" y1=\"60.00%\"",
                        "<circle class=\"flagged\" cx=\"98.00%\" cy=\"20.00%\"")
                .containsPattern("<a href=\"/panels/P3\"[^>]*>\\s*<title>P3");
    }

    /** The limit of 2.8 mW/(m·K) gives an axis from 0 to 3. */
    @Test
    void theChartOfSpreadBeginsAtZero() {
        assertThat(api.page("/charts/c1")).contains("<polyline points=\"2.00,66.67 98.00,33.33\">");
    }

    @Test
    void aRunningTestShowsItsEarlyEstimatesAsABand() {
        assertThat(api.page("/tests"))
                .contains("Shaded: the early estimate")
                .containsPattern("<polygon points=\"(98.00,\\S+ 2.00,\\S+ 2.00,\\S+ 98.00,\\S+)\">");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/",
                "/alerts",
                "/panels",
                "/lots",
                "/charts",
                "/doubts",
                "/enter",
                "/studies",
                "/designs",
                "/design/layers",
                "/instruments",
                "/limits",
                "/audit",
                "/dead-letters",
                "/search?q=c",
                "/due",
                "/shift",
                "/month",
                "/wall",
                "/wall/line-1",
                "/explore",
                "/upload",
                "/replays",
                "/setup",
                "/settings/plant",
                "/settings/product",
                "/settings/product?id=pir-30",
                "/settings/instruments",
                "/settings/instrument?id=hfm-1",
                "/settings/calibration?instrument=hfm-1",
                "/settings/users",
                "/settings/receivers"
            })
    void everyPageIsDrawnForAPlantThatHasMadeNoPanelYet(String path) {
        assertThat(api.page(path)).contains("<main", "</html>");
    }

    @Test
    void everyPagesHelpLeadsToAHeadingOfTheManual() {
        ConsoleMenu.GROUPS.stream().flatMap(group -> group.items().stream()).forEach(item -> {
            String[] target = ConsoleMenu.manualFor(item.path()).split("#", -1);
            assertThat(api.page(target[0]))
                    .as(item.label())
                    .contains(target.length == 1 ? "<h1 id=" : " id=\"" + target[1] + "\"");
        });
    }

    @Test
    void anOpenPageIsSentOnlyThePartsThatHaveChanged() {
        String known = api.page("/charts").replaceFirst("(?s).*<meta name=\"parts\" content=\"([^\"]+)\".*", "$1");
        assertThat(api.changes("/charts", known).statusCode()).isEqualTo(204);

        api.put(
                Topics.DECLARED,
                "<b>",
                DeclaredResult.newBuilder(AvroExamples.full(DeclaredResult.class))
                        .setProduct("<div id=\"x\" data-live>")
                        .build());

        await().untilAsserted(() -> assertThat(api.changes("/charts", known).body())
                .contains("\"id\":\"charts\"", "&lt;div id")
                .doesNotContain("\"id\":\"warnings\"", "\"id\":\"x\"", "<nav"));
    }

    private static ChartPoint point(int index, double value, @Nullable Double spread) {
        return ChartPoint.newBuilder(AvroExamples.sparse(ChartPoint.class))
                .setIndex(index)
                .setSubject("P" + index)
                .setValue(value)
                .setSpread(spread)
                .build();
    }

    private static EarlyEstimate estimate(double after, double low, double high) {
        return EarlyEstimate.newBuilder(AvroExamples.sparse(EarlyEstimate.class))
                .setAfter(after)
                .setConductivity((low + high) / 2)
                .setLow(low)
                .setHigh(high)
                .build();
    }
}
