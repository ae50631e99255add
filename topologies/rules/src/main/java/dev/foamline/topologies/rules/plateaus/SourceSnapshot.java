package dev.foamline.topologies.rules.plateaus;

import dev.foamline.physics.steady.SteadyStateDetector;
import dev.foamline.schemas.stages.SourceState;
import java.nio.ByteBuffer;

/**
 * A source's state with its detector not yet encoded. Taking one costs a few readings' time, and encoding it costs hundreds.
 *
 * @param state all but the detector, whose bytes are empty
 */
public record SourceSnapshot(SourceState state, SteadyStateDetector.State detector) {
    static final ByteBuffer NO_DETECTOR = ByteBuffer.allocate(0);

    public static SourceSnapshot of(SourceState stored) {
        return new SourceSnapshot(withDetector(stored, NO_DETECTOR), DetectorStateCodec.decode(stored.getDetector()));
    }

    public SourceState toStored() {
        return withDetector(state, DetectorStateCodec.encode(detector));
    }

    /** A builder would copy every part. */
    private static SourceState withDetector(SourceState state, ByteBuffer detector) {
        return new SourceState(
                state.getEdition(),
                state.getStart(),
                state.getSetPoint(),
                state.getNext(),
                state.getEnded(),
                state.getSkipped(),
                state.getPublished(),
                detector,
                state.getSettling(),
                state.getReanalysed());
    }
}
