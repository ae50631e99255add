package dev.foamline.ops.bench.demo;

import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.EdgeAgent;
import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ScratchServer;
import dev.foamline.schemas.topics.EventPublisher;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** The whole product and three simulated lines, in a temporary folder that goes when it is closed. */
public final class DemoPlant implements AutoCloseable {
    public static final int PANELS_PER_SHIFT = SimulatedLine.SAMPLES_PER_SHIFT * SimulatedLine.PANELS_PER_SAMPLE;

    private static final List<SimulatedLine.Recipe> RECIPES = List.of(
            new SimulatedLine.Recipe("line-1", "pir-40", 0.040, 0.0217, 0, 0),
            new SimulatedLine.Recipe("line-2", "pur-30", 0.030, 0.0243, 0, 0.1),
            new SimulatedLine.Recipe("line-3", "pir-40", 0.040, 0.0218, 0.022, 0));
    /** The meters log fluxes under this, so a replay can put another in its place. */
    private static final String CALIBRATION =
            "{id: factory, hot: [{temperature: 20C, factor: 0.01 W/m2/uV}], cold: [{temperature: 0C, factor: 0.01 W/m2/uV}]}";

    private static final String PLANT = """
            lines: [{id: line-1, max-lag: 15min}, {id: line-2, max-lag: 15min}, {id: line-3, max-lag: 15min}]
            shifts:
              - {id: early, from: "06:00", until: "14:00"}
              - {id: late, from: "14:00", until: "22:00"}
              - {id: night, from: "22:00", until: "06:00"}
            products:
              - id: pir-40
                thickness: 40mm
                sampling: {panels: 12}
                limits:
                  conductivity: {max: 23mW/mK, at: 10C, warning: {max: 22.5mW/mK}, retest: {tests: 2}}
                  density: {min: 30kg/m3, max: 40kg/m3, uncertainty: 0.3kg/m3}
              - id: pur-30
                thickness: 30mm
                sampling: {panels: 12}
                limits:
                  conductivity: {max: 26mW/mK, at: 10C, warning: {max: 25.5mW/mK}, retest: {tests: 2}, hold-predicted: true}
                  density: {min: 30kg/m3, max: 40kg/m3, uncertainty: 0.3kg/m3}
              - id: pir-50
                thickness: 50mm
                recipe: {density: 35kg/m3, cell-size: 350um, gas: {cyclopentane: 20%%, carbon dioxide: 65%%, air: 15%%}, pressure: 80kPa}
              - id: pur-200
                thickness: 200mm
                limits:
                  shrinkage: {max: 2mm}
                  forecast-shrinkage: {max: 2mm}
            instruments:
              - {id: meter-1, line: line-1, calibrations: [%1$s]}
              - {id: meter-2, line: line-2, calibrations: [%1$s]}
              - {id: meter-3, line: line-3, calibrations: [%1$s]}
            """.formatted(CALIBRATION);

    private final Closer parts = new Closer();
    private final List<SimulatedLine> lines = new ArrayList<>();
    private final FoamlineServer server;
    private final KafkaCluster cluster;
    private final CompletableFuture<Object> failure;
    private final DemoClock clock;
    private final DemoColdStore story;

    /**
     * Returns once events are being processed.
     *
     * @param port of the console; 0 takes a free one
     * @param shifts how many shifts can be run at any speed, before the simulated time reaches the present
     */
    public DemoPlant(int port, int shifts) {
        clock = new DemoClock(InstantSource.system(), shifts * PANELS_PER_SHIFT);
        try {
            ScratchServer scratch = parts.add(new ScratchServer(PLANT, port));
            server = scratch.server();
            cluster = scratch.cluster();
            Duration timeout = Duration.ofMinutes(1);
            EventPublisher plc =
                    parts.add(new EventPublisher(cluster.connection(), cluster.registry(timeout), timeout));
            List<Map<String, Object>> folders = new ArrayList<>();
            Map<SimulatedLine.Recipe, SimulatedProcess> processes = new LinkedHashMap<>();
            for (SimulatedLine.Recipe recipe : RECIPES) {
                SimulatedProcess process = new SimulatedProcess(recipe, clock.start(), plc);
                processes.put(recipe, process);
                lines.add(new SimulatedLine(
                        recipe, process, Files.createDirectory(scratch.folder().resolve(recipe.line())), plc));
                folders.add(Map.of(
                        "path",
                        recipe.line(),
                        "instrument",
                        recipe.meter(),
                        "idle",
                        "3s",
                        "logged-with",
                        SettingsReader.yaml("demo", CALIBRATION)));
            }
            EdgeAgent agent = parts.add(EdgeAgent.start(AgentSettings.from(
                    Setting.ofFlags(Map.of(
                            "id",
                            "demo-pc",
                            "bootstrap",
                            cluster.bootstrap(),
                            "registry",
                            cluster.registry(),
                            "folders",
                            folders)),
                    scratch.folder())));
            failure = CompletableFuture.anyOf(server.failure(), agent.stopped());
            server.awaitHealthy(failure);
            processes.forEach((recipe, process) -> DemoHistory.send(scratch, recipe, process, clock.start()));
            DemoLaboratory.send(scratch);
            story = new DemoColdStore(scratch);
        } catch (IOException | RuntimeException e) {
            parts.close();
            throw e instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException("the demo needs a temporary folder: " + e, e);
        }
    }

    public URI address() {
        return server.address();
    }

    public KafkaCluster cluster() {
        return cluster;
    }

    /** Of the first shift that is run. Earlier ones are imported. */
    public Instant start() {
        return clock.start();
    }

    /** Each line makes one panel, unless it would be made in the future. */
    public void makePanels() {
        clock.next().ifPresent(time -> lines.forEach(line -> line.makePanel(time)));
    }

    public int panelsMade() {
        return clock.steps() * lines.size();
    }

    public int testsBegun() {
        return (clock.steps() + SimulatedLine.PANELS_PER_SAMPLE - 1) / SimulatedLine.PANELS_PER_SAMPLE * lines.size();
    }

    /** Lets real time pass and the designer work, and throws if a part has failed. */
    public void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
        failure.getNow(null);
        story.advance(clock.steps() >= PANELS_PER_SHIFT / 2);
    }

    @Override
    public void close() {
        parts.close();
    }
}
