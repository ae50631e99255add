package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** A test that opens one plant in one tab, as someone called "shift lead". */
@Tag("browser")
abstract class BrowserTest {
    @TempDir
    Path root;

    @AutoClose
    final Closer parts = new Closer();

    TestPlant plant;
    BrowserTab browser;
    Page page;

    @AfterEach
    void theBrowserHadNothingToComplainOf() {
        assertThat(browser.complaints).isEmpty();
    }

    /** {@code file} is the plant file, or null for none. */
    void open(String file) throws IOException {
        plant = parts.add(new TestPlant(root, file, ListenAddress.loopback(0)));
        browser = parts.add(new BrowserTab(plant.url));
        browser.signAs("shift lead");
        page = browser.page;
    }
}
