/** Avro values in Confluent's wire format: byte 0, a big-endian schema id, then Avro binary. */
@NullMarked
package dev.foamline.schemas.wire;

import org.jspecify.annotations.NullMarked;
