package dev.foamline.ops.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.client.ApiClient;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Limit;
import dev.foamline.services.plant.Plant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The demo's slower studies, which it imports as a technician would. */
public record Laboratory(List<JsonNode> studies, List<JsonNode> faces, List<JsonNode> curves) {
    static final int PANELS = 2;
    static final Plant.Product PRODUCT = new Plant.Product(
            "pur-200",
            0.2,
            List.of(
                    Limit.newBuilder().setProperty("shrinkage").setMax(0.002).build(),
                    Limit.newBuilder()
                            .setProperty("forecast-shrinkage")
                            .setMax(0.002)
                            .build()),
            null);

    static void send(ApiClient api, Path folder) throws IOException {
        api.importFile("ageing", Files.writeString(folder.resolve("ageing.csv"), SimulatedTables.ageing(3, 84)), """
                {"study": "SIM-pir-50", "slice": "10mm", "product-thickness": "50mm", "mean-temperature": "10C", "delta-t": "20K"}""");
        api.importFile("curve", Files.writeString(folder.resolve("curves.csv"), SimulatedTables.curves()), """
                {"panel": "SIM-trial", "by": "formulation"}""");
        for (Map.Entry<String, Double> line :
                Map.of("line-2", 1.35, "line-3", 2.5).entrySet()) {
            api.importFile(
                    "shrinkage",
                    Files.writeString(folder.resolve("face.csv"), SimulatedTables.shrinkage(line.getValue(), 3)),
                    """
                    {"panel": "SIM-%1$s-thick", "line": "%1$s", "product": "pur-200", "width": "1100mm", "thickness": "200mm"}""".formatted(line.getKey()));
        }
    }

    static Laboratory read(ApiClient api) {
        return new Laboratory(
                api.list("ageing", "studies", 10),
                api.list("shrinkage", "shrinkage", 10),
                api.list("curves", "curves", 10));
    }

    boolean isComplete() {
        return studies.size() == 1 && faces.size() == PANELS && curves.size() == 2;
    }

    /** One line for each study. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        studies.forEach(study -> lines.add("Ageing of " + study.path("study").asText() + ": "
                + Display.conductivity(study.at("/endOfLife/conductivity").asDouble()) + " after 25 years ("
                + study.path("status").asText() + "); " + study.path("advice").asText()));
        faces.forEach(face -> lines.add("Shrinkage of " + face.path("panel").asText() + ": "
                + Display.depth(face.at("/days/2/depth").asDouble()) + " on day 3, and "
                + Display.depth(face.at("/forecast/depth").asDouble()) + " forecast"));
        curves.forEach(curve -> lines.add("Curve " + curve.path("id").asText() + ": "
                + curve.path("anomalies")
                        .valueStream()
                        .findFirst()
                        .map(anomaly -> "conducts more as it cools from "
                                + Display.celsius(anomaly.path("to").asDouble()) + " to "
                                + Display.celsius(anomaly.path("from").asDouble()))
                        .orElse("no anomaly")));
        return lines;
    }
}
