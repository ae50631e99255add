package dev.foamline.schemas.wire;

import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** Measures records without the serializer, and so without Kafka on the class path. */
public final class AvroSize {
    private static final byte[] NO_PREFIX = {};

    private static final ClassValue<RecordEncoder> ENCODERS = new ClassValue<>() {
        @Override
        protected RecordEncoder computeValue(Class<?> type) {
            SpecificData model = SpecificData.getForClass(type);
            return new RecordEncoder(model.getSchema(type), model);
        }
    };

    private AvroSize() {}

    /** Returns how many bytes the record takes in Avro's binary form, without the five bytes that name its schema. */
    public static int of(SpecificRecord record) {
        return ENCODERS.get(record.getClass()).encode(NO_PREFIX, record).length;
    }
}
