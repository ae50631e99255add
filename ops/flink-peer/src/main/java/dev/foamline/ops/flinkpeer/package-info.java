/** The Flink job of {@code foamline bench --flink}. */
@NullMarked
package dev.foamline.ops.flinkpeer;

import org.jspecify.annotations.NullMarked;
