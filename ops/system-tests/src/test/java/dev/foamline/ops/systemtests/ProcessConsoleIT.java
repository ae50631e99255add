package dev.foamline.ops.systemtests;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An engineer follows a prediction from its alert to its cause, and traces a lot. */
class ProcessConsoleIT extends BrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final SimulatedLineImport week = new SimulatedLineImport();

    @Test
    void aPredictedFailureLeadsToItsPanelsToWhatChangedAndToTheirMaterialLots() throws Exception {
        open(SimulatedLineImport.PLANT);
        for (String empty : List.of("/predictions", "/signals", "/genealogy")) {
            page.navigate(empty);
            PlaywrightAssertions.assertThat(page.locator(".empty a").first()).isVisible();
        }
        week.importPanelsAndSamples(plant);
        String signals = week.signals(0, SimulatedLineImport.MINUTES, false).replace("other-30", MARKUP);
        page.navigate("/upload?kind=process&line=line-1");
        page.setInputFiles("[name=file]", Files.writeString(root.resolve("week.csv"), signals));
        browser.awaitText(".file", "line-1, from 2026-03-01 00:00");
        browser.press("Store");
        plant.await(
                "/api/panels/" + week.panelInTheFault,
                panel -> panel.required("disposition").asText().equals("held"));

        page.navigate("/predictions");
        browser.awaitText("#records", "predicting");
        browser.awaitText("#records", "Error of the last sample");
        browser.awaitText("#runs", "The one to test is");
        browser.checkAccessibility();

        page.navigate("/panels/" + week.panelInTheFault);
        browser.awaitText("#predicted", "predicted to fail");
        browser.awaitText("#conditions", MARKUP);
        browser.checkAccessibility();
        browser.follow("What changed?");
        PlaywrightAssertions.assertThat(page.locator("#changes li").first()).containsText("agent");
        browser.checkAccessibility();

        page.goBack();
        browser.follow("The signals around it");
        browser.awaitText("#signals", MARKUP);
        browser.checkAccessibility();

        page.navigate("/lots/line-1/pir/2026-03-07");
        browser.follow("Its material lots");
        browser.follow(week.line.lots[week.fault + 26]);
        browser.awaitText("main", "It went into");
        browser.awaitText("#uses", "line-1/pir/2026-03-07");
        browser.checkAccessibility();
    }
}
