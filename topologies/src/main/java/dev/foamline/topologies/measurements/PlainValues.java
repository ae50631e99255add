package dev.foamline.topologies.measurements;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.rig.TestDescriptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.streams.KeyValue;
import org.jspecify.annotations.Nullable;

/** Values that need no computation, such as a density. Each goes on by itself. */
public final class PlainValues {
    /** Larger than any property in SI, and small enough to be squared and summed. */
    private static final double LARGEST = 1e15;

    /** A value with all that its event says of it. {@code specimen} names a check standard. */
    public record Filed(PropertyValue value, @Nullable String specimen) {}

    private PlainValues() {}

    /** Counts an event's plain values. Throws {@link BadRow} if one cannot be used. */
    static int check(MeasurementEvent event) {
        int count = 0;
        for (Measurement row : event.getRows()) {
            if (row.getPlain() != null) {
                try {
                    check(complete(event, row), purpose(event));
                } catch (IllegalArgumentException e) {
                    throw new BadRow(row.getRow(), String.valueOf(e.getMessage()));
                }
                count++;
            }
        }
        return count;
    }

    static List<KeyValue<String, Change<Filed>>> changes(Change<MeasurementEvent> change, Purpose purpose) {
        return change.split(event -> {
            Map<String, Filed> values = new LinkedHashMap<>();
            event.getRows().stream()
                    .filter(row -> row.getPlain() != null && purpose(event) == purpose)
                    .map(row -> complete(event, row))
                    .forEach(value -> values.put(
                            requireNonNull(value.getMeasurement()),
                            new Filed(value, event.getTest().getSpecimen())));
            return values;
        });
    }

    private static Purpose purpose(MeasurementEvent event) {
        return requireNonNullElse(event.getTest().getPurpose(), Purpose.QC);
    }

    private static PropertyValue complete(MeasurementEvent event, Measurement row) {
        PropertyValue own = requireNonNull(row.getPlain());
        TestDetails test = event.getTest();
        PropertyValue shared = PropertyValue.newBuilder()
                .setProperty(own.getProperty())
                .setValue(own.getValue())
                .setPanel(test.getPanel())
                .setLine(test.getLine())
                .setProduct(test.getProduct())
                .setMeasuredAt(event.getAt())
                .build();
        return PropertyValue.newBuilder(TestDescriptions.overlay(shared, own))
                .setMeasurement(new Sources.Sent(event, row).id())
                .setSimulated(event.getSimulated() || own.getSimulated())
                .build();
    }

    private static void check(PropertyValue value, Purpose purpose) {
        Property property = Property.of(value.getProperty(), value.getUnit());
        TestDescriptions.requireWithin(property.label(), value.getValue(), -LARGEST, LARGEST);
        TestDescriptions.requireWithin("uncertainty", value.getUncertainty(), 0, LARGEST);
        TestDescriptions.requireWithin("temperature", value.getTemperature(), 1, 2000);
        if (property.isConductivity()) {
            // A cell left at zero, or a wrong unit, must not pass a panel.
            TestDescriptions.requireWithin(property.label(), value.getValue(), 0.001, 5);
        }
        Stream.of(value.getPanel(), value.getLine(), value.getProduct(), value.getLot(), value.getInstrument())
                .filter(Objects::nonNull)
                .forEach(id -> Ids.check("id", id));
        if (purpose == Purpose.CHECK_STANDARD ? value.getInstrument() == null : value.getPanel() == null) {
            throw new IllegalArgumentException("a value needs a panel, and a check standard needs an instrument");
        }
    }
}
