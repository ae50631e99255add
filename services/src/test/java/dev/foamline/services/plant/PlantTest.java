package dev.foamline.services.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.CalibrationPoint;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantTest {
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
        PlantLedger ledger = new PlantLedger();
        List<PlantEvent> events = new ArrayList<>();
        List<String> files = List.of(
                SMALLEST,
                SMALLEST.replace("23mW/mK", "0.023"),
                SMALLEST.replace("23", "22"),
                SMALLEST + "    from: 1970-01-01T00:00:01Z\n");
        for (int i = 0; i < files.size(); i++) {
            ledger.change(read(files.get(i)), Instant.ofEpochSecond(i), (key, event) -> events.add(event));
        }
        assertThat(events)
                .map(PlantEvent::getProduct)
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
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message);
    }

    private Plant read(String text) throws IOException {
        return Plant.read(Files.writeString(folder.resolve("plant.yaml"), text));
    }
}
