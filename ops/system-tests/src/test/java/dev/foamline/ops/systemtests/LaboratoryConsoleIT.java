package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A technician's tasks. */
class LaboratoryConsoleIT extends BrowserTest {
    private static final String PLANT = """
            lines: [{id: line-1}]
            products:
              - {id: pir, limits: {conductivity: {max: 23mW/mK}}}
              - {id: board, sampling: {panels: 2}, limits: {density: {min: 30kg/m3, retest: {tests: 1}}}}
            """;

    @Test
    void columnsThatArePickedFromListsAreRememberedForTheInstrumentItsImportsAndItsAgent() throws Exception {
        open(PLANT);
        Path watched = plant.watch("hfm-2");
        Path logs = Files.createDirectory(root.resolve("logs"));
        page.navigate("/upload?instrument=hfm-2&product=pir&panel=P-1");
        page.setInputFiles("[name=file]", ForeignLogs.write(logs, "first", 0.022));
        browser.fill("Thickness", "30");
        page.keyboard().press("Enter");
        browser.awaitText(".file .reading", "22.0");

        browser.choose("Unit of Heizplatte", "°F");
        browser.choose("Unit of Kühlplatte", "°F");
        browser.awaitText(".file .reading", "39.6");
        browser.choose("What Heizplatte holds", "Not used");
        browser.awaitText(".file output", "no column is chosen for “Hot plate temperature”");
        browser.choose("What Heizplatte holds", "Hot plate temperature");
        browser.choose("Unit of Heizplatte", "°C");
        browser.choose("Unit of Kühlplatte", "°C");
        browser.awaitText(".file .reading", "22.0");
        browser.field("I have checked").check();
        browser.press("Store");
        browser.awaitText(".file output", "remembered for hfm-2");

        plant.importLog(ForeignLogs.write(logs, "P-2", 0.024), "--instrument", "hfm-2", "--thickness", "30mm")
                .json();
        plant.awaitVerdict("P-2", "fail");
        // With no mapping to ask for, the command itself refuses the header, so its message has the whole path.
        Path unmapped = ForeignLogs.write(logs, "P-9", 0.024);
        plant.importLog(unmapped, "--instrument", "hfm-9", "--thickness", "30mm")
                .isRefused(unmapped.toString());
        await().atMost(TestPlant.TIMEOUT)
                .untilAsserted(
                        () -> assertThat(root.resolve("hfm-2-state/mappings")).isDirectoryContaining("glob:**.json"));
        Path log = ForeignLogs.write(logs, "P-3", 0.021);
        Files.writeString(
                watched.resolve("P-3.csv"),
                "Thickness: 30 mm\n" + Files.readString(log, Charset.forName("windows-1252")));
        assertThat(plant.awaitVerdict("P-3", "pass")
                        .requiredAt("/checks/0/value")
                        .asDouble())
                .isCloseTo(0.021, within(0.0001));

        Path changed = logs.resolve("P-4.csv");
        Files.writeString(changed, "Temperatureinheit: °F\n" + Files.readString(log, Charset.forName("windows-1252")));
        page.navigate("/upload?instrument=hfm-2&product=pir&panel=P-4");
        page.setInputFiles("[name=file]", changed);
        browser.awaitText(".file", "not laid out like the one whose columns were remembered");
        browser.fill("Thickness", "30");
        page.keyboard().press("Enter");
        browser.awaitText(".file .reading", "21.0");
        assertThat(browser.field("I have checked").getAttribute("required")).isNotNull();

        page.navigate("/settings/instruments");
        browser.press("Forget the columns");
        browser.confirm("");
        browser.awaitText("#instruments", "Upload one of its logs");
    }

    /** 1.8 pcf is 28.83 kg/m³, and 2.2 pcf is 35.24. */
    @Test
    void aDueSampleIsTypedInUsUnitsEditedAndRetestedByKeyboardAlone() throws Exception {
        open(PLANT);
        plant.importTable(
                "panels",
                "panel,line,product,time\nB-1,line-1,board,2026-03-02 08:00\nB-2,line-1,board,2026-03-02 08:01\nB-3,line-1,board,2026-03-02 08:02\n");
        page.navigate("/due");
        browser.awaitText("#due", "overdue");
        browser.checkAccessibility();
        page.selectOption("#units", "us");
        page.waitForSelector("body[data-units=us]");

        tabTo("#due a:text-is('Type the value')");
        page.waitForSelector("#value [name=panel]:focus");
        page.waitForSelector("#pulse[data-state=Live]");
        browser.scan("B-3", "1.7");
        browser.awaitText("#value output", "Saved");
        plant.awaitVerdict("B-3", "fail");
        page.navigate("/panels/B-3");
        browser.awaitText("#panel table", "pcf is below the limit of 1.873 pcf");

        tabTo("button:text-is('Edit')");
        page.keyboard().press("Control+A");
        browser.scan("1.8", "slip of the finger");
        browser.awaitText("#actions", "density from 27.2314 kg/m³ to 28.8332 kg/m³");
        browser.awaitText("#panel table", "1.800");
        assertThat(HttpCalls.get(plant.url + "/api/panels/B-3").required("measurements"))
                .hasSize(1);

        tabTo("button:text-is('Start a retest')");
        browser.scan("a void in the specimen");
        page.navigate("/due");
        browser.awaitText("#due", "Retest of density: 0 of 1");
        tabTo("#due a:text-is('Type the value')");
        page.waitForSelector("#value [name=panel]:focus");
        page.waitForSelector("#pulse[data-state=Live]");
        page.keyboard().press("Enter");
        browser.scan("2.2");
        assertThat(plant.awaitVerdict("B-3", "pass")
                        .requiredAt("/checks/0/value")
                        .asDouble())
                .isCloseTo(35.24, within(0.01));
        page.navigate("/due");
        browser.awaitText("#due", "No test is due");
    }

    @Test
    void aReleaseDoesNotCoverAValueThatIsEditedToAWorseOne() throws Exception {
        open(PLANT);
        plant.post(
                "/api/measurements",
                "{\"panel\": \"B-1\", \"product\": \"board\", \"property\": \"density\", \"value\": 29}");
        plant.awaitVerdict("B-1", "fail");
        page.navigate("/panels/B-1");
        browser.press("Release");
        browser.confirm("only just outside");
        browser.awaitText("#panel h1", "released");
        browser.press("Edit");
        browser.fill("Density", "19");
        browser.confirm("misread");
        browser.awaitText("#panel h1", "held");
    }

    /** 30 kg/m³ is 1.872838… pcf, so the form's seven digits are not the value. */
    @Test
    void aValueIsTypedWithItsUncertaintyAndIsNotChangedByAFormInOtherUnits() throws Exception {
        open(PLANT);
        page.navigate("/enter?property=density&panel=B-1&product=board");
        page.fill("#value [name=value]", "30");
        page.fill("#value [name=uncertainty]", "0.3");
        browser.press("Save value");
        assertThat(plant.awaitVerdict("B-1", "pass")
                        .requiredAt("/checks/0/uncertainty")
                        .asDouble())
                .isEqualTo(0.3);

        page.navigate("/panels/B-1");
        page.selectOption("#units", "us");
        page.waitForSelector("body[data-units=us]");
        browser.press("Edit");
        page.fill("dialog [name=reason]", "only looking");
        page.fill("dialog [name=by]", "lab");
        browser.press("Confirm");
        browser.awaitText("dialog output", "this is the value that is stored");
    }

    /** Presses Tab until the element has the focus, and then Enter. */
    private void tabTo(String selector) {
        page.waitForSelector("#pulse[data-state=Live]");
        Locator wanted = page.locator(selector).first();
        for (int presses = 0;
                !wanted.evaluate("element => element === document.activeElement")
                        .equals(true);
                presses++) {
            assertThat(presses).as("presses of Tab before " + selector).isLessThan(60);
            page.keyboard().press("Tab");
        }
        page.keyboard().press("Enter");
    }
}
