package dev.foamline.ops.demo;

import dev.foamline.agent.Agent;
import dev.foamline.agent.AgentSettings;
import dev.foamline.agent.folders.FolderSettings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.ops.client.ApiClient;
import dev.foamline.ops.cluster.Cluster;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.Parts;
import dev.foamline.ops.cluster.Ports;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.Server;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.registry.RegistryClient;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.plant.Plant;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The whole product and three simulated lines, in a temporary folder that goes when it is closed. */
public final class Demo implements AutoCloseable {
    public static final int PANELS_IN_A_SHIFT = SimulatedLine.SAMPLES_IN_A_SHIFT * SimulatedLine.PANELS_TO_A_SAMPLE;

    private static final List<SimulatedLine.Recipe> RECIPES = List.of(
            new SimulatedLine.Recipe("line-1", "pir-30", 0.030, 0.0217, 0.023, 0),
            new SimulatedLine.Recipe("line-2", "pur-40", 0.040, 0.0243, 0.026, 0),
            new SimulatedLine.Recipe("line-3", "pir-40", 0.040, 0.0218, 0.023, 0.022));

    private final Parts parts = new Parts();
    private final List<SimulatedLine> lines = new ArrayList<>();
    private final Server server;
    private final CompletableFuture<Object> failure;
    private Instant clock =
            Instant.now().truncatedTo(ChronoUnit.HOURS).minus(SimulatedLine.PANEL.multipliedBy(PANELS_IN_A_SHIFT));
    private int rounds;

    /** Returns once events are being processed. Port 0 takes a free one. */
    public Demo(int port) {
        Ports.claim(Map.of("--port", port));
        try {
            Path root = Files.createTempDirectory("foamline-demo");
            parts.add(() -> delete(root));
            DataFolder data = parts.add(new DataFolder(root.resolve("data")));
            Cluster cluster = parts.add(new EmbeddedCluster(data.broker(), 0, 0));
            server = parts.add(new Server(data, cluster, plant(), port));
            Duration patience = Duration.ofMinutes(1);
            EventPublisher plc = parts.add(new EventPublisher(
                    cluster.connection(), new RegistryClient(cluster.registry(), patience), patience));
            List<FolderSettings> folders = new ArrayList<>();
            for (SimulatedLine.Recipe recipe : RECIPES) {
                Path folder = Files.createDirectory(root.resolve(recipe.line()));
                folders.add(FolderSettings.from(
                        Setting.ofFlags(
                                Map.of("path", recipe.line(), "instrument", "meter-" + recipe.line(), "idle", "3s")),
                        root));
                lines.add(new SimulatedLine(
                        recipe, folder, event -> plc.publish(Topics.PANEL_EVENTS, event.getPanel(), event)));
            }
            Agent agent = parts.add(Agent.start(
                    new AgentSettings(cluster.bootstrap(), cluster.registry(), root.resolve("agent"), folders)));
            failure = CompletableFuture.anyOf(server.failure(), agent.stopped());
            server.awaitHealthy(failure);
            Laboratory.send(new ApiClient(server.address()), root);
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

    /** Each line makes one panel. */
    public void makePanels() {
        lines.forEach(line -> line.makePanel(clock));
        clock = clock.plus(SimulatedLine.PANEL);
        rounds++;
    }

    public int panelsMade() {
        return rounds * lines.size();
    }

    public int testsBegun() {
        return (rounds + SimulatedLine.PANELS_TO_A_SAMPLE - 1) / SimulatedLine.PANELS_TO_A_SAMPLE * lines.size();
    }

    /** Lets real time pass, and throws if a part has failed. */
    public void pause(Duration time) {
        LockSupport.parkNanos(time.toNanos());
        failure.getNow(null);
    }

    @Override
    public void close() {
        parts.close();
    }

    private static Plant plant() {
        return new Plant(
                RECIPES.stream().map(SimulatedLine.Recipe::line).collect(Collectors.toSet()),
                Stream.concat(
                                RECIPES.stream()
                                        .map(recipe -> new Plant.Product(
                                                recipe.product(),
                                                recipe.thickness(),
                                                List.of(Limit.newBuilder()
                                                        .setProperty("conductivity")
                                                        .setMax(recipe.limit())
                                                        .build()),
                                                null)),
                                Stream.of(Laboratory.PRODUCT))
                        .toList(),
                Map.of());
    }

    private static void delete(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
