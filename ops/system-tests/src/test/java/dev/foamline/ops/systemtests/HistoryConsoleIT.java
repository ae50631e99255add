package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A supervisor's and an engineer's tasks, on three months in which two lines each made a panel every six hours, and tested every other. */
class HistoryConsoleIT extends BrowserTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>\"'";
    private static final String PLANT = """
            zone: UTC
            lines: [{id: line-1}, {id: "<i>2/&"}]
            shifts: [{id: day, from: "06:00", until: "18:00"}, {id: night, from: "18:00", until: "06:00"}]
            products: [{id: board, limits: {density: {min: 30kg/m3, max: 40kg/m3}}}]
            instruments: [{id: scale, calibrations: [{id: first, valid-until: 2099-01-01}]}]
            """;

    /** Panel 0-124 is made on 4 March at midnight, and fails. */
    @BeforeEach
    void makeHistory() throws IOException {
        open(PLANT);
        StringBuilder panels = new StringBuilder("panel,line,product,time\n");
        StringBuilder values = new StringBuilder("panel,density [kg/m3],instrument\n");
        for (int i = 0; i < 356; i++) {
            for (int line = 0; line < 2; line++) {
                panels.append("%d-%d,%s,board,%s\n"
                        .formatted(
                                line,
                                i,
                                line == 0 ? "line-1" : "<i>2/&",
                                Instant.parse("2026-02-01T00:00:00Z").plusSeconds(21_600L * i)));
                values.append(
                        i % 2 == 1
                                ? ""
                                : "%d-%d,%d,scale\n"
                                        .formatted(line, i, line == 0 && i == 124 ? 29 : 34 + line + i % 3));
            }
        }
        plant.importTable("panels", panels.toString());
        plant.importTable("measurements", values.toString());
        TestPlant.awaitPipeline(plant.cluster);
        plant.await(
                "/api/lines",
                lines -> lines.requiredAt("/lines/0/held").asInt() == 3
                        && lines.requiredAt("/lines/1/waiting").asInt() == 1);
    }

    @Test
    void aSupervisorDecidesOnALotAndAFilterHandsOverAndWatchesTheWall() throws Exception {
        page.navigate("/lots/line-1%2Fboard%2F2026-03-04");
        browser.press("Release the lot");
        browser.awaitText("dialog output", "1 panel FAILED its own test: 0-124");
        browser.checkAccessibility();
        browser.choose("The failed panels", "Leave them held, and release the others");
        browser.confirm(HOSTILE);
        browser.awaitText("tr[data-key='0-125']", HOSTILE);
        browser.awaitText("tr[data-key='0-124']", "held");

        page.navigate("/panels");
        browser.choose("Status", "held");
        browser.choose("Shift", "night");
        browser.pressAndWait("Show");
        assertThat(page.locator("tbody th").allInnerTexts()).map(String::strip).containsExactly("0-124", "0-123");
        browser.press("Scrap all that match");
        browser.awaitText("#ask-changes", "Scrap 2 panels.");
        page.selectOption("dialog [name=cause]", "Voids or blisters");
        page.selectOption("dialog [name=action]", "Discarded");
        browser.confirm("light foam");
        browser.awaitText("#found", "Nothing matches");
        page.navigate("/audit");
        browser.awaitText(
                "#found li:first-child",
                "scrapped 2 panels; failed among them: 1; cause: Voids or blisters; action: Discarded");

        page.navigate("/shift?day=2026-03-04");
        browser.follow("← Earlier shift");
        browser.awaitText("h1", "night, 2026-03-03");
        browser.fill("Handover note", HOSTILE);
        browser.press("Add the note");
        browser.awaitText("#section-0", HOSTILE);
        browser.awaitText("#report", "density 29 kg/m³ is below the limit");
        browser.checkAccessibility();

        page.navigate("/wall");
        page.click("#walls a:has-text('<i>2/&')");
        browser.awaitText("#counts", "1Waiting");
        browser.checkAccessibility();
        List<String> fetched = new CopyOnWriteArrayList<>();
        page.onResponse(answer -> fetched.add(answer.status() == 200 ? answer.text() : ""));
        plant.post("/api/measurements", "{\"panel\": \"1-355\", \"property\": \"density\", \"value\": 41}");
        browser.awaitText("#state", "holding");
        page.setViewportSize(1366, 768);
        PlaywrightAssertions.assertThat(page.locator("#pulse")).isInViewport();
        assertThat(fetched).isNotEmpty().noneMatch(text -> text.contains("<html") || text.contains("<footer"));
        assertThat(browser.complaints).isEmpty();

        plant.stop();
        browser.awaitText("#pulse", "Not live");
        assertThat(page.isVisible("#state .badge")).isFalse();
        page.close();
        browser.complaints.clear();
    }

    @Test
    void anEngineerExploresLastMarchWritesANoteReportsAndReplaysFromAForm() throws Exception {
        plant.post(
                "/api/panels/scrap",
                "{\"panels\": [\"0-124\"], \"cause\": \"Density\", \"by\": \"qa\", \"reason\": \"light\"}");
        plant.await("/api/causes", causes -> causes.required("causes").size() == 1);
        page.navigate("/explore");
        browser.awaitText("#series-title", "356 samples");
        browser.fill("Or a month", "2026-03");
        browser.awaitText("#series-title", "124 samples");
        browser.awaitText("#comparison", "<i>2/&");
        browser.awaitText("#causes", "Density1100 %");
        browser.choose("Compare by", "shift");
        browser.awaitText("#comparison tbody tr:last-child", "night621");
        browser.choose("Line", "<i>2/&");
        // 21 values of 35, 21 of 36 and 20 of 37: Ppk is (40 - 35.98) / (3 × 0.82).
        browser.awaitText("#capability", "Ppk1.6");
        browser.checkAccessibility();

        BoundingBox chart = page.locator("#series .u-over").boundingBox();
        page.mouse().move(chart.x + 0.4 * chart.width, chart.y + 10);
        page.mouse().down();
        page.mouse().move(chart.x + 0.6 * chart.width, chart.y + 10, new Mouse.MoveOptions().setSteps(5));
        page.mouse().up();
        PlaywrightAssertions.assertThat(page.locator("#series-title"))
                .hasText(Pattern.compile("Density: 1[2-4] samples"));
        assertThat(page.url()).contains("from=2026-03-13");

        page.focus("#series");
        page.keyboard().press("Home");
        String sample = page.innerText("#chosen span").split(" ", -1)[0];
        BoundingBox mark = page.locator("#series .mark").boundingBox();
        page.keyboard().press("End");
        page.mouse().move(mark.x + mark.width / 2, mark.y + mark.height / 2);
        browser.awaitText("#series .tip", sample + " · 3");
        page.mouse().click(mark.x + mark.width / 2, mark.y + mark.height / 2);
        browser.press("Write a note");
        browser.confirm(HOSTILE);
        browser.awaitText("#notes", sample + " " + HOSTILE);

        page.navigate("/month?month=2026-03");
        browser.checkAccessibility();
        assertThat(browser.pdfAt("PDF")).contains("March 2026", "All 248 245 0 2 1", "Density 1 100 %");

        page.navigate("/replays");
        browser.fill("Name of the replay", "tighter");
        browser.press("Try other limits");
        browser.fill("At most", "36.5");
        browser.press("Try another calibration");
        browser.fill("Valid until", "2098-01-01T00:00");
        browser.press("Try another rule for steady state");
        browser.fill("Length of a block", "10");
        browser.checkAccessibility();
        browser.press("Start");
        // The second line's 59 samples of 37 kg/m³.
        browser.awaitText("#report .tiles", "59Verdicts flipped");
        browser.awaitText("#report", "36.5 kg/m³");
        browser.awaitText("#report", "scale");
    }
}
