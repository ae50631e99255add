package dev.foamline.topologies.streams.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.registry.RegistryException;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.UnreadableValue;
import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.rules.store.StoredStateException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decodes and handles one raw record. If the record is at fault it becomes a dead letter, in the same transaction. */
@SuppressWarnings("NullAway.Init") // Streams calls init first
final class DeadLetteringProcessor<E extends SpecificRecord, V>
        extends ContextualProcessor<byte[], byte[], String, DeadLetteringProcessor.Outcome<V>> {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetteringProcessor.class);
    private static final int MAX_BYTES_KEPT = 64 * 1024;
    private static final int MAX_REASON_LENGTH = 2000;
    /** Half of Kafka's usual limit, which leaves room for what the stages add. */
    private static final int MAX_EVENT_BYTES = 512 * 1024;

    record Outcome<V>(List<V> accepted, List<KeyValue<byte[], DeadLetter>> rejected) {}

    private final AvroDeserializer<E> deserializer;
    private final EventHandler<E, V> handler;
    private final Wiring wiring;
    private InputPositions positions;
    private AdaptiveCommitter committer;

    DeadLetteringProcessor(AvroDeserializer<E> deserializer, EventHandler<E, V> handler, Wiring wiring) {
        this.wiring = wiring;
        this.deserializer = deserializer;
        this.handler = handler;
    }

    @Override
    public void init(ProcessorContext<String, Outcome<V>> context) {
        super.init(context);
        positions = new InputPositions(context, InputPositions.STORE);
        committer = new AdaptiveCommitter(context);
        handler.init(
                context,
                (key, value) -> context.forward(
                        new Record<>(key, new Outcome<>(List.of(value), List.of()), context.currentSystemTimeMs())));
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        List<KeyValue<String, Outcome<V>>> outputs = outcomes(record);
        // New records, so that no header is passed on: one may name the schema of the input.
        for (KeyValue<String, Outcome<V>> output : outputs) {
            context().forward(new Record<>(output.key, output.value, record.timestamp()));
        }
        committer.afterRecord(!outputs.isEmpty());
    }

    private List<KeyValue<String, Outcome<V>>> outcomes(Record<byte[], byte[]> record) {
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        if (!wiring.admits(origin)) {
            return List.of();
        }
        positions.advanceTo(origin);
        List<KeyValue<String, Outcome<V>>> outputs = new ArrayList<>();
        try {
            if (record.value() != null && record.value().length > MAX_EVENT_BYTES) {
                return reject(record, origin, "the event is larger than " + MAX_EVENT_BYTES / 1024 + " KiB");
            }
            E event = deserializer.deserialize(origin.topic(), record.headers(), record.value());

            String key = record.key() == null ? "" : new String(record.key(), UTF_8);
            BiConsumer<String, V> out =
                    (outKey, value) -> outputs.add(KeyValue.pair(outKey, new Outcome<>(List.of(value), List.of())));
            if (event == null) {
                handler.removed(key, out);
            } else {
                handler.handle(
                        key,
                        ArrivalTimeInterceptor.of(record.headers())
                                .map(at -> handler.arrived(event, at))
                                .orElse(event),
                        out);
            }
            return outputs;
        } catch (UnreadableValue | IllegalArgumentException e) {
            return reject(record, origin, String.valueOf(e.getMessage()));
        } catch (KafkaException | RegistryException | StoredStateException notTheEventsFault) {
            throw notTheEventsFault;
        } catch (RuntimeException e) {
            LOG.error("{} offset {} could not be handled", origin.topic(), origin.offset(), e);
            return reject(record, origin, "the event could not be handled: " + e);
        }
    }

    private List<KeyValue<String, Outcome<V>>> reject(
            Record<byte[], byte[]> record, RecordMetadata origin, String reason) {
        byte[] value = truncate(record.value());
        DeadLetter letter = new DeadLetter(
                reason.substring(0, Math.min(reason.length(), MAX_REASON_LENGTH)),
                origin.topic(),
                origin.partition(),
                origin.offset(),
                value == null ? null : ByteBuffer.wrap(value));
        return List.of(KeyValue.pair(
                "", new Outcome<>(List.of(), List.of(KeyValue.pair(truncate(record.key()), letter)))));
    }

    private static byte @Nullable [] truncate(byte @Nullable [] bytes) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, MAX_BYTES_KEPT));
    }
}
