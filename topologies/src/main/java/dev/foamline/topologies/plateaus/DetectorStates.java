package dev.foamline.topologies.plateaus;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.foamline.physics.steady.SteadyStateDetector;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.kafka.common.KafkaException;

/** A detector's state as CBOR. The names of its records' components are therefore a stored format. */
final class DetectorStates {
    private static final ObjectMapper CBOR = CBORMapper.builder()
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private DetectorStates() {}

    static ByteBuffer encode(SteadyStateDetector.State state) {
        try {
            return ByteBuffer.wrap(CBOR.writeValueAsBytes(state));
        } catch (IOException e) {
            throw new KafkaException("a detector's state cannot be stored", e);
        }
    }

    /** A failure is our own and not an event's, so it stops the stream rather than making dead letters of good readings. */
    static SteadyStateDetector.State decode(ByteBuffer stored) {
        byte[] bytes = new byte[stored.remaining()];
        stored.duplicate().get(bytes);
        try {
            return CBOR.readValue(bytes, SteadyStateDetector.State.class);
        } catch (IOException e) {
            throw new KafkaException("a detector's stored state cannot be read", e);
        }
    }
}
