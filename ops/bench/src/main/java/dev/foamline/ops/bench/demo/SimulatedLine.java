package dev.foamline.ops.bench.demo;

import dev.foamline.ops.bench.simulator.SimulatedMeter;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A line that makes a panel every 12 minutes, and keeps one in eight in its meter until the next is due. */
final class SimulatedLine {
    static final int SAMPLES_PER_SHIFT = 5;
    static final Duration PANEL_INTERVAL = Duration.ofMinutes(12);
    static final int PANELS_PER_SAMPLE = 8;

    private static final int SECONDS_BETWEEN_READINGS = 2;
    private static final double SCATTER = 0.001;

    /**
     * What a line makes.
     *
     * @param drift how far conductivity rises from one sample to the next, as a fraction; each shift starts afresh
     * @param fault how far it rises in the short daily fault of the blowing agent
     */
    record Recipe(String line, String product, double thickness, double conductivity, double drift, double fault) {
        String meter() {
            return line.replace("line", "meter");
        }
    }

    private record Test(Path log, SimulatedMeter meter) {}

    private final Recipe recipe;
    private final SimulatedProcess process;
    private final Path folder;
    private final EventPublisher plc;
    private final Random random;
    private @Nullable Test test;
    private int panels;

    SimulatedLine(Recipe recipe, SimulatedProcess process, Path folder, EventPublisher plc) {
        this.recipe = recipe;
        this.process = process;
        this.folder = folder;
        this.plc = plc;
        this.random = new Random(recipe.line.hashCode());
    }

    /** Runs for the time that one panel takes. */
    void makePanel(Instant now) {
        String panel = String.format(Locale.ROOT, "SIM-%s-%04d", recipe.line, panels + 1);
        process.sendUntil(now);
        plc.publish(
                Topics.PANEL_EVENTS,
                panel,
                new PanelEvent(panel, new PanelProduced(recipe.line, recipe.product, now, true, null), false));
        if (test == null || panels % PANELS_PER_SAMPLE == 0) {
            test = beginTest(panel, now);
            weigh(panel, now);
        }
        List<String> rows = new ArrayList<>();
        for (int second = SECONDS_BETWEEN_READINGS;
                second <= PANEL_INTERVAL.toSeconds();
                second += SECONDS_BETWEEN_READINGS) {
            rows.add(test.meter.read(SECONDS_BETWEEN_READINGS, now.plusSeconds(second)));
        }
        append(test.log, rows);
        panels++;
    }

    /** The laboratory's. Uniform, so that a chart seldom signals by chance. */
    static double scatter(Random random) {
        return 1 + SCATTER * (2 * random.nextDouble() - 1);
    }

    static double density(Random random) {
        return 34 + 2 * random.nextDouble();
    }

    private void weigh(String panel, Instant now) {
        PropertyValue density = PropertyValue.newBuilder()
                .setProperty("density")
                .setValue(Math.rint(10 * density(random)) / 10)
                .setPanel(panel)
                .build();
        plc.publish(
                Topics.MEASUREMENT_EVENTS,
                panel,
                new MeasurementEvent(
                        panel,
                        now,
                        true,
                        new TestDetails(),
                        List.of(Measurement.newBuilder()
                                .setRow(1)
                                .setPlain(density)
                                .build()),
                        List.of()));
    }

    private Test beginTest(String panel, Instant now) {
        double conductivity = process.conductivity(now) * scatter(random);
        Path log = folder.resolve(panel + ".csv");
        append(
                log,
                List.of(
                        "Simulated: yes",
                        "Panel: " + panel,
                        "Thickness: " + Display.number(1000 * recipe.thickness, 4) + " mm",
                        SimulatedMeter.COLUMNS));
        return new Test(log, new SimulatedMeter(conductivity, recipe.thickness, random));
    }

    private static void append(Path log, List<String> lines) {
        try {
            Files.write(log, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
