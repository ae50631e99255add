package dev.foamline.ops.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.client.ApiClient;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What the API says of the simulated plant: its newest panels, tests and alerts, oldest first. */
public record Shift(List<JsonNode> panels, List<JsonNode> results, List<JsonNode> alerts, Laboratory laboratory) {
    public static Shift read(ApiClient api, Instant from) {
        return new Shift(
                api.list("panels?limit=1000&from=" + from, "panels"),
                api.list("conductivity?limit=1000", "results"),
                api.list("alerts?limit=1000", "alerts").stream()
                        .filter(alert -> !alert.path("state").asText().equals("withdrawn"))
                        .toList(),
                Laboratory.read(api));
    }

    public List<JsonNode> judged() {
        return panels.stream()
                .filter(panel ->
                        List.of("pass", "fail").contains(panel.path("verdict").asText()))
                .toList();
    }

    /** Whether all that the demo has done has come through to verdicts and alerts. */
    public boolean isComplete(Demo demo) {
        Set<JsonNode> finalValues = results.stream()
                .filter(result -> !result.path("running").asBoolean())
                .map(result -> result.path("conductivity"))
                .collect(Collectors.toSet());
        Set<JsonNode> failed = judged().stream()
                .filter(panel -> panel.path("verdict").asText().equals("fail"))
                .map(panel -> panel.path("reason"))
                .collect(Collectors.toSet());
        return laboratory.isComplete()
                && alerts.stream()
                        .anyMatch(alert -> alert.path("cause").asText().equals("design-unmet"))
                && judged().size() == demo.testsBegun() + Laboratory.PANELS
                && panels.size() == demo.panelsMade() + Laboratory.PANELS
                && judged().stream()
                                .filter(panel -> finalValues.contains(panel.at("/checks/0/value")))
                                .count()
                        == demo.testsBegun()
                && alerts.stream()
                        .map(alert -> alert.path("message"))
                        .collect(Collectors.toSet())
                        .containsAll(failed)
                && panels.stream()
                                .filter(panel ->
                                        panel.path("disposition").asText().equals("waiting"))
                                .count()
                        < demo.panelsMade() / SimulatedLine.SAMPLES_IN_A_SHIFT - SimulatedLine.PANELS_TO_A_SAMPLE;
    }
}
