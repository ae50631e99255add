package dev.foamline.schemas.wire;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Writes the same bytes as Avro's {@link SpecificDatumWriter}, several times faster. That class looks up each value's type by name,
 * and Avro generates no coder for a record with a timestamp. This one plans a schema once. Safe for several threads.
 */
final class RecordEncoder {
    private static final int BUFFER_BYTES = 4096;

    /** A thread does not keep a buffer that has grown beyond this. */
    private static final int MAX_BYTES_KEPT = 64 << 10;

    private static final ThreadLocal<Output> OUTPUT = ThreadLocal.withInitial(Output::new);

    private interface ValueWriter {
        void write(Object value, BinaryEncoder out) throws IOException;
    }

    private static final class Output {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream(BUFFER_BYTES);
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
    }

    private final SpecificData model;
    private final ValueWriter planned;
    private final ValueWriter general;

    RecordEncoder(Schema schema, SpecificData model) {
        GeneratedClasses.trust();
        this.model = model;
        this.planned = plan(schema, new IdentityHashMap<>());
        this.general = byAvro(schema);
    }

    /** Returns {@code prefix} and then the record. */
    byte[] encode(byte[] prefix, SpecificRecord record) {
        try {
            return encode(prefix, record, planned);
        } catch (RuntimeException unexpectedValue) {
            // Avro either knows how to write the value, or names the field that is wrong.
            return encode(prefix, record, general);
        }
    }

    private static byte[] encode(byte[] prefix, SpecificRecord record, ValueWriter writer) {
        Output output = OUTPUT.get();
        boolean reusable = false;
        try {
            output.bytes.reset();
            output.encoder.writeFixed(prefix);
            writer.write(record, output.encoder);
            output.encoder.flush();
            reusable = output.bytes.size() <= MAX_BYTES_KEPT;
            return output.bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            if (!reusable) {
                OUTPUT.remove();
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // a generated enum has its schema's order
    private ValueWriter plan(Schema schema, Map<Schema, ValueWriter> records) {
        if (schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
            return (value, out) -> out.writeLong(((Instant) value).toEpochMilli());
        } else if (schema.getLogicalType() != null) {
            return byAvro(schema);
        }
        return switch (schema.getType()) {
            case RECORD -> planRecord(schema, records);
            case UNION -> planUnion(schema, records);
            case ARRAY -> planArray(plan(schema.getElementType(), records));
            case ENUM -> (value, out) -> out.writeEnum(((Enum<?>) value).ordinal());
            case STRING -> (value, out) -> out.writeString((String) value);
            case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) value);
            case INT -> (value, out) -> out.writeInt((Integer) value);
            case LONG -> (value, out) -> out.writeLong((Long) value);
            case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
            case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
            case MAP, FIXED, FLOAT, NULL -> byAvro(schema);
        };
    }

    /** {@code records} has those that are planned already, because a record may hold itself. */
    private ValueWriter planRecord(Schema schema, Map<Schema, ValueWriter> records) {
        ValueWriter known = records.get(schema);
        if (known != null) {
            return known;
        }
        ValueWriter[] fields = new ValueWriter[schema.getFields().size()];
        int[] absentIndexes = schema.getFields().stream()
                .mapToInt(field -> indexOfNull(field.schema()))
                .toArray();
        ValueWriter writer = (value, out) -> {
            // A call through a class is quicker than one through an interface.
            SpecificRecordBase record = (SpecificRecordBase) value;
            for (int i = 0; i < fields.length; i++) {
                Object field = record.get(i);
                if (field == null && absentIndexes[i] >= 0) {
                    out.writeIndex(absentIndexes[i]);
                } else {
                    fields[i].write(field, out);
                }
            }
        };
        records.put(schema, writer);
        schema.getFields().forEach(field -> fields[field.pos()] = plan(field.schema(), records));
        return writer;
    }

    private ValueWriter planUnion(Schema schema, Map<Schema, ValueWriter> records) {
        List<Schema> types = schema.getTypes();
        int absentIndex = indexOfNull(schema);
        if (types.size() != 2 || absentIndex < 0) {
            return byAvro(schema);
        }
        ValueWriter present = plan(types.get(1 - absentIndex), records);
        return (value, out) -> {
            if (value == null) {
                out.writeIndex(absentIndex);
            } else {
                out.writeIndex(1 - absentIndex);
                present.write(value, out);
            }
        };
    }

    /** -1 unless it is a union with null. */
    private static int indexOfNull(Schema schema) {
        return schema.isUnion() ? requireNonNullElse(schema.getIndexNamed(Schema.Type.NULL.getName()), -1) : -1;
    }

    private static ValueWriter planArray(ValueWriter item) {
        return (value, out) -> {
            Collection<?> items = (Collection<?>) value;
            out.setItemCount(items.size());
            if (!items.isEmpty()) {
                for (Object each : items) {
                    item.write(each, out);
                }
            }
            out.writeArrayEnd();
        };
    }

    private ValueWriter byAvro(Schema schema) {
        return new SpecificDatumWriter<Object>(schema, model)::write;
    }
}
