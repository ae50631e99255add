package dev.foamline.topologies.plateaus;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.flow.EventHandler;
import dev.foamline.topologies.flow.Flow;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** Instrument events, keyed by source, to set points, keyed by instrument. */
public final class PlateauStage {
    /** The store that holds its chores. */
    public static final String CHORES = LiveSources.OWED;

    /** How long a busy task may keep back a summary. */
    public static final Duration LONGEST_OWED = LiveSources.LONGEST_OWED;

    private PlateauStage() {}

    /** {@code rules} gives a source a rule in place of its own. */
    public static KStream<String, InstrumentUpdate> addTo(Flow flow, Function<String, Optional<Rule>> rules) {
        flow.addStore(LiveSources.SNAPSHOTS, SourceState.class);
        flow.addBytes(LiveSources.TAILS);
        flow.addIndex(LiveSources.OWED);
        AtomicLong lastEventAt = new AtomicLong();
        return flow.read(
                Topics.INSTRUMENT_EVENTS,
                () -> new Handler(rules, lastEventAt),
                LiveSources.SNAPSHOTS,
                LiveSources.TAILS,
                LiveSources.OWED);
    }

    private static final class Handler implements EventHandler<InstrumentEvent, InstrumentUpdate> {
        private final Function<String, Optional<Rule>> rules;
        private final AtomicLong lastEventAt;

        @SuppressWarnings("NullAway.Init") // Streams calls init first
        private LiveSources sources;

        Handler(Function<String, Optional<Rule>> rules, AtomicLong lastEventAt) {
            this.rules = rules;
            this.lastEventAt = lastEventAt;
        }

        @Override
        public void init(ProcessingContext context, BiConsumer<String, InstrumentUpdate> later) {
            sources = new LiveSources(context, lastEventAt, later);
        }

        @Override
        public void handle(String key, InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
            if (event.getUnreadable() != null) {
                throw new IllegalArgumentException(event.getUnreadable());
            }
            // No source is known under a key that is not an id, so readings need no more than the comparison.
            if (event.getStart() != null || !key.equals(event.getSource())) {
                EventHandler.requireKey(key, "source", event.getSource());
            }
            Reanalyses.under(rules, event).ifPresent(ruled -> sources.apply(key, ruled, out));
        }
    }
}
