package dev.foamline.ops.bench.speed;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Random;

/** The lines of a {@link SimulatedHistory}, going on now. Something changes in every second, as it does in a busy plant. */
final class RunningLines implements AutoCloseable {
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(30);

    /** It shares no factor with the number of lines, so that each line gets its samples. */
    private static final int PANELS_PER_SAMPLE = 7;

    private final BenchmarkServer server;
    private final EventPublisher publisher;
    private final Random random = new Random(2);
    private int made;

    RunningLines(BenchmarkServer server) {
        this.server = server;
        this.publisher = new EventPublisher(
                server.cluster().connection(), server.cluster().registry(REQUEST_TIMEOUT), REQUEST_TIMEOUT);
    }

    /** The lines take turns to make a panel each second. {@code eachSecond} runs after each. */
    void run(int seconds, Runnable eachSecond) {
        long began = System.nanoTime();
        for (int second = 1; second <= seconds; second++) {
            makePanel();
            eachSecond.run();
            server.waitFor(Duration.ofSeconds(second).minusNanos(System.nanoTime() - began));
        }
    }

    @Override
    public void close() {
        publisher.close();
    }

    private void makePanel() {
        int line = ++made % SimulatedHistory.LINES;
        String panel = "LIVE-" + made;
        publisher.publish(
                Topics.PANEL_EVENTS,
                panel,
                new PanelEvent(
                        panel, new PanelProduced("line-" + line, "pir-" + line, Instant.now(), true, null), false));
        if (made % PANELS_PER_SAMPLE == 0) {
            Map.of("conductivity", Display.fixed(22 + 0.1 * random.nextGaussian(), 2) + "mW/mK", "density", "35kg/m3")
                    .forEach((property, value) -> server.api()
                            .post(
                                    "/api/measurements",
                                    RecordJson.object()
                                            .put("panel", panel)
                                            .put("property", property)
                                            .put("value", value)));
        }
    }
}
