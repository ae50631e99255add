package dev.foamline.ops.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.commandline.LogSetup;
import dev.foamline.connectors.commandline.ShutdownScope;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.ops.bench.demo.DemoPlant;
import dev.foamline.ops.bench.demo.ShiftSummary;
import dev.foamline.ops.server.client.ApiClient;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Run everything on this machine, with a simulated plant of three lines. One drifts out of specification, and one has a short fault that only the prediction catches.",
        footer = "  foamline demo --once")
public final class DemoCommand implements Runnable {
    /** Thirty days of the plant, which take an hour and a half. After them it makes panels at their real pace. */
    private static final int MAX_FAST_SHIFTS = 90;

    private static final Duration PANEL_INTERVAL = Duration.ofMillis(1500);
    private static final Duration FAST_PANEL_INTERVAL = Duration.ofMillis(100);
    private static final Duration SHIFT_TIMEOUT = Duration.ofMinutes(3);

    @Mixin
    TerminalOutput terminal;

    @Option(names = "--once", description = "Run one shift, print its verdicts and alerts, and exit.")
    boolean once;

    @Option(names = "--port", paramLabel = "PORT", description = "The port of the console. Default: a free port.")
    int port;

    @Override
    public void run() {
        if (terminal.wantsJson() && !once) {
            throw new BadInputException("--json needs --once; a running demo gives JSON at its address");
        }
        LogSetup.showOnlyWarnings();
        terminal.note("Starting a broker, the pipeline and an agent for a simulated plant…");
        ShutdownScope.run((parts, stop) -> {
            DemoPlant demo = parts.add(new DemoPlant(port, once ? 1 : MAX_FAST_SHIFTS));
            if (once) {
                runOneShift(demo, stop);
            } else {
                runUntil(demo, stop);
            }
        });
    }

    private void runUntil(DemoPlant demo, CompletableFuture<Void> stop) {
        terminal.line("The console is at " + demo.address());
        terminal.line(
                "Every panel and reading is simulated. The plant's clock starts 30 days ago, and a shift takes about a minute. Ctrl-C stops the demo and deletes its data.");
        ApiClient api = new ApiClient(demo.address());
        Set<String> shown = Set.of();
        while (!stop.isDone()) {
            demo.makePanels();
            demo.pause(PANEL_INTERVAL);
            ShiftSummary shift = ShiftSummary.read(api, demo.start());
            Map<String, String> news = new LinkedHashMap<>();
            shift.judged()
                    .forEach(panel -> news.put(
                            text(panel, "panel"),
                            text(panel, "verdict") + "   " + text(panel, "panel") + "  " + text(panel, "reason")));
            shift.alerts().forEach(alert -> news.put(text(alert, "id"), alertLine(alert)));
            shift.laboratory().summary().forEach(line -> news.put(line, line));
            Set<String> before = shown;
            shown = Set.copyOf(news.keySet());
            news.keySet().removeAll(before);
            news.values().forEach(terminal::line);
        }
    }

    private void runOneShift(DemoPlant demo, CompletableFuture<Void> stop) {
        terminal.note("Running one shift at " + demo.address() + "…");
        for (int i = 0; i < DemoPlant.PANELS_PER_SHIFT && !stop.isDone(); i++) {
            demo.makePanels();
            demo.pause(FAST_PANEL_INTERVAL);
        }
        ApiClient api = new ApiClient(demo.address());
        Instant deadline = Instant.now().plus(SHIFT_TIMEOUT);
        while (!stop.isDone()) {
            ShiftSummary shift = ShiftSummary.read(api, demo.start());
            List<String> outstanding = shift.outstanding(demo);
            if (outstanding.isEmpty()) {
                ObjectNode json = RecordJson.object().put("simulated", true);
                json.putArray("panels").addAll(shift.panels());
                json.putArray("alerts").addAll(shift.alerts());
                json.putArray("ageing").addAll(shift.laboratory().studies());
                json.putArray("shrinkage").addAll(shift.laboratory().faces());
                json.putArray("designs").addAll(shift.laboratory().designs());
                json.putArray("curves").addAll(shift.laboratory().curves());
                terminal.show(json, () -> print(shift));
                return;
            }
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("the shift did not finish; still missing: "
                        + String.join(", ", outstanding) + "; try --verbose");
            }
            demo.pause(Duration.ofMillis(300));
        }
    }

    private void print(ShiftSummary shift) {
        terminal.line("One simulated shift: " + shift.panels().size() + " panels made, "
                + shift.judged().size() + " tested, "
                + shift.panels().stream()
                        .filter(panel -> text(panel, "disposition").equals("held"))
                        .count() + " held.");
        terminal.table(
                List.of("Panel", "Product", "Value", "Limit", "Verdict", "Disposition"),
                shift.judged().stream()
                        .sorted(Comparator.comparing(panel -> text(panel, "panel")))
                        .map(panel -> List.of(
                                text(panel, "panel"),
                                text(panel, "product"),
                                quantity(panel, "/value"),
                                quantity(panel, "/limit/max"),
                                text(panel, "verdict"),
                                text(panel, "disposition")))
                        .toList());
        shift.laboratory().summary().forEach(terminal::line);
        terminal.line("");
        shift.alerts().forEach(alert -> terminal.line(alertLine(alert)));
    }

    /** From the check that decided. */
    private static String quantity(JsonNode panel, String path) {
        JsonNode check = panel.path("checks")
                .valueStream()
                .filter(each -> each.path("reason").equals(panel.path("reason")))
                .findFirst()
                .orElseThrow();
        double value = check.at(path).asDouble();
        return switch (check.at("/limit/property").asText()) {
            case "shrinkage" -> Display.depth(value) + " deep";
            case "forecast-shrinkage" -> Display.depth(value) + " forecast";
            default -> Display.conductivity(value);
        };
    }

    private static String alertLine(JsonNode alert) {
        return "ALERT  " + text(alert, "subject") + "  " + text(alert, "message") + " (simulated)";
    }

    private static String text(JsonNode record, String field) {
        return record.path(field).asText();
    }
}
