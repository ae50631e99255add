package dev.foamline.services.plant;

import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LogMapping;
import dev.foamline.schemas.topics.EventPublisher;
import dev.foamline.schemas.topics.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Copies the mappings of the instruments' logs from the plant's settings to the topic that agents may read. For one thread. */
public final class LogMappingPublisher {
    private final PlantHistory plant;
    private final EventPublisher publisher;
    private final Map<String, Optional<LogMapping>> published = new HashMap<>();

    public LogMappingPublisher(PlantHistory plant, EventPublisher publisher) {
        this.plant = plant;
        this.publisher = publisher;
    }

    /** The first call publishes them all, so the topic needs no backup. */
    public void publishChanges() {
        for (String instrument : plant.everMapped()) {
            Optional<LogMapping> mapping = plant.instrument(instrument).map(Instrument::getLog);
            if (!mapping.equals(published.get(instrument))) {
                // An empty mapping, because compaction would drop a removal before an agent that is away had heard of
                // it.
                publisher.publish(
                        Topics.LOG_MAPPINGS,
                        instrument,
                        mapping.orElseGet(() -> LogMapping.newBuilder().build()));
                published.put(instrument, mapping);
            }
        }
    }
}
