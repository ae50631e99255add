package dev.foamline.ops.bench.demo;

import dev.foamline.connectors.process.ProcessBatcher;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A line's flows and temperatures, and the conductivity that follows from them. Too little blowing agent makes a worse foam. */
final class SimulatedProcess {
    static final int PANELS_IN_FAULT = 3;

    /** The minutes from the mixing head to the saw. */
    private static final int LAG = 6;

    /** The share by which conductivity rises when the agent's flow falls by all of it. */
    private static final double SENSITIVITY = 0.4;

    private static final long MINUTES_PER_SAMPLE =
            SimulatedLine.PANEL_INTERVAL.toMinutes() * SimulatedLine.PANELS_PER_SAMPLE;
    private static final long MINUTES_PER_SHIFT = MINUTES_PER_SAMPLE * SimulatedLine.SAMPLES_PER_SHIFT;
    private static final long MINUTES_PER_DAY = 1440;
    private static final long MINUTES_PER_LOT = 900;

    /** Once a day, between the first shift's third and fourth samples. */
    private static final int FAULT_FROM = 222;

    private static final long FAULT_UNTIL = FAULT_FROM + PANELS_IN_FAULT * SimulatedLine.PANEL_INTERVAL.toMinutes();

    private final SimulatedLine.Recipe recipe;
    private final Instant start;
    private final ProcessBatcher batcher;
    private final Random noise;
    private @Nullable Long sent;

    /** It drifts and has its faults only from {@code start} on. */
    SimulatedProcess(SimulatedLine.Recipe recipe, Instant start, EventPublisher plc) {
        this.recipe = recipe;
        this.start = start;
        this.batcher = new ProcessBatcher(
                recipe.line(), true, batch -> plc.publish(Topics.PROCESS_EVENTS, recipe.line(), batch));
        this.noise = new Random(recipe.line().hashCode() * 17L);
    }

    /** Of the panel that is cut then, in W/(m·K). */
    double conductivity(Instant made) {
        return recipe.conductivity() * (1 + SENSITIVITY * (1 - agentShare(minute(made))));
    }

    /** Sends one row for each minute since the last call. The first call begins an hour before. */
    void sendUntil(Instant time) {
        long until = minute(time);
        for (long minute = sent == null ? until - 60 : sent + 1; minute <= until; minute++) {
            batcher.row(start.plusSeconds(60 * minute).toEpochMilli());
            read("agent", "kg/min", 12 * agentShare(minute + LAG), 0.005);
            read("polyol", "kg/min", 100 + 0.2 * wander(minute, 1.7), 0.05);
            read("isocyanate", "kg/min", 160 + 0.4 * wander(minute, 2.9), 0.08);
            read("belt", "°C", 55 + 0.3 * wander(minute, 0.6), 0.05);
            read("hall", "°C", 21 + 0.5 * wander(minute, 4.3), 0.05);
            batcher.lot("resin", "SIM-R" + (400 + Math.floorDiv(minute, MINUTES_PER_LOT)));
        }
        batcher.flush();
        sent = until;
    }

    private void read(String signal, String unit, double value, double deviation) {
        batcher.reading(signal, unit, value + deviation * noise.nextGaussian());
    }

    /** The flow that the panel of this minute got, as a share of the recipe's. */
    private double agentShare(long minute) {
        double usual =
                1 + 0.005 * wander(minute + 1000L * Math.floorMod(recipe.line().hashCode(), 7), 1);
        if (minute < 0) {
            return usual;
        }
        double drift = recipe.drift() * (minute % MINUTES_PER_SHIFT) / MINUTES_PER_SAMPLE;
        boolean inFault = minute % MINUTES_PER_DAY >= FAULT_FROM && minute % MINUTES_PER_DAY < FAULT_UNTIL;
        return usual - (drift + (inFault ? recipe.fault() : 0)) / SENSITIVITY;
    }

    /** Within ±3. Unstretched, one sample says little of the next, so that a quiet line's chart seldom signals by chance. */
    private static double wander(long minute, double stretch) {
        return DoubleStream.of(77, 131, 353)
                .map(period -> Math.sin(2 * Math.PI * minute / (period * stretch)))
                .sum();
    }

    private long minute(Instant time) {
        return Duration.between(start, time).toMinutes();
    }
}
