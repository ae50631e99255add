package dev.foamline.ops.bench.demo;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.ops.server.client.ApiClient;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the API says of the simulated plant: its newest panels, tests and alerts, oldest first. */
public record ShiftSummary(
        List<JsonNode> panels, List<JsonNode> results, List<JsonNode> alerts, DemoLaboratory laboratory) {
    public static ShiftSummary read(ApiClient api, Instant from) {
        return new ShiftSummary(
                api.list("panels?limit=1000&from=" + from, "panels"),
                api.list("conductivity?limit=1000", "results"),
                api.list("alerts?limit=1000", "alerts").stream()
                        .filter(alert -> !alert.path("state").asText().equals("withdrawn"))
                        .toList(),
                DemoLaboratory.read(api));
    }

    public List<JsonNode> judged() {
        return panels.stream()
                .filter(panel ->
                        List.of("pass", "fail").contains(panel.path("verdict").asText()))
                .toList();
    }

    /** What the demo has done that has not yet come through to verdicts and alerts. */
    public List<String> outstanding(DemoPlant demo) {
        Set<JsonNode> finalValues = results.stream()
                .filter(result -> !result.path("running").asBoolean())
                .map(result -> result.path("conductivity"))
                .collect(Collectors.toSet());
        Set<JsonNode> failed = judged().stream()
                .filter(panel -> panel.path("verdict").asText().equals("fail"))
                .map(panel -> panel.path("reason"))
                .collect(Collectors.toSet());
        long finished = judged().stream()
                .filter(panel -> finalValues.contains(panel.at("/checks/0/value")))
                .count();
        long waiting = panels.stream()
                .filter(panel -> panel.path("disposition").asText().equals("waiting"))
                .count();
        Map<String, Boolean> done = new LinkedHashMap<>();
        done.put("the laboratory's studies", laboratory.isComplete());
        done.put(
                "the design's alert",
                alerts.stream().anyMatch(alert -> alert.path("cause").asText().equals("design-unmet")));
        done.put(
                "the predicted failures",
                alerts.stream()
                                .anyMatch(alert -> alert.path("cause").asText().equals("predicted-to-fail")
                                        && alert.path("line").asText().equals("line-2"))
                        && panels.stream()
                                        .filter(panel ->
                                                panel.path("line").asText().equals("line-2")
                                                        && panel.path("disposition")
                                                                .asText()
                                                                .equals("held"))
                                        .count()
                                >= SimulatedProcess.PANELS_IN_FAULT);
        done.put("panels", panels.size() == demo.panelsMade() + DemoLaboratory.PANELS);
        done.put("verdicts", judged().size() == demo.testsBegun() + DemoLaboratory.PANELS);
        done.put("the ends of tests", finished == demo.testsBegun());
        done.put(
                "alerts",
                alerts.stream()
                        .map(alert -> alert.path("message"))
                        .collect(Collectors.toSet())
                        .containsAll(failed));
        done.put(
                "dispositions",
                waiting < demo.panelsMade() / SimulatedLine.SAMPLES_PER_SHIFT - SimulatedLine.PANELS_PER_SAMPLE);
        return done.keySet().stream()
                .filter(step -> !done.getOrDefault(step, false))
                .toList();
    }
}
