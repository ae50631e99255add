package dev.foamline.services.plantfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.CalibrationPoint;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.services.plant.PlantDefinition;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.PlantRecorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantFileTest {
    private static final String SMALLEST = """
            lines:
              - id: line-1
            products:
              - id: 050
                thickness: 50mm
                limits:
                  conductivity: {max: 23mW/mK}
            """;

    @TempDir
    Path folder;

    @Test
    void onlyAChangeMakesANewVersion() throws IOException {
        List<PlantEvent> events = new ArrayList<>();
        PlantRecorder recorder =
                new PlantRecorder(new PlantHistory(), (key, event) -> events.add(event), (key, note) -> {});
        List<String> files = List.of(
                SMALLEST,
                SMALLEST.replace("23mW/mK", "0.023"),
                SMALLEST.replace("23", "22"),
                SMALLEST + "    from: 1970-01-01T00:00:01Z\n");
        for (int i = 0; i < files.size(); i++) {
            recorder.recordFile(read(files.get(i)), new PlantRecorder.Author("file", "", Instant.ofEpochSecond(i)));
        }
        assertThat(events)
                .map(PlantEvent::getProduct)
                .filteredOn(Objects::nonNull)
                .extracting(
                        ProductVersion::getProduct,
                        ProductVersion::getVersion,
                        v -> v.getEffectiveFrom().getEpochSecond(),
                        v -> v.getLimits().get(0).getMax())
                .containsExactly(tuple("050", 1, 0L, 0.023), tuple("050", 2, 2L, 0.022), tuple("050", 3, 1L, 0.023));
    }

    @Test
    void aCalibrationMayStandInAFileOfItsOwn() throws IOException {
        Files.writeString(
                folder.resolve("spring.yaml"), "id: spring\nhot: [{temperature: 20C, factor: 0.025 W/m2/uV}]\n");
        assertThat(read("instruments: [{id: meter, calibrations: [spring.yaml]}]")
                        .calibrations()
                        .get("meter")
                        .get(0)
                        .getHot())
                .containsExactly(new CalibrationPoint(293.15, 25_000.0, 0.0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            limits       | limts                    | plant.yaml:6: products.limts: unknown key; did you mean limits?
            23mW/mK      | 23                       | A bare number is SI
            max: 23mW/mK | at: 10C                  | needs a min or a max
            max: 23mW/mK | min: 0.03, max: 0.02     | min must be below max
            - id: line-1 | [{id: a}, {id: a}]       | is listed twice
            {max         | [max                     | not valid YAML
            """)
    void aMistakeIsRefusedWithItsPlace(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(SMALLEST.replace(right, wrong)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            conductivty: {max: 23mW/mK}                            | did you mean conductivity?
            density: {min: 30kg/m3, warnin: {min: 32kg/m3}}        | did you mean warning?
            density: {min: 30kg/m3, warning: {min: 29kg/m3}}       | lies inside its limit
            thickness: {min: 48, max: 52}                          | Give its unit, as in 48mm
            thickness: {tolerance: 1mm, guard-band: 1mm}           | no value that could pass
            density: {min: 30kg/m3, chart: {type: ewmaa}}          | did you mean ewma?
            density: {min: 30kg/m3, sampling: {panels: 0}}         | expected a whole number
            flatness: {max: 3}                                     | add its unit
            """)
    void aMistakeInALimitIsRefused(String limit, String message) {
        assertThatThrownBy(() -> read(SMALLEST.replace("conductivity: {max: 23mW/mK}", limit)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("plant.yaml:7")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {id: a, webhok: {url: 'http://127.0.0.1/'}}                       | did you mean webhook?
            {id: a, webhook: {url: 'http://127.0.0.1/'}}                      | secret is missing
            {id: a, webhook: {url: 'ftp://127.0.0.1/', secret: s}}            | begins with http
            {id: a, mqtt: {host: localhost}, lines: [line-2]}                 | did you mean line-1?
            {id: a, mqtt: {host: localhost, password: {env: FOAMLINE_UNSET}}} | variable is not set
            {id: a, email: {host: localhost, from: qc, to: [qc@localhost]}}   | not an e-mail address
            """)
    void aMistakeInAReceiverIsRefused(String receiver, String message) {
        assertThatThrownBy(() -> read(SMALLEST + "alerts: {receivers: [" + receiver + "]}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aToleranceLiesAroundTheNominalThicknessAndAPlantsOwnPropertyTakesItsUnitFromItsBound() throws IOException {
        PlantDefinition plant =
                read(SMALLEST + "      thickness: {tolerance: 4%}\n      Facing adhesion: {min: 80kPa}\n");

        assertThat(plant.products().get(0).limits())
                .extracting(Limit::getProperty, Limit::getMin, Limit::getMax, Limit::getUnit)
                .containsExactly(
                        tuple("conductivity", null, 0.023, null),
                        tuple("thickness", 0.048, 0.052, null),
                        tuple("facing-adhesion", 80_000.0, null, "kPa"));
    }

    @Test
    void aFileThatIsHalfSavedOrWrongMakesNoVersion() throws IOException {
        Path path = Files.writeString(folder.resolve("plant.yaml"), SMALLEST);
        PlantFileWatcher file = new PlantFileWatcher(
                path, new PlantRecorder(new PlantHistory(), (key, event) -> {}, (key, note) -> {}));

        Files.writeString(path, SMALLEST.substring(0, SMALLEST.indexOf("    limits")));
        file.check();
        Files.writeString(path, SMALLEST.replace("max", "mxa"));
        file.check();
        file.check();
        assertThat(file.problem().orElseThrow()).contains("did you mean max?");

        Files.writeString(path, SMALLEST.replace("23", "22"));
        file.check();
        file.check();
        assertThat(file.problem()).isEmpty();
        assertThat(file.ledger().versions("050"))
                .map(version -> version.getLimits().get(0).getMax())
                .containsExactly(0.022, 0.023);
    }

    private PlantDefinition read(String text) throws IOException {
        return PlantFileReader.read(Files.writeString(folder.resolve("plant.yaml"), text));
    }
}
