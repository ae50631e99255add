package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.bench.demo.DemoPlant;
import dev.foamline.services.web.access.UserRole;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ConsoleIT {
    @TempDir
    Path root;

    @AutoClose
    private final Closer parts = new Closer();

    @Test
    void inTheDemoAnOperatorSeesALineDriftAnswersTheAlertAndReleasesAPanel() throws IOException {
        DemoPlant demo = parts.add(new DemoPlant(0, 1));
        BrowserTab browser = parts.add(new BrowserTab(demo.address().toString()));
        Page page = browser.page;
        page.navigate("/");
        page.evaluate("window.neverReloaded = true");
        assertThat(page.innerText("main")).doesNotContain("Out of specification");

        IntStream.range(0, DemoPlant.PANELS_PER_SHIFT).forEach(i -> demo.makePanels());
        browser.awaitText("#plant", "Out of specification on line-3");
        browser.awaitText("#plant", "Out of control on line-3");
        browser.awaitText(".line[data-line=line-3]", "23 held");
        assertThat(page.evaluate("window.neverReloaded")).isEqualTo(true);

        page.click(".feed a:has(b:text-is('SIM-line-3-0025'))");
        String alert = page.url();
        browser.press("Acknowledge");
        page.fill("dialog [name=by]", "night-shift");
        browser.press("Confirm");
        browser.awaitText("#trail", "acknowledged by night-shift");

        page.check("#held [value=SIM-line-3-0018]");
        browser.press("Release");
        page.fill("dialog [name=reason]", "cut before the fault");
        browser.press("Confirm");
        browser.awaitText("#held h2", "22");

        page.click("nav >> text=Records");
        page.click("nav >> text=Audit trail");
        browser.awaitText("#found", "night-shift released panel SIM-line-3-0018");
        browser.awaitText("#found", "cut before the fault");
        browser.awaitText("#found", "night-shift acknowledged alert out of specification: SIM-line-3-0025");

        page.click("nav >> text=Analysis");
        page.click("nav >> text=Replay history");
        page.fill("#replay [name=name]", "tighter");
        page.selectOption("#replay [name=lines]", "line-2");
        page.click("text=Or write the changes");
        page.fill("#overrides", "products:\n  - id: pur-30\n    limits: {conductivity: {max: 20mW/mK}}");
        browser.press("Start");
        // All 40 earlier samples of line 2 and its 5 of this shift are near 24.3.
        browser.awaitText("#report .tiles", "45Verdicts flipped");
        browser.press("Apply");
        page.fill("dialog [name=reason]", "new specification");
        browser.press("Confirm");
        browser.awaitText("#report", "by night-shift: new specification");

        HttpCalls.awaitAnswer(demo.address() + "/api/designs/SIM-freezer", design -> {
            demo.pause(Duration.ZERO);
            return design.required("status").asText().equals("unmet");
        });
        page.click("nav >> text=Designs");
        page.click("text=SIM-freezer");
        browser.awaitText("#changes", "ageing study SIM-pir-50-new-polyol");
        browser.awaitText("#changes", "it no longer meets its requirement");
        page.navigate("/design/pipe");
        page.fill("[name=product]", "pir-50");
        page.fill("[name=max-loss]", "20W");
        browser.press("Calculate");
        browser.awaitText("#answer", "Uses pir-50 at");
        page.fill("#save [name=name]", "<b>wall</b>");
        browser.press("Save");
        page.click("#designs a:has-text('<b>wall</b>')");
        browser.press("Delete");
        page.fill("dialog [name=reason]", "not built");
        browser.press("Confirm");
        page.waitForURL("**/designs");

        List<String> pages = new ArrayList<>(List.of(
                alert,
                "/panels/SIM-line-3-0025",
                "/panels/SIM-trial-soft",
                "/ageing/SIM-pir-50",
                "/curves/pir-50/low-boiling",
                "/designs/SIM-freezer",
                "/design/cold-store?product=pir-50",
                "/design/web-core",
                "/design/layers",
                "/design/foam",
                "/design/pipe",
                "/design/body?product=pir-50",
                "/charts/line-3/pir-40/conductivity",
                "/replays/tighter",
                "/search?q=line-3",
                "/wall/line-3",
                "/settings/product?id=pir-40",
                "/manual/plant"));
        page.locator("nav a").all().forEach(link -> pages.add(link.getAttribute("href")));
        page.navigate("/lots");
        pages.add(page.locator("tbody th a").first().getAttribute("href"));
        for (String path : pages) {
            assertThat(page.navigate(path).status()).as(path).isEqualTo(200);
            page.setViewportSize(768, 1024);
            browser.checkAccessibility();
            page.setViewportSize(360, 740);
            assertThat(page.evaluate("document.documentElement.scrollWidth"))
                    .as(path)
                    .isEqualTo(360);
            assertThat(page.locator("header").all()).as(path).allMatch(header -> header.boundingBox().height < 130);
        }
        assertThat(browser.complaints).isEmpty();
    }

    @Test
    void aTechnicianLogsInScansReadingsAndUploadsAFile() throws Exception {
        TestPlant plant = parts.add(new TestPlant(root));
        plant.data.accounts().setUser("lab", UserRole.OPERATOR, "correct horse");
        BrowserTab browser = parts.add(new BrowserTab(plant.url));
        Page page = browser.page;
        page.navigate("/tests");
        page.fill("[name=name]", "lab");
        page.fill("[name=password]", "correct horse");
        browser.press("Log in");

        page.fill("#start [name=instrument]", "meter-1");
        page.focus("#start [name=panel]");
        browser.scan("P1", "49,8");
        browser.awaitText("#start output", "P1: Named");

        page.navigate("/enter");
        page.selectOption("#value [name=product]", "pir");
        page.focus("#value [name=panel]");
        browser.scan("<i>P2", "23.4");
        browser.awaitText("#value output", "<i>P2 · 23.4 mW/mK: Saved");
        page.focus("#gauge [name=panel]");
        browser.scan("P3", "1", "1100", "200", "0.42");
        browser.awaitText("#gauge [data-point=L1-T1]", "0.42");
        assertThat(page.inputValue("#gauge [name=point]")).isEqualTo("L2-T1");

        page.navigate("/upload");
        page.setInputFiles("[name=file]", TestPlant.log(root, "P4", 0.022));
        page.selectOption("#upload [name=product]", "pir");
        browser.awaitText(".file", "Found 1\u202f200 readings");
        browser.press("Store");
        browser.awaitText(".file output", "Stored P4.csv");

        page.navigate("/panels");
        browser.awaitText("tr[data-key=P4]", "released");
        browser.awaitText("tr[data-key='<i>P2']", "held");
        page.focus("[name=q]");
        browser.scan("<i>P2");
        browser.awaitText("#panel h1", "<i>P2");
        assertThat(browser.complaints).isEmpty();

        plant.stop();
        browser.awaitText("#pulse", "Not live");
    }

    @Test
    void aPageWhoseScriptsDidNotArriveDoesNotClaimToBeLive() throws Exception {
        TestPlant plant = parts.add(new TestPlant(root));
        BrowserTab browser = parts.add(new BrowserTab(plant.url));
        Page page = browser.page;
        page.navigate("/panels");
        browser.awaitText("#pulse[data-state=Live]", "Live");

        // As when the server stops just after it has sent the page.
        page.route("**/live.js", Route::abort);
        page.navigate("/panels");

        assertThat(page.textContent("#pulse")).isEqualTo("Not live");
        page.waitForSelector("#pulse:visible");
    }

    @Test
    void anOperatorSeesWhatAnAssignmentChangesBeforeItDoesAndCancelsAName() throws Exception {
        TestPlant plant = parts.add(new TestPlant(root));
        plant.importTable("panels", "panel,line,product,time\nP-1,line-1,pir,2026-03-02 12:00\n");
        plant.importTable("measurements", "panel,conductivity [mW/mK],instrument\np-1,25,hfm-1\n");
        plant.importLog(TestPlant.log(root, "P-2", 0.021), "--instrument", "hfm-1")
                .json();
        BrowserTab browser = parts.add(new BrowserTab(plant.url));
        Page page = browser.page;

        page.navigate("/doubts");
        browser.awaitText("#waiting", "may be this panel's");
        page.click("#unplaced >> text=Move to another panel");
        assertThat(page.inputValue("dialog [name=panel]")).isEqualTo("P-1");
        page.fill("dialog [name=reason]", "lower case");
        page.fill("dialog [name=by]", "lab");
        browser.press("Show changes");
        browser.awaitText("#ask-changes", "conductivity 25.00 mW/(m·K) moves from p-1 to P-1");
        assertThat(HttpCalls.get(plant.url + "/api/panels/P-1")
                        .required("verdict")
                        .asText())
                .isEqualTo("pending");
        browser.press("Confirm");
        browser.awaitText("#unplaced", "Every result has its panel");
        plant.awaitVerdict("P-1", "fail");

        page.navigate("/tests");
        page.fill("#start [name=instrument]", "hfm-1");
        page.focus("#start [name=panel]");
        browser.scan("P-3", "30");
        browser.awaitText("#names", "P-3 on hfm-1");
        page.click("#names >> text=Cancel");
        browser.press("Confirm");
        page.waitForSelector("#names", new Page.WaitForSelectorOptions().setState(WaitForSelectorState.DETACHED));
        assertThat(browser.complaints).isEmpty();
    }
}
