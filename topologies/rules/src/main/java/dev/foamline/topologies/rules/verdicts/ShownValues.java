package dev.foamline.topologies.rules.verdicts;

import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.wire.AvroSize;
import java.util.List;

/** Chooses the plain values that a verdict lists, so that it fits in a record. All values are judged, shown or not. */
final class ShownValues {
    private static final int MAX_VALUES_SHOWN = 200;
    private static final int MAX_BYTES_OF_VALUES_SHOWN = 200_000;
    private static final int MAX_VALUES_THAT_ALWAYS_FIT = 40;

    private ShownValues() {}

    /** The newest that fit. */
    static List<PropertyValue> of(List<PropertyValue> all) {
        List<PropertyValue> values =
                all.isEmpty() ? all : all.stream().filter(Doubts::wasRead).toList();
        if (values.size() <= MAX_VALUES_THAT_ALWAYS_FIT) {
            return values;
        }
        int first = values.size();
        int bytes = 0;
        while (first > Math.max(0, values.size() - MAX_VALUES_SHOWN)) {
            bytes += AvroSize.of(values.get(first - 1));
            if (bytes > MAX_BYTES_OF_VALUES_SHOWN) {
                break;
            }
            first--;
        }
        return values.subList(first, values.size());
    }
}
