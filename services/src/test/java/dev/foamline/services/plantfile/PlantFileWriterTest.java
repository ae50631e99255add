package dev.foamline.services.plantfile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.physics.units.Property;
import dev.foamline.services.plant.PlantDefinition;
import dev.foamline.services.plant.PlantHistories;
import dev.foamline.services.plant.QuantityText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantFileWriterTest {
    private static final String EVERYTHING = """
            zone: Europe/Berlin
            units: us
            lines: [{id: "007"}, {id: "yes: #no", announces: false}]
            shifts: [{id: Früh, from: "06:00", until: "18:00", days: [mon, Friday]}, {id: night, from: "18:00", until: "24:00"}]
            cause-codes: ["- voids", "null"]
            action-codes: [reworked]
            products:
              - id: "~"
                thickness: 2in
                from: 2999-01-01T06:00
                sampling: {every: 90min, panels: 12}
                recipe: {density: 35kg/m3, cell-size: 0.3mm, gas: cyclopentane}
                limits:
                  conductivity:
                    max: 0.16 Btu in/h ft2 F
                    at: 75F
                    guard-band: uncertainty
                    retest: {tests: 3, margin: 0.7mW/mK}
                    curve: {0C: 21mW/mK, 30C: 24mW/mK}
                  aged-conductivity: {max: 27mW/mK, increment: 4mW/mK, sampling: {wait: false}}
                  thickness: {tolerance: 3%, guard-band: 0.1mm}
                  density: {min: 2pcf, warning: {min: 33kg/m3}, plausible: {max: 90kg/m3}, uncertainty: 0.3kg/m3, chart: {type: ewma, rules: [], center: 35kg/m3, sigma: 1kg/m3}}
                  core-temperature: {max: 300F, unit: F, guard-band: 2F}
                  flatness: {max: 3, unit: none}
                  gloss: {min: 12.5 GU, unit: GU}
              - id: bare
            instruments:
              - id: hfm
                line: "007"
                silent-after: 95s
                check-every: 7d
                log: {column: {t_hot: "T: oben"}, unit: {t_hot: C}, flip: [q_hot, q_cold], decimal: comma}
                calibrations:
                  - {id: spring, valid-from: "2026-03-01T08:00:00.250Z", uncertainty: 0.7%, hot: [{temperature: 10C, factor: 0.0763123 W/m2/uV, contact-resistance: 0.004}]}
            materials: [{name: cork, conductivity: 40mW/mK, price: 120.5, life: 25y, least: 1in, density: 7pcf}]
            """;

    @TempDir
    Path folder;

    @Test
    void anExportReadsBackAsExactlyTheSameSettings() throws IOException {
        Path original = Files.writeString(folder.resolve("plant.yaml"), EVERYTHING);
        PlantDefinition expected = PlantFileReader.read(original);

        PlantDefinition exported = export(original);

        assertThat(exported.site()).isEqualTo(expected.site());
        assertThat(exported.products()).containsExactlyInAnyOrderElementsOf(expected.products());
        assertThat(exported.calibrations()).isEqualTo(expected.calibrations());
    }

    @Test
    void aTimeThatHasPassedIsLeftOutSoThatAnEditDoesNotJudgeThePastAgain() throws IOException {
        Path original = Files.writeString(folder.resolve("plant.yaml"), EVERYTHING.replace("2999", "2020"));
        assertThat(export(original).products())
                .extracting(PlantDefinition.Product::from)
                .containsOnlyNulls();
    }

    @Test
    void anyNumberReadsBackExactlyAndARoundOneStaysRound() {
        Random random = new Random(1);
        for (String unit : List.of("mW/mK", "F", "psi", "%", "GU")) {
            Property property = Property.of("own", unit);
            random.doubles(300, 0.001, 400)
                    .forEach(si -> assertThat(property.parse(QuantityText.of(si, property)))
                            .isEqualTo(si));
            assertThat(QuantityText.of(property.parse("22.7" + unit), property)).isEqualTo("22.7 " + unit);
        }
    }

    private PlantDefinition export(Path original) throws IOException {
        return PlantFileReader.read(Files.writeString(
                folder.resolve("export.yaml"), PlantFileWriter.yaml(PlantHistories.of(original), Instant.now())));
    }
}
