/** Keeps each line's signals by the minute, and predicts its panels from them with the models that were recorded. */
@NullMarked
package dev.foamline.topologies.rules.predictions;

import org.jspecify.annotations.NullMarked;
