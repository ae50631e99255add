package dev.foamline.schemas.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.schemas.Hold;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Avro's own writer is the reference. */
class RecordEncoderTest {
    static List<Topic<?>> topics() {
        return Topics.ALL;
    }

    @ParameterizedTest
    @MethodSource("topics")
    void randomRecordsGetTheSameBytesAsFromAvro(Topic<?> topic) throws IOException {
        Schema schema = topic.schema();
        SpecificData model = SpecificData.getForSchema(schema);
        RecordEncoder encoder = new RecordEncoder(schema, model);
        for (Object random : new RandomData(schema, 20, 1L)) {
            SpecificRecord record = new SpecificDatumReader<SpecificRecord>(schema, schema, model)
                    .read(
                            null,
                            DecoderFactory.get().binaryDecoder(bytes(new GenericDatumWriter<>(schema), random), null));

            assertThat(encoder.encode(new byte[0], record))
                    .isEqualTo(bytes(new SpecificDatumWriter<>(schema, model), record));
        }
    }

    @Test
    void aMissingValueIsNamedAndSpoilsNoLaterRecord() {
        RecordEncoder encoder = new RecordEncoder(Hold.getClassSchema(), SpecificData.getForClass(Hold.class));

        assertThatThrownBy(() -> encoder.encode(new byte[] {9}, new Hold("P", null, "")))
                .hasMessageContaining("property");
        assertThat(encoder.encode(new byte[] {9}, new Hold("P", "k", ""))).startsWith(9, 2, 'P', 2, 'k');
    }

    private static byte[] bytes(DatumWriter<Object> writer, Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        writer.write(value, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return bytes.toByteArray();
    }
}
