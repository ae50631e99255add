package dev.foamline.agent.uplink;

import dev.foamline.agent.spool.Outflow;
import dev.foamline.agent.spool.Spool;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.ReadingBatch;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.topics.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Empties the spool, one event at a time, so that none can overtake another. */
public final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);
    private static final int MOST_SOURCES = 10_000;

    private final Outflow outflow;
    private final Uplink uplink;

    /** For each source whose start the broker has, the number of its next reading. */
    private final Map<String, Long> expected = new HashMap<>();

    public Sender(Spool spool, Uplink uplink) {
        this.outflow = new Outflow(spool);
        this.uplink = uplink;
    }

    /** {@code working} hears when the broker has taken something. */
    public void step(Runnable working) throws IOException, InterruptedException {
        Outflow.Load load = outflow.take(Duration.ofSeconds(1));
        for (SpoolEntry entry : Merger.merge(load.entries())) {
            Optional.ofNullable(entry.getInstrument()).ifPresent(this::send);
            Optional.ofNullable(entry.getPanel())
                    .ifPresent(event -> uplink.publish(Topics.PANEL_EVENTS, event.getPanel(), event));
            Optional.ofNullable(entry.getMeasurement())
                    .ifPresent(event -> uplink.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event));
        }
        load.losses().forEach(loss -> report("spool", loss));
        outflow.acknowledge();
        if (!load.entries().isEmpty()) {
            working.run();
        }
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
        if (expected.size() > MOST_SOURCES) {
            expected.clear();
        }
        if (event.getEnd() != null) {
            expected.remove(source);
        } else if (batch != null && event.getStart() != null) {
            expected.merge(source, Merger.until(event), Math::max);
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
