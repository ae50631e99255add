package dev.foamline.topologies.streams.plateaus;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.plateaus.ReanalysisRules;
import dev.foamline.topologies.rules.plateaus.SourceSnapshot;
import dev.foamline.topologies.streams.support.EventHandler;
import dev.foamline.topologies.streams.support.TopologyBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** Instrument events, keyed by source, to set points, keyed by instrument. */
public final class PlateauStage {
    /** The store that holds its deferred work. */
    public static final String DEFERRED_WORK_STORE = ActiveSourceCache.PENDING_SUMMARIES;

    /** How long a busy task may keep back a summary, unless the topology is behind with its input. */
    public static final Duration MAX_SUMMARY_DELAY = ActiveSourceCache.MAX_SUMMARY_DELAY;

    private PlateauStage() {}

    /** {@code rules} gives a source a rule in place of its own. */
    public static KStream<String, InstrumentUpdate> addTo(
            TopologyBuilder flow, Function<String, Optional<Rule>> rules) {
        flow.addUncachedStore(ActiveSourceCache.SNAPSHOTS, snapshotSerde(flow.serde(SourceState.class)));
        flow.addUncachedStore(ActiveSourceCache.TAILS, Serdes.ByteArray());
        flow.addUncachedStore(ActiveSourceCache.PENDING_SUMMARIES, Serdes.String());
        AtomicLong lastEventAt = new AtomicLong();
        return flow.read(
                Topics.INSTRUMENT_EVENTS,
                () -> new Handler(rules, lastEventAt),
                ActiveSourceCache.SNAPSHOTS,
                ActiveSourceCache.TAILS,
                ActiveSourceCache.PENDING_SUMMARIES);
    }

    private static Serde<SourceSnapshot> snapshotSerde(Serde<SourceState> stored) {
        return Serdes.serdeFrom(
                (topic, snapshot) ->
                        snapshot == null ? null : stored.serializer().serialize(topic, snapshot.toStored()),
                (topic, bytes) -> bytes == null
                        ? null
                        : SourceSnapshot.of(stored.deserializer().deserialize(topic, bytes)));
    }

    private static final class Handler implements EventHandler<InstrumentEvent, InstrumentUpdate> {
        private final Function<String, Optional<Rule>> rules;
        private final AtomicLong lastEventAt;

        @SuppressWarnings("NullAway.Init") // Streams calls init first
        private ActiveSourceCache sources;

        Handler(Function<String, Optional<Rule>> rules, AtomicLong lastEventAt) {
            this.rules = rules;
            this.lastEventAt = lastEventAt;
        }

        @Override
        public void init(ProcessingContext context, BiConsumer<String, InstrumentUpdate> later) {
            sources = new ActiveSourceCache(context, lastEventAt, later);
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
            ReanalysisRules.withReplacedRule(rules, event).ifPresent(ruled -> sources.apply(key, ruled, out));
        }
    }
}
