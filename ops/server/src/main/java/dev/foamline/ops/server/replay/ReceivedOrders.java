package dev.foamline.ops.server.replay;

import dev.foamline.schemas.Rule;
import dev.foamline.schemas.stages.ReplayOrder;
import dev.foamline.schemas.stages.ReplayStep;
import dev.foamline.topologies.flow.Wiring;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What a joining process has read of a {@link ReplayWorkLog}. One thread adds orders, while stream threads use the wiring. */
final class ReceivedOrders {
    private final String prefix;
    private final Map<String, Rule> rules = new ConcurrentHashMap<>();
    private final Set<String> panels = ConcurrentHashMap.newKeySet();
    private @Nullable ReplayOrder latest;

    /** All that is needed to build the same topology as the server. */
    record Work(Wiring wiring, Map<TopicPartition, Long> cut) {}

    ReceivedOrders(String prefix) {
        this.prefix = prefix;
    }

    void add(ReplayOrder order) {
        rules.putAll(order.getRules());
        panels.addAll(order.getPanels());
        latest = order;
    }

    /** Empty unless that replay is computing. Only the order to compute says which topics to read, and how far. */
    Optional<Work> work(String replay) {
        return Optional.ofNullable(latest)
                .filter(order -> order.getReplay().equals(replay) && order.getStep() == ReplayStep.COMPUTING)
                .map(this::workOf);
    }

    private Work workOf(ReplayOrder order) {
        Map<TopicPartition, Long> cut = new HashMap<>();
        order.getCut().forEach((partition, end) -> cut.put(partitionOf(partition), end));
        return new Work(
                new ReplayWiring(
                        prefix,
                        cut,
                        source -> Optional.ofNullable(rules.get(source)),
                        order.getPartial() ? panels::contains : null),
                cut);
    }

    private static TopicPartition partitionOf(String name) {
        int dash = name.lastIndexOf('-');
        return new TopicPartition(name.substring(0, dash), Integer.parseInt(name.substring(dash + 1)));
    }
}
