package dev.foamline.services.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lot L has a released panel, a failed one, its held neighbour, one that waits and one that is scrapped. */
class SelectionRoutesTest {
    private static final String RELEASE =
            "'disposition': 'released', 'filter': {'lot': 'L'}, 'by': 'supervisor', 'reason': 'concession'";
    private static final List<Hold> FAILURE = List.of(new Hold("failed", "density", "abc"));

    @AutoClose
    private TestApi api;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        api = new TestApi(folder);
        put(panel("released", 1, Disposition.RELEASED));
        put(panel("failed", 2, Disposition.HELD).setVerdict(Outcome.FAIL).setHeldBy(FAILURE));
        put(panel("neighbour", 3, Disposition.HELD).setHeldBy(FAILURE));
        put(panel("waiting", 4, Disposition.WAITING));
        put(panel("scrapped", 5, Disposition.SCRAPPED));
        put(panel("elsewhere", 6, Disposition.HELD).setLot("M"));
    }

    @Test
    void aPreviewNamesTheFailedPanelsAndStoresNothing() {
        JsonNode preview = decide(RELEASE + ", 'preview': true").json();
        assertThat(preview.required("panels").asInt()).isEqualTo(3);
        assertThat(preview.required("warnings"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrder(
                        "1 panel FAILED its own test: failed",
                        "1 panel is still waiting for a good sample",
                        "1 panel is next to a failed sample, with no good one between");
        assertThat(api.sink.stored).isEmpty();
    }

    @Test
    void failedPanelsAreReleasedOnlyIfThatIsSaid() {
        decide(RELEASE).isRefused(409, "FAILED");
        decide(RELEASE + ", 'failed': 'leave'").json();
        assertThat(decisions()).extracting(Decision::getPanel).containsExactlyInAnyOrder("neighbour", "waiting");
    }

    @Test
    void aWholeLotIsOneEntryInTheAuditTrailAndEachPanelKnowsItsOwnFailures() {
        decide(RELEASE + ", 'failed': 'include', 'cause': 'density', 'action': 'Downgraded'")
                .json();
        assertThat(decisions())
                .extracting(Decision::getPanel, Decision::getDespite, Decision::getCause)
                .containsExactlyInAnyOrder(
                        tuple("failed", FAILURE, "Density"),
                        tuple("neighbour", FAILURE, "Density"),
                        tuple("waiting", List.of(), "Density"));
        api.indexActions();
        assertThat(api.get("/api/audit").json().required("actions")).hasSize(1);
        assertThat(api.get("/api/audit?panel=waiting").json().required("actions"))
                .hasSize(1);
        assertThat(api.page("/audit"))
                .contains(
                        "the panels of lot L: released 3 panels; failed among them: 1; cause: Density; action: Downgraded");
    }

    @Test
    void aPanelThatWasMadeAfterThePreviewIsLeftAndANewFailureStopsTheDecision() {
        String seen = ", 'failed': 'include', 'selection': '"
                + decide(RELEASE + ", 'preview': true")
                        .json()
                        .required("selection")
                        .asText() + "'";
        put(panel("later", 7, Disposition.WAITING));
        assertThat(decide(RELEASE + seen).json().required("panels").asInt()).isEqualTo(3);

        put(panel("waiting", 4, Disposition.HELD)
                .setVerdict(Outcome.FAIL)
                .setHeldBy(List.of(new Hold("waiting", "density", "def"))));
        decide(RELEASE + seen).isRefused(409, "have changed since you looked");
    }

    @Test
    void scrappingWarnsOfPanelsThatMayHaveShipped() {
        assertThat(decide(RELEASE.replace("released", "scrapped"))
                        .json()
                        .required("warnings")
                        .toString())
                .contains("1 panel is released now");
        assertThat(decisions()).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'lot': 'L'} | {}                          | 400 | name a lot
            {'lot': 'L'} | {'lot': ''}                 | 400 | leave none empty
            'lot'        | 'lto'                       | 400 | did you mean lot?
            'L'          | 'none'                      | 409 | no panel to change
            'reason'     | 'cause': 'Densty', 'reason' | 400 | did you mean Density?
            """)
    void aMistakeDecidesNothing(String right, String wrong, int status, String message) {
        decide(RELEASE.replace(right, wrong) + ", 'failed': 'include'").isRefused(status, message);
        assertThat(api.sink.stored).isEmpty();
    }

    private TestApi.Reply decide(String fields) {
        return api.post("/api/decisions", "{" + fields + "}");
    }

    private List<Decision> decisions() {
        return api.sink.events(Topics.OPERATOR_EVENTS).stream()
                .map(OperatorEvent::getDecision)
                .filter(Objects::nonNull)
                .toList();
    }

    private void put(Verdict.Builder verdict) {
        api.put(Topics.VERDICTS, verdict.getPanel(), verdict.build());
    }

    private static Verdict.Builder panel(String id, int minute, Disposition disposition) {
        return ExampleResults.panel(id, minute)
                .setLot("L")
                .setVerdict(Outcome.UNTESTED)
                .setDisposition(disposition);
    }
}
