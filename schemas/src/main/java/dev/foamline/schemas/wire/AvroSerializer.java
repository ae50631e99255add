package dev.foamline.schemas.wire;

import dev.foamline.schemas.registry.SchemaRegistry;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** Writes values of one type, registering their schema under {@code TOPIC-value} on first use. Safe for several threads. */
public final class AvroSerializer<T extends SpecificRecord> implements Serializer<T> {
    private final SchemaRegistry registry;
    private final Map<String, Framing> byTopic = new ConcurrentHashMap<>();

    /** Makes a serializer, which does not contact the registry until its first value. */
    public AvroSerializer(SchemaRegistry registry) {
        this.registry = registry;
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T value) {
        if (value == null) {
            return null;
        }
        Framing framing = byTopic.get(topic);
        if (framing == null) {
            framing = byTopic.computeIfAbsent(topic, first -> framing(topic, value.getSchema()));
        }
        return framing.encoder.encode(framing.prefix, value);
    }

    /** Returns how many bytes the record takes in Avro's binary form, without the five bytes that name its schema. */
    public static int sizeOf(SpecificRecord record) {
        return AvroSize.of(record);
    }

    private Framing framing(String topic, Schema schema) {
        GeneratedClasses.trust();
        int id = registry.register(topic + "-value", schema);
        return new Framing(
                ByteBuffer.allocate(5).put((byte) 0).putInt(id).array(),
                new RecordEncoder(schema, SpecificData.getForSchema(schema)));
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Framing(byte[] prefix, RecordEncoder encoder) {}
}
