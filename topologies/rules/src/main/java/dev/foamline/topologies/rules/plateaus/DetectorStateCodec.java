package dev.foamline.topologies.rules.plateaus;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.foamline.physics.steady.SteadyStateDetector;
import dev.foamline.topologies.rules.store.StoredStateException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/**
 * A detector's state in the form of {@link FlatRecordCodec}. Version 0.1.0 wrote CBOR, which is still read. So both the order and
 * the names of its records' components are a stored format.
 */
final class DetectorStateCodec {
    /** The first byte. CBOR begins with that of a map, which is above 0x9F. */
    private static final byte FLAT = 1;

    private static final int USUAL_BYTES = 8 << 10;
    private static final FlatRecordCodec CODEC = FlatRecordCodec.of(SteadyStateDetector.State.class);

    /** Loaded only when an old state is met. */
    private static final class Cbor {
        static final ObjectMapper MAPPER = CBORMapper.builder()
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .build();
    }

    private DetectorStateCodec() {}

    static ByteBuffer encode(SteadyStateDetector.State state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(USUAL_BYTES);
        bytes.write(FLAT);
        try {
            Encoder out = EncoderFactory.get().binaryEncoder(bytes, null);
            CODEC.writer().write(state, out);
            out.flush();
            return ByteBuffer.wrap(bytes.toByteArray());
        } catch (IOException | ReflectiveOperationException e) {
            throw new StoredStateException("a detector's state cannot be stored", e);
        }
    }

    static SteadyStateDetector.State decode(ByteBuffer stored) {
        byte[] bytes = new byte[stored.remaining()];
        stored.duplicate().get(bytes);
        try {
            if (bytes.length == 0 || bytes[0] != FLAT) {
                return Cbor.MAPPER.readValue(bytes, SteadyStateDetector.State.class);
            }
            return (SteadyStateDetector.State) requireNonNull(
                    CODEC.reader().read(DecoderFactory.get().binaryDecoder(bytes, 1, bytes.length - 1, null)));
        } catch (IOException | ReflectiveOperationException | AvroRuntimeException e) {
            throw new StoredStateException("a detector's stored state cannot be read", e);
        }
    }
}
