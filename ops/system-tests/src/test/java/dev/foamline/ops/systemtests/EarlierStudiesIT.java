package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.physics.ageing.FourGasFoam;
import dev.foamline.services.web.http.ListenAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlierStudiesIT {
    private static final double[] DAYS = {1, 2, 4, 7, 10, 14, 21, 28, 42, 63, 91, 130, 180, 270, 370};
    private static final List<String> SLICES = List.of("--slice", "10mm", "--product-thickness", "50mm");

    @TempDir
    Path root;

    @AutoClose
    final Closer parts = new Closer();

    private final Random random = new Random(1);
    private final FourGasFoam product = new FourGasFoam(random);

    @Test
    void finishedStudiesNarrowTheirOwnProductsForecastAsTheyDoInAnalyze() throws Exception {
        TestPlant plant = parts.add(new TestPlant(root, "zone: UTC", ListenAddress.loopback(0)));
        FourGasFoam batch = batch();
        String young = table(batch, 28);
        send(plant, young, "young", "pir");
        send(plant, table(batch, 28), "other", "xps");
        plant.await("/api/ageing/young", study -> halfWidth(study) > 0.05);

        List<Object> command = new ArrayList<>(
                List.of("analyze", "ageing", Files.writeString(root.resolve("young.csv"), young), "--json"));
        command.addAll(SLICES);
        for (String name : List.of("b1", "b2", "b3")) {
            String finished = table(batch(), 370);
            send(plant, finished, name, "pir");
            command.addAll(List.of("--earlier", Files.writeString(root.resolve(name + ".csv"), finished)));
        }

        plant.await("/api/ageing/young", study -> study.required("earlier").size() == 3);
        JsonNode live = HttpCalls.get(plant.url + "/api/ageing/young");
        assertThat(halfWidth(live)).isLessThan(0.03);
        // 25 years of a 50 mm board are one year of its 10 mm slices.
        assertThat(batch.conductivity(365)).isBetween(endOfLife(live, "low"), endOfLife(live, "high"));
        JsonNode analysed = CommandRun.of(command.toArray()).json();
        for (String field : List.of("conductivity", "low", "high")) {
            assertThat(endOfLife(live, field)).isCloseTo(endOfLife(analysed, field), within(1e-9));
        }
        assertThat(halfWidth(HttpCalls.get(plant.url + "/api/ageing/other"))).isGreaterThan(0.05);
    }

    private FourGasFoam batch() {
        return new FourGasFoam(product, random, 0.06, 1);
    }

    private String table(FourGasFoam foam, double until) {
        return DoubleStream.of(DAYS)
                .filter(day -> day <= until)
                .mapToObj(
                        day -> "S1," + day + "," + 1000 * foam.conductivity(day) * (1 + 0.003 * random.nextGaussian()))
                .collect(Collectors.joining("\n", "specimen,age [d],conductivity [mW/mK]\n", "\n"));
    }

    private static void send(TestPlant plant, String table, String study, String product) throws IOException {
        plant.importTable(
                "ageing",
                table,
                Stream.concat(SLICES.stream(), Stream.of("--study", study, "--product", product))
                        .toArray(String[]::new));
    }

    private static double endOfLife(JsonNode study, String field) {
        return study.required("endOfLife").required(field).asDouble();
    }

    private static double halfWidth(JsonNode study) {
        return (endOfLife(study, "high") - endOfLife(study, "low")) / 2 / endOfLife(study, "conductivity");
    }
}
