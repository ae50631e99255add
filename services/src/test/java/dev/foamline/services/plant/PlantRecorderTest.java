package dev.foamline.services.plant;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Site;
import dev.foamline.schemas.UnitSystem;
import dev.foamline.services.plantfile.PlantFileReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Which of the plant file and the console wins. */
class PlantRecorderTest {
    private static final String FILE = """
            zone: UTC
            lines: [{id: line-1}]
            instruments: [{id: hfm, check-every: 1d, calibrations: [{id: spring, valid-until: 2027-01-01}]}]
            products: [{id: pir, limits: {conductivity: {max: 23mW/mK}}}]
            """;

    private final List<PlantEvent> events = new ArrayList<>();
    private final List<OperatorEvent> notes = new ArrayList<>();
    private PlantRecorder recorder = restarted();

    @Test
    void aFileThatHasNotChangedUndoesNothingAlsoAfterARestart() {
        readFile(FILE);
        editInConsole();
        int recorded = events.size();

        recorder = restarted();
        readFile(FILE);

        assertThat(events).hasSize(recorded);
        assertEditsHold();
    }

    @Test
    void aChangeInTheFileChangesOnlyThatSettingAlsoAfterARestart() {
        readFile(FILE);
        editInConsole();
        String changed =
                FILE.replace("{id: line-1}", "{id: line-1}, {id: line-3}").replace("1d", "2d");

        readFile(changed);
        int recorded = events.size();
        recorder = restarted();
        readFile(changed);

        assertThat(events).hasSize(recorded);
        assertEditsHold();
        assertThat(history().site().getLines()).containsExactly("line-1", "line-3", "line-2");
        assertThat(history().instrument("hfm").orElseThrow().getCheckEvery()).isEqualTo(2 * 86_400.0);
    }

    @Test
    void theFileWinsOnceItChangesTheSameSetting() {
        readFile(FILE);
        editInConsole();

        readFile(FILE.replace("23mW", "24mW").replace("2027", "2029").replace("[{id: line-1}]", "[]"));

        assertThat(history().limits("pir").get(0).getMax()).isEqualTo(0.024);
        assertThat(history().calibrations("hfm").get(0).getValidUntil()).isEqualTo("2029-01-01T00:00:00Z");
        assertThat(history().site().getLines()).containsExactly("line-2");
    }

    @Test
    void aLineThatAPersonRemovedStaysRemovedWhileTheFileChangesOtherThings() {
        readFile(FILE);
        recorder.editSite(site -> Site.newBuilder(site).setLines(List.of()).build(), author("admin"));
        readFile(FILE + "units: us");
        assertThat(history().site().getLines()).isEmpty();
        assertThat(history().site().getUnits()).isEqualTo(UnitSystem.US);
    }

    @Test
    void aNewZoneReachesTheLotsOfEveryProductAndKeepsItsLimits() {
        readFile(FILE);
        editInConsole();
        recorder.editSite(site -> Site.newBuilder(site).setZone("Asia/Tokyo").build(), author("admin"));
        readFile(FILE);
        assertThat(history().current("pir").orElseThrow().getZone()).isEqualTo("Asia/Tokyo");
        assertEditsHold();
    }

    @Test
    void everyEventHasItsEntryInTheAuditTrail() {
        readFile(FILE);
        editInConsole();
        assertThat(notes).hasSameSizeAs(events).extracting(OperatorEvent::getId).doesNotHaveDuplicates();
        assertThat(notes)
                .filteredOn(note -> note.getBy().equals("admin"))
                .flatMap(note -> note.getChangeNoted().getValues())
                .contains(
                        new ChangedValue("conductivity max", "23.00 mW/(m·K)", "22.00 mW/(m·K)"),
                        new ChangedValue("lines", "line-1", "line-1, line-2"),
                        new ChangedValue("instrument hfm: column t_hot", null, "T oben"));
    }

    @Test
    void aChangeToAnInstrumentNamesOnlyTheSettingThatChanged() {
        readFile(FILE);
        readFile(FILE.replace("1d", "36h"));

        assertThat(notes.get(notes.size() - 1).getChangeNoted().getValues())
                .containsExactly(new ChangedValue("instrument hfm: check standard every", "1 d", "36 h"));
    }

    @Test
    void theSettingsOfALimitAreNamedInWordsAndWithTheirUnits() {
        readFile(FILE);
        readFile(FILE.replace(
                "23mW/mK}}",
                "23mW/mK, guard-band: 0.5mW/mK, retest: {tests: 2, margin: 1mW/mK}}}, sampling: {every: 2h}"));

        assertThat(notes.get(notes.size() - 1).getChangeNoted().getValues())
                .contains(
                        new ChangedValue("conductivity guard band", null, "0.5 mW/(m·K)"),
                        new ChangedValue("conductivity sampling every", null, "2 h"),
                        new ChangedValue("conductivity retest tests", null, "2"),
                        new ChangedValue("conductivity retest margin", null, "1 mW/(m·K)"));
    }

    private void editInConsole() {
        PlantDefinition edited = read(FILE.replace("23mW", "22mW").replace("2027", "2028"));
        recorder.editProduct(edited.products().get(0), author("admin"));
        recorder.editCalibration("hfm", edited.calibrations().get("hfm").get(0), author("admin"));
        recorder.editSite(
                site -> Site.newBuilder(site)
                        .setLines(List.of("line-1", "line-2"))
                        .setInstruments(List.of(
                                Instrument.newBuilder(site.getInstruments().get(0))
                                        .setLog(new LogMapping(Map.of("t_hot", "T oben"), Map.of(), Map.of()))
                                        .build()))
                        .build(),
                author("admin"));
    }

    private void assertEditsHold() {
        assertThat(history().limits("pir").get(0).getMax()).isEqualTo(0.022);
        assertThat(history().calibrations("hfm").get(0).getValidUntil()).isEqualTo("2028-01-01T00:00:00Z");
        assertThat(history().site().getLines()).contains("line-2");
        assertThat(history().instrument("hfm").orElseThrow().getLog()).isNotNull();
    }

    private PlantRecorder restarted() {
        PlantHistory history = new PlantHistory();
        events.forEach(history::add);
        return new PlantRecorder(history, (key, event) -> events.add(event), (key, note) -> notes.add(note));
    }

    private PlantHistory history() {
        return recorder.history();
    }

    private void readFile(String text) {
        recorder.recordFile(read(text), author("plant file"));
    }

    private static PlantDefinition read(String text) {
        return PlantFileReader.withoutAlerts(SettingsReader.yaml("plant.yaml", text), UnaryOperator.identity());
    }

    private static PlantRecorder.Author author(String name) {
        return new PlantRecorder.Author(name, "", Instant.parse("2026-03-02T08:00:00Z"));
    }
}
