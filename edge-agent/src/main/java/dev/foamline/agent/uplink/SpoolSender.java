package dev.foamline.agent.uplink;

import dev.foamline.agent.spool.SpoolReader;
import dev.foamline.agent.spool.SpoolWriter;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Empties the spool, one event at a time, so that none can overtake another. */
public final class SpoolSender {
    private static final Logger LOG = LoggerFactory.getLogger(SpoolSender.class);
    private static final int MAX_SOURCES = 10_000;
    private static final Duration MAX_WAIT = Duration.ofSeconds(1);

    private final SpoolReader outflow;
    private final BrokerConnection uplink;
    private final HeldReadings held;

    /** For each source whose start the broker has, the number of its next reading. */
    private final Map<String, Long> expected = new HashMap<>();

    /** Readings that trickle in are sent together, once in each {@code sendInterval}. */
    public SpoolSender(SpoolWriter spool, BrokerConnection uplink, Duration sendInterval) {
        this.outflow = new SpoolReader(spool);
        this.uplink = uplink;
        this.held = new HeldReadings(sendInterval, System.nanoTime());
    }

    /** {@code working} hears when the broker has taken something. After a failure it begins again with what is not acknowledged. */
    public synchronized void step(Runnable working) throws IOException, InterruptedException {
        boolean sent;
        try {
            sent = sendWhatIsDue();
        } catch (IOException | RuntimeException e) {
            held.clear();
            throw e;
        }
        if (held.isEmpty()) {
            outflow.acknowledge();
        }
        if (sent) {
            working.run();
        }
    }

    /** Sends the readings that it has held back, for an agent that stops. If that fails, they stay in the spool for its next start. */
    public synchronized void finish() {
        try {
            if (!held.isEmpty()) {
                held.release().forEach(this::send);
                outflow.acknowledge();
            }
        } catch (IOException | RuntimeException e) {
            LOG.info("the latest readings stay in the spool: {}", e.getMessage());
        }
    }

    /** Returns whether any entry was. */
    private boolean sendWhatIsDue() throws IOException, InterruptedException {
        SpoolReader.Batch load = held.isEmpty()
                ? outflow.take(MAX_WAIT)
                : outflow.takeMore(Collections.min(List.of(MAX_WAIT, held.timeLeft(System.nanoTime()))));
        List<SpoolEntry> due = new ArrayList<>(held.add(load.entries(), expected::containsKey, System.nanoTime()));
        if (!load.losses().isEmpty()) {
            due.addAll(held.release());
        }
        due.forEach(this::send);
        load.losses().forEach(loss -> report("spool", loss));
        return !due.isEmpty();
    }

    private void send(SpoolEntry entry) {
        Optional.ofNullable(entry.getInstrument()).ifPresent(this::send);
        Optional.ofNullable(entry.getPanel())
                .ifPresent(event -> uplink.publish(Topics.PANEL_EVENTS, event.getPanel(), event));
        Optional.ofNullable(entry.getProcess())
                .ifPresent(batch -> uplink.publish(Topics.PROCESS_EVENTS, batch.getLine(), batch));
        Optional.ofNullable(entry.getMeasurement())
                .ifPresent(event -> uplink.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event));
    }

    /** In the spool each batch has its source's start, so that damage takes no more than it hits. The broker needs it once. */
    private void send(InstrumentEvent event) {
        String source = event.getSource();
        Long next = expected.get(source);
        ReadingBatch batch = event.getReadings();
        if (next != null && batch != null && batch.getFirst() > next) {
            report(
                    source,
                    "readings " + next + " to " + (batch.getFirst() - 1) + " of source " + source
                            + " were lost in the spool");
        }
        uplink.publish(
                Topics.INSTRUMENT_EVENTS,
                source,
                next == null || batch == null
                        ? event
                        : new InstrumentEvent(
                                source,
                                event.getEdition(),
                                null,
                                event.getSetPoint(),
                                batch,
                                event.getEnd(),
                                null,
                                event.getFaults(),
                                null));
        if (expected.size() > MAX_SOURCES) {
            expected.clear();
        }
        if (event.getEnd() != null) {
            expected.remove(source);
        } else if (batch != null && event.getStart() != null) {
            expected.merge(source, ReadingBatcher.endSequence(event), Math::max);
        }
    }

    private void report(String source, String loss) {
        uplink.publish(
                Topics.INSTRUMENT_EVENTS,
                source,
                InstrumentEvent.newBuilder()
                        .setSource(source)
                        .setUnreadable(loss)
                        .build());
        LOG.warn("{}", loss);
    }
}
