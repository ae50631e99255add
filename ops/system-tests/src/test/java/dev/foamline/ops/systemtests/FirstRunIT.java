package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** From an empty data folder, with nothing but a browser at the width of a tablet. */
class FirstRunIT extends BrowserTest {
    private static final String PRODUCT = "PIR 30 mm <b>";

    @Test
    void aNewcomerSetsUpAPlantSeesALogFailRetestsItReleasesTheLotAndPrintsTheShiftReport() throws Exception {
        open(null);
        page.setViewportSize(768, 1024);
        Path logs = Files.createDirectory(root.resolve("logs"));

        page.navigate("/");
        browser.awaitText("main", "Three steps");
        browser.checkAccessibility();
        browser.follow("Add a line");
        browser.fill("Name of the line", "Linie 1");
        browser.checkAccessibility();
        browser.pressAndWait("Save");
        browser.follow("Add a product with its limits");
        browser.fill("Name of the product", PRODUCT);
        browser.press("Save");
        browser.awaitText(".save output", "Conductivity: a limit needs a min or a max");
        browser.fill("At most", "23");
        browser.checkAccessibility();
        browser.pressAndWait("Save");

        browser.follow("Upload a first test");
        browser.fill("Instrument", "hfm-1");
        browser.choose("Line", "Linie 1");
        browser.choose("Product", PRODUCT);
        page.setInputFiles("[name=file]", ForeignLogs.write(logs, "erste", 0.0236));
        browser.awaitText(".file output", "thickness is missing; give it under “Thickness”");
        assertThat(page.locator(".columns select").all())
                .map(Locator::inputValue)
                .containsExactly("time", "s", "", "t_cold", "C", "t_hot", "C", "q_cold", "W/m2", "q_hot", "W/m2");
        browser.fill("Panel", "P-1");
        browser.fill("Thickness", "30");
        page.keyboard().press("Enter");
        browser.awaitText(".file .reading", "23.6");
        assertThat(page.locator(".file canvas").count()).isEqualTo(2);
        browser.checkAccessibility();
        browser.press("Store");
        assertThat(page.locator("[data-guessed] input:invalid").count()).isOne();
        browser.field("I have checked").check();
        browser.press("Store");
        browser.awaitText(".file output", "remembered for hfm-1");
        browser.follow("Open panel P-1");

        browser.awaitText("#panel h1", "held");
        browser.press("Start a retest");
        browser.checkAccessibility();
        browser.confirm("the specimen was warped");
        browser.awaitText(".retest", "Retest 2");
        browser.checkAccessibility();
        browser.follow("Upload a log");
        browser.fill("Instrument", "hfm-1");
        page.setInputFiles(
                "[name=file]",
                new Path[] {ForeignLogs.write(logs, "zweite", 0.0222), ForeignLogs.write(logs, "dritte", 0.0224)});
        for (Locator card : page.locator(".file").all()) {
            PlaywrightAssertions.assertThat(card).containsText("as remembered for hfm-1");
            card.locator("[name=thickness]:visible").fill("30");
            page.keyboard().press("Enter");
            PlaywrightAssertions.assertThat(card).containsText("ready to store");
        }
        browser.press("Store all that are ready");
        browser.awaitText(".file:last-child", "Open panel P-1");
        browser.follow("Open panel P-1");
        browser.awaitText("#panel h1", "released");
        browser.awaitText(".retest", "First result23.6");

        // Two more panels of the lot come after the sample, so that only a person can release them.
        Instant made = Instant.parse(
                HttpCalls.get(plant.url + "/api/panels/P-1").required("madeAt").asText());
        String lot =
                HttpCalls.get(plant.url + "/api/panels/P-1").required("lot").asText();
        page.navigate("/upload?kind=panels");
        page.setInputFiles(
                "[name=file]",
                Files.writeString(
                        logs.resolve("liste.csv"),
                        "Plattennr;Linie;Artikel;Los;Gefertigt\n"
                                + IntStream.rangeClosed(1, 3)
                                        .mapToObj(i -> String.join(
                                                ";", "P-" + i, "Linie 1", PRODUCT, lot, made.plusMillis(i - 1) + "\n"))
                                        .collect(Collectors.joining())));
        browser.awaitText(".file", "Found 3 panels");
        browser.field("I have checked").check();
        browser.press("Store");
        browser.awaitText(".file output", "Stored liste.csv");

        browser.press("Menu");
        browser.follow("Lots");
        browser.follow(lot);
        browser.awaitText("#lot .tiles", "2Waiting");
        browser.press("Release the lot");
        browser.awaitText("dialog", "2 panels are still waiting for a good sample");
        browser.confirm("same foam as the retested panel");
        browser.awaitText("#lot h1", "released");
        assertThat(browser.pdfAt("Certificate (PDF)"))
                .contains("Every panel of this lot is released", "P-1 was retested", "the first result, 23.6");

        page.navigate("/shift?at=" + made);
        browser.checkAccessibility();
        page.evaluate("() => { window.print = () => (window.printed = true); }");
        browser.press("Print");
        assertThat(page.evaluate("window.printed")).isEqualTo(true);
        assertThat(browser.printed())
                .contains("Shift report", PRODUCT, "the first result, 23.6")
                .doesNotContain("Earlier shift", "Explore history");
        assertThat(browser.pdfAt("PDF")).containsIgnoringWhitespaces("Linie 1 " + PRODUCT + " 3 3 0 0 0");
    }
}
