package dev.foamline.topologies.plateaus;

import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.flow.EventHandler;
import dev.foamline.topologies.flow.Flow;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** Instrument events, keyed by source, to set points, keyed by instrument. */
public final class PlateauStage {
    private static final String SOURCES = "sources";

    private PlateauStage() {}

    public static KStream<String, InstrumentUpdate> addTo(Flow flow, Function<String, Optional<Rule>> rules) {
        flow.addStore(SOURCES, SourceState.class);
        return flow.read(Topics.INSTRUMENT_EVENTS, () -> new Handler(rules), SOURCES);
    }

    private static final class Handler implements EventHandler<InstrumentEvent, InstrumentUpdate> {
        @SuppressWarnings("NullAway.Init") // Streams calls init first
        private KeyValueStore<String, SourceState> sources;

        private final Function<String, Optional<Rule>> rules;

        Handler(Function<String, Optional<Rule>> rules) {
            this.rules = rules;
        }

        @Override
        public void init(ProcessingContext context) {
            sources = context.getStateStore(SOURCES);
        }

        @Override
        public void handle(String key, InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
            if (event.getUnreadable() != null) {
                throw new IllegalArgumentException(event.getUnreadable());
            }
            EventHandler.requireKey(key, "source", event.getSource());
            Reanalyses.under(rules, event)
                    .ifPresent(ruled ->
                            sources.put(key, Source.advance(sources.get(key), ruled, out, (setPoint, block) -> {})));
        }
    }
}
