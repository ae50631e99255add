package dev.foamline.schemas.wire;

import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** A record's value is at fault, and no retry will help. */
public final class UnreadableValue extends SerializationException {
    private static final long serialVersionUID = 1;

    UnreadableValue(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
