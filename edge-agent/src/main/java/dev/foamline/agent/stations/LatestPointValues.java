package dev.foamline.agent.stations;

import dev.foamline.connectors.drivers.DeviceDriver;
import dev.foamline.connectors.drivers.PointValue;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The latest value of every point. Safe for several threads. */
public final class LatestPointValues {
    private static final PointValue NOT_YET = new PointValue.Missing("no value yet");

    private record TimedValue(PointValue value, long since, Duration validFor) {}

    private final Map<String, TimedValue> values = new ConcurrentHashMap<>();

    /** A {@code validFor} of zero marks a value of unknown age, which can be a state but never a measurement. */
    void put(PointReference tag, PointValue value, Duration validFor) {
        values.put(tag.toString(), new TimedValue(value, System.nanoTime(), validFor));
    }

    /** A measurement to go with the leader's. One that came apart from it is missing if it is too old. */
    PointValue current(PointReference tag, PointReference leader) {
        TimedValue held = values.get(tag.toString());
        if (held == null || held.value instanceof PointValue.Missing) {
            return held == null ? NOT_YET : held.value;
        }
        if (held.validFor.isZero()) {
            return new PointValue.Missing("only a retained message, of unknown age");
        }
        boolean cameTogether = tag.equals(leader)
                || (tag.device().id().equals(leader.device().id())
                        && tag.device().manner() != DeviceDriver.DeliveryMode.MESSAGES);
        return cameTogether || System.nanoTime() - held.since <= held.validFor.toNanos()
                ? held.value
                : new PointValue.Missing("no recent value");
    }

    /** A measurement for a moment of the caller's choice. It is missing if it is too old. */
    PointValue recent(PointReference tag) {
        TimedValue held = values.getOrDefault(tag.toString(), new TimedValue(NOT_YET, 0, Duration.ZERO));
        return held.value instanceof PointValue.Missing
                        || (!held.validFor.isZero() && System.nanoTime() - held.since <= held.validFor.toNanos())
                ? held.value
                : new PointValue.Missing("no recent value");
    }

    /** A state, such as a panel's id, which holds until another comes. */
    PointValue latestState(PointReference tag) {
        return Optional.ofNullable(values.get(tag.toString()))
                .map(TimedValue::value)
                .orElse(NOT_YET);
    }
}
