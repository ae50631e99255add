/** The topics: their names, their value types and how long they keep records. */
@NullMarked
package dev.foamline.schemas.topics;

import org.jspecify.annotations.NullMarked;
