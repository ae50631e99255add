package dev.foamline.topologies.measurements;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.stages.MeasurementSource;
import dev.foamline.schemas.stages.SourceUpdate;
import dev.foamline.topologies.flow.Change;
import dev.foamline.topologies.rig.Retractions;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Keeps each source's latest word and its retractions, and says what of it counts. */
final class SourceProcessor extends ContextualProcessor<String, SourceUpdate, String, Change<MeasurementEvent>> {
    static final String STORE = "measurement-sources";

    @Override
    public void process(Record<String, SourceUpdate> record) {
        KeyValueStore<String, MeasurementSource> store = context().getStateStore(STORE);
        MeasurementSource before =
                requireNonNullElse(store.get(record.key()), new MeasurementSource(null, Map.of(), List.of()));
        MeasurementEvent latest = before.getLatest();
        Map<String, Long> firstSent = new TreeMap<>(before.getFirstSent());
        MeasurementEvent event = record.value().getEvent();
        if (event != null) {
            firstSent.merge(hash(event), event.getAt().toEpochMilli(), Math::min);
            latest = latest == null
                    ? event
                    : Collections.max(
                            List.of(latest, event),
                            Comparator.comparing(MeasurementEvent::getAt).thenComparing(SourceProcessor::hash));
        }
        OperatorEvent retraction = record.value().getRetraction();
        MeasurementSource after = new MeasurementSource(
                latest,
                firstSent,
                retraction == null ? before.getRetractions() : Retractions.with(before.getRetractions(), retraction));
        store.put(record.key(), after);
        Change<MeasurementEvent> change = new Change<>(counted(before), counted(after));
        if (!Objects.equals(change.before(), change.after())) {
            context().forward(record.withValue(change));
        }
    }

    /** Dated by when it was first said, so that sending an old table again does not undo later corrections. */
    private static @Nullable MeasurementEvent counted(MeasurementSource source) {
        MeasurementEvent event = source.getLatest();
        return event == null
                ? null
                : Sources.with(
                        event,
                        Instant.ofEpochMilli(
                                requireNonNull(source.getFirstSent().get(hash(event)))),
                        event.getRows().stream()
                                .filter(row -> !Retractions.cover(source.getRetractions(), row.getRow()))
                                .toList());
    }

    /** Of the fields that are set, so that it stays the same when the schema gains one. */
    private static String hash(MeasurementEvent event) {
        return UUID.nameUUIDFromBytes(text(Sources.with(event, Instant.EPOCH, event.getRows()))
                        .getBytes(UTF_8))
                .toString();
    }

    private static String text(Object value) {
        if (value instanceof SpecificRecord record) {
            return record.getSchema().getFields().stream()
                    .filter(field -> record.get(field.pos()) != null)
                    .map(field -> field.name() + "=" + text(record.get(field.pos())))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (value instanceof List<?> items) {
            return items.stream().map(SourceProcessor::text).collect(Collectors.joining(",", "[", "]"));
        } else if (value instanceof Double number) {
            return Double.toHexString(number);
        }
        return value instanceof Map<?, ?> entries
                ? entries.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                        .sorted()
                        .collect(Collectors.joining(", ", "{", "}"))
                : value.toString();
    }
}
