package dev.foamline.ops.systemtests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.Media;
import com.microsoft.playwright.options.SelectOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One tab of the machine's own Chromium, which notes every error and every request to another server. */
final class BrowserTab implements AutoCloseable {
    final Page page;
    final List<String> complaints = new ArrayList<>();

    private final Playwright playwright;

    BrowserTab(String url) {
        playwright = Playwright.create(new Playwright.CreateOptions()
                .setEnv(Map.of(
                        "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                        "1",
                        "PLAYWRIGHT_NODEJS_PATH",
                        ExternalPrograms.find("node").toString())));
        page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(ExternalPrograms.find("chromium")))
                .newPage(new Browser.NewPageOptions().setBaseURL(url));
        // A replay takes minutes when the fault run shares its two cores.
        PlaywrightAssertions.setDefaultAssertionTimeout(5.0 * TestPlant.TIMEOUT.toMillis());
        page.onPageError(complaints::add);
        page.onConsoleMessage(message -> {
            // Chromium also logs each refusal that a form goes on to explain.
            if (!(message.text().matches(".*status of 40[09].*")
                    && message.location().startsWith(url + "/api/"))) {
                complaints.add(message.text() + " at " + message.location());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url + "/")) {
                complaints.add("asked for " + request.url());
            }
        });
    }

    void press(String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    /** Types as a barcode scanner does: into whatever has the focus, with Enter after each code. */
    void scan(String... codes) {
        for (String code : codes) {
            page.keyboard().type(code);
            page.keyboard().press("Enter");
        }
    }

    /** Types into the field whose label begins so. */
    void fill(String label, String text) {
        field(label).fill(text);
    }

    void choose(String label, String option) {
        field(label).selectOption(new SelectOption().setLabel(option));
    }

    /** The last that is in sight, which is the one that was just added. */
    Locator field(String label) {
        return page.getByLabel(Pattern.compile("^\\s*" + label))
                .filter(new Locator.FilterOptions().setVisible(true))
                .last();
    }

    void follow(String link) {
        page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .first()
                .click();
        page.waitForLoadState();
    }

    /** Presses a button that leads to another page, or to the same one anew. */
    void pressAndWait(String button) {
        page.evaluate("window.left = false");
        press(button);
        page.waitForFunction("() => window.left === undefined && document.readyState === 'complete'");
    }

    /** Gives a reason in the open dialog, and confirms. */
    void confirm(String reason) {
        page.fill("dialog [name=reason]", reason);
        press("Confirm");
        PlaywrightAssertions.assertThat(page.locator("dialog")).isHidden();
    }

    /** As if someone had typed it into an earlier form. */
    void signAs(String name) {
        page.addInitScript("localStorage.setItem('by', '" + name + "')");
    }

    /** Fails on what axe-core calls serious or critical, and on a page that is wider than its window. */
    void checkAccessibility() throws IOException {
        page.evaluate("() => {" + Files.readString(Path.of("src/test/npm/node_modules/axe-core/axe.min.js")) + "\n}");
        Object faults = page.evaluate("""
                async () => (await axe.run({preload: false})).violations
                    .filter((fault) => ['serious', 'critical'].includes(fault.impact))
                    .map((fault) => `${fault.id}: ${fault.nodes[0].html} ${fault.nodes[0].failureSummary}`)""");
        assertThat(faults).as(page.url()).isEqualTo(List.of());
        assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
                .as("the width of " + page.url())
                .isEqualTo(true);
    }

    /** The text of the PDF at a link. */
    String pdfAt(String link) throws IOException {
        String address = page.getByRole(
                        AriaRole.LINK, new Page.GetByRoleOptions().setName(link).setExact(true))
                .getAttribute("href");
        return textOf(page.request().get(address).body());
    }

    /** What a printer would get. */
    String printed() {
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        String text = page.innerText("body");
        assertThat(page.pdf()).startsWith("%PDF".getBytes(UTF_8));
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
        return text;
    }

    private static String textOf(byte[] bytes) throws IOException {
        try (PdfReader pdf = new PdfReader(bytes)) {
            StringBuilder text = new StringBuilder();
            for (int number = 1; number <= pdf.getNumberOfPages(); number++) {
                text.append(new PdfTextExtractor(pdf).getTextFromPage(number)).append(' ');
            }
            return text.toString().replaceAll("\\s+", " ");
        }
    }

    void awaitText(String selector, String text) {
        PlaywrightAssertions.assertThat(page.locator(selector)).containsText(text);
    }

    @Override
    public void close() {
        playwright.close();
    }
}
