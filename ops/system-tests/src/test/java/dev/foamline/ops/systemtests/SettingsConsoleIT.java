package dev.foamline.ops.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitForSelectorState;
import com.sun.net.httpserver.HttpServer;
import dev.foamline.schemas.Shift;
import dev.foamline.schemas.Site;
import dev.foamline.services.plantfile.PlantFileReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

/** An administrator's tasks. */
class SettingsConsoleIT extends BrowserTest {
    private static final String PLANT = """
            lines: [{id: line-1}]
            products:
              - id: pir
                thickness: 50.8123456789mm
                sampling: {every: 100s}
                limits:
                  conductivity: {max: 23mW/mK, at: 10C, guard-band: uncertainty, curve: {0C: 21mW/mK, 30C: 24mW/mK}, retest: {tests: 3, margin: 1mW/mK}}
                  density: {min: 30kg/m3, warning: {min: 31kg/m3}, sampling: {wait: true}, chart: {type: ewma, rules: []}}
                  cure: {max: 150C, unit: C, guard-band: 2C}
            """;

    @Test
    void savingAProductUntouchedInUsUnitsChangesNothingAndAChangeOutlastsARestartWithTheFile() throws Exception {
        open(PLANT);
        page.navigate("/settings/product?id=pir");
        page.selectOption("#units", "us");
        page.waitForSelector("body[data-units=us]");
        browser.pressAndWait("Save");
        browser.awaitText("#toast", "Nothing had changed");

        page.navigate("/settings/product?id=pir");
        page.fill("[data-property=density] [name=min]", "1.9");
        browser.choose("Another property", "One of your own…");
        browser.fill("Its name", "Facing adhesion");
        browser.fill("Its unit", "kPa");
        browser.press("Add a limit");
        page.fill("[data-property=facing-adhesion] [name=min]", "10");
        browser.pressAndWait("Save");
        assertThat(browser.complaints).isEmpty();
        page.close();

        plant.stop();
        plant.start();
        JsonNode versions = HttpCalls.get(plant.url + "/api/plant").required("products");
        assertThat(versions).hasSize(2);
        assertThat(versions.requiredAt("/0/limits/0")).isEqualTo(versions.requiredAt("/1/limits/0"));
        assertThat(versions.requiredAt("/0/limits/1/min").asDouble()).isCloseTo(30.435, within(0.001));
        assertThat(versions.requiredAt("/0/limits/3/min").asDouble()).isCloseTo(68_947.6, within(0.1));
    }

    @Test
    void anAdministratorSetsUpShiftsAnInstrumentAndUsersTriesReceiversAndExportsTheSettings() throws Exception {
        List<String> received = new CopyOnWriteArrayList<>();
        HttpServer hook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        hook.createContext("/", exchange -> {
            try (exchange) {
                received.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                exchange.sendResponseHeaders(exchange.getRequestURI().getPath().equals("/erp") ? 204 : 500, -1);
            }
        });
        hook.start();
        parts.add(() -> hook.stop(0));
        open(PLANT + """
                alerts:
                  receivers:
                    - {id: erp, webhook: {url: "http://127.0.0.1:%1$d/erp", secret: hidden-word}}
                    - {id: broken, webhook: {url: "http://127.0.0.1:%1$d/broken", secret: hidden-word}}
                """.formatted(hook.getAddress().getPort()));

        page.navigate("/settings/plant");
        browser.press("Add three shifts of eight hours");
        browser.fill("Ends", "07:00");
        browser.press("Save");
        browser.awaitText(".save output", "overlap at 06:00");
        browser.fill("Ends", "06:00");
        browser.field("Sun").uncheck();
        browser.fill("Causes", "<b>Voids\nFacing");
        browser.checkAccessibility();
        browser.pressAndWait("Save");

        page.navigate("/settings/instrument");
        browser.fill("Name", "hfm <1>");
        browser.choose("Line that it serves", "line-1");
        browser.fill("Check standard every", "7");
        browser.checkAccessibility();
        browser.pressAndWait("Save");
        browser.follow("Add a calibration");
        browser.fill("Name or certificate number", "K-17");
        browser.fill("Valid until", "2099-01-01T00:00");
        browser.press("Add a hot plate point");
        browser.fill("Plate temperature", "20");
        browser.fill("Factor", "0,0763");
        browser.checkAccessibility();
        browser.pressAndWait("Save");
        browser.awaitText("#instruments", "K-17");

        page.navigate("/settings/receivers");
        page.click("[data-test-alert=erp]");
        browser.awaitText("#tested", "erp took the test alert");
        assertThat(received).singleElement().asString().contains("\"cause\":\"test\"", "shift lead");
        page.click("[data-test-alert=broken]");
        browser.awaitText("#tested", "broken did not take the test alert");

        page.navigate("/setup");
        Path exported = page.waitForDownload(() -> browser.follow("Export the plant file"))
                .path();
        assertThat(exported).content(UTF_8).contains("0.0763 W/m2/uV").doesNotContain("hidden-word");
        Site site = PlantFileReader.read(exported).site();
        assertThat(site.getShifts().get(2)).isEqualTo(new Shift("night", 22 * 60, 6 * 60, List.of(1, 2, 3, 4, 5, 6)));
        assertThat(site.getCauseCodes()).containsExactly("<b>Voids", "Facing");
        assertThat(site.getInstruments().get(0).getCheckEvery()).isEqualTo(7 * 86_400.0);

        page.navigate("/settings/users");
        addUser("boss");
        logIn("boss");
        addUser("lab");
        browser.fill("Name of the program", "erp");
        browser.press("Make a token");
        browser.awaitText("#new-token output", "foamline_");
        page.click("tr[data-key=lab] >> text=Change");
        page.selectOption("dialog [name=role]", "viewer");
        browser.press("Confirm");
        browser.awaitText("tr[data-key=lab]", "Viewer");
        page.click("tr[data-key=erp] >> text=Remove");
        browser.press("Confirm");
        page.waitForSelector(
                "tr[data-key=erp]", new Page.WaitForSelectorOptions().setState(WaitForSelectorState.DETACHED));
        browser.checkAccessibility();
        browser.pressAndWait("Log out boss");
        logIn("lab");
        assertThat(page.textContent("nav")).doesNotContain("Users", "Upload files");
        assertThat(page.request().get("/settings/users").status()).isEqualTo(403);
        page.navigate("/audit");
        browser.awaitText("#found", "boss changed the account lab: role from operator to viewer");
        // An open page may ask once more before it learns that it must log in.
        browser.complaints.removeIf(complaint -> complaint.contains("status of 401"));
    }

    private void addUser(String name) {
        page.fill("#new-user [name=name]", name);
        page.fill("#new-user [name=password]", "correct horse");
        browser.pressAndWait("Add the user");
    }

    private void logIn(String name) throws IOException {
        browser.checkAccessibility();
        browser.fill("Name", name);
        browser.fill("Password", "correct horse");
        browser.pressAndWait("Log in");
    }
}
