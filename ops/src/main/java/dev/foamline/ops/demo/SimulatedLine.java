package dev.foamline.ops.demo;

import dev.foamline.physics.units.Display;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A line that makes a panel every 12 minutes, and keeps one in eight in its meter until the next is due. */
final class SimulatedLine {
    static final int SAMPLES_IN_A_SHIFT = 5;
    static final Duration PANEL = Duration.ofMinutes(12);
    static final int PANELS_TO_A_SAMPLE = 8;

    private static final int SECONDS_BETWEEN_READINGS = 2;
    private static final double SCATTER = 0.003;

    /**
     * What a line makes.
     *
     * @param drift how far conductivity rises from one sample to the next, as a fraction; each shift starts afresh
     */
    record Recipe(String line, String product, double thickness, double conductivity, double limit, double drift) {}

    private record Test(Path log, SimulatedMeter meter) {}

    private final Recipe recipe;
    private final Path folder;
    private final Consumer<PanelEvent> announce;
    private final Random random;
    private @Nullable Test test;
    private int panels;

    SimulatedLine(Recipe recipe, Path folder, Consumer<PanelEvent> announce) {
        this.recipe = recipe;
        this.folder = folder;
        this.announce = announce;
        this.random = new Random(recipe.line.hashCode());
    }

    /** Runs for the time that one panel takes. */
    void makePanel(Instant now) {
        String panel = String.format(Locale.ROOT, "SIM-%s-%04d", recipe.line, panels + 1);
        announce.accept(new PanelEvent(panel, new PanelProduced(recipe.line, recipe.product, now, true)));
        if (test == null || panels % PANELS_TO_A_SAMPLE == 0) {
            test = beginTest(panel);
        }
        List<String> rows = new ArrayList<>();
        for (int second = SECONDS_BETWEEN_READINGS; second <= PANEL.toSeconds(); second += SECONDS_BETWEEN_READINGS) {
            rows.add(test.meter.read(SECONDS_BETWEEN_READINGS, now.plusSeconds(second)));
        }
        append(test.log, rows);
        panels++;
    }

    private Test beginTest(String panel) {
        int sampleOfShift = panels / PANELS_TO_A_SAMPLE % SAMPLES_IN_A_SHIFT;
        double conductivity =
                recipe.conductivity * (1 + recipe.drift * sampleOfShift + SCATTER * random.nextGaussian());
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
