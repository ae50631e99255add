package dev.foamline.topologies.streams.support;

import dev.foamline.topologies.rules.store.ValueChangeListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** A value before and after an update. Null means that there was, or is, none. */
public record ValueChange<T>(@Nullable T before, @Nullable T after) {
    /** A listener that sends each change on to the next processor. */
    public static <T> ValueChangeListener<T> forwardTo(ProcessorContext<String, ValueChange<T>> context) {
        return (key, before, after) ->
                context.forward(new Record<>(key, new ValueChange<>(before, after), context.currentSystemTimeMs()));
    }

    /** What differs between two sets of values, by key. */
    public static <T> List<KeyValue<String, ValueChange<T>>> between(Map<String, T> before, Map<String, T> after) {
        List<KeyValue<String, ValueChange<T>>> changes = new ArrayList<>();
        before.forEach((key, value) -> {
            if (!value.equals(after.get(key))) {
                changes.add(KeyValue.pair(key, new ValueChange<>(value, after.get(key))));
            }
        });
        after.forEach((key, value) -> {
            if (!before.containsKey(key)) {
                changes.add(KeyValue.pair(key, new ValueChange<>(null, value)));
            }
        });
        return changes;
    }

    /** The changes to the parts that a value is split into. A value that moves to another key leaves the first. */
    public <P> List<KeyValue<String, ValueChange<P>>> split(Function<T, Map<String, P>> parts) {
        return between(before == null ? Map.of() : parts.apply(before), after == null ? Map.of() : parts.apply(after));
    }

    /** As {@link #split}, for a value that belongs under one key or none. */
    public List<KeyValue<String, ValueChange<T>>> by(Function<T, @Nullable String> key) {
        return split(value -> {
            String found = key.apply(value);
            return found == null ? Map.of() : Map.of(found, value);
        });
    }
}
