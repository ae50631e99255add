package dev.foamline.topologies.flow;

import dev.foamline.schemas.Rule;
import dev.foamline.schemas.topics.Topic;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;

/** Where a topology reads and writes. The defaults are the live plant's; a replay changes them. */
public interface Wiring {
    Wiring LIVE = new Wiring() {};

    /** The topics whose records count as this one's. */
    default List<String> sources(Topic<?> topic) {
        return List.of(topic.name());
    }

    /** Where this topic's records go. Empty drops them. */
    default Optional<String> sink(Topic<?> topic) {
        return Optional.of(topic.name());
    }

    /** Whether a record of a source counts. */
    default boolean admits(RecordMetadata origin) {
        return true;
    }

    /** Called whenever a task starts, before it takes any record. It may throw, to keep this process out of the work. */
    default void taskStarts() {}

    /** A steady-state rule in place of a source's own. */
    default Optional<Rule> rule(String source) {
        return Optional.empty();
    }

    /** The only panels to judge, if not all. The samples of other panels are then read from {@code QualityTopology.OTHER_SAMPLES}. */
    default Optional<Predicate<String>> onlyPanels() {
        return Optional.empty();
    }

    /** Whether each task keeps all its stores in one, which starts and stops much sooner. An application can never change this. */
    default boolean combinesStores() {
        return false;
    }

    /** A store to use in place of the named one. It gets no changelog, so this is only for tests. It must be a {@code WriteBackHost}. */
    default Optional<KeyValueBytesStoreSupplier> temporaryStore(String name) {
        return Optional.empty();
    }
}
