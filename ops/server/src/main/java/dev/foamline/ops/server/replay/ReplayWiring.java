package dev.foamline.ops.server.replay;

import dev.foamline.ops.server.streams.ShadowWiring;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A replay's overrides in, and nothing out but to its own topics. It reads the live raw topics up to a cut, or else its copies. */
final class ReplayWiring extends ShadowWiring {
    static final List<Topic<?>> OVERRIDDEN = List.of(Topics.PLANT_EVENTS, Topics.OPERATOR_EVENTS);

    /** The raw topics that a replay with an extent reads only a copy of. The plant's events are few. */
    static final List<Topic<?>> COPIED = Topics.RAW_EVENTS.stream()
            .filter(topic -> !topic.equals(Topics.PLANT_EVENTS))
            .toList();

    private final String prefix;
    private final Function<String, Optional<Rule>> rules;
    private final @Nullable Predicate<String> panels;

    /** {@code panels} are those of the extent, and null for a replay of the whole history. */
    ReplayWiring(
            String prefix,
            Map<TopicPartition, Long> cut,
            Function<String, Optional<Rule>> rules,
            @Nullable Predicate<String> panels) {
        super(prefix, cut);
        this.prefix = prefix;
        this.rules = rules;
        this.panels = panels;
    }

    static String copyPrefix(String prefix) {
        return prefix + ".copied";
    }

    @Override
    public List<String> sources(Topic<?> topic) {
        List<String> recorded = panels != null && COPIED.contains(topic)
                ? List.of(name(copyPrefix(prefix), topic))
                : super.sources(topic);
        return OVERRIDDEN.contains(topic) ? List.of(recorded.get(0), name(prefix, topic)) : recorded;
    }

    @Override
    public Optional<Rule> rule(String source) {
        return rules.apply(source);
    }

    @Override
    public boolean combinesStores() {
        return true;
    }

    @Override
    public Optional<Predicate<String>> onlyPanels() {
        return Optional.ofNullable(panels);
    }
}
