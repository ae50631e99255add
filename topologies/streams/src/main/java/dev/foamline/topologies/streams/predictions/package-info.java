/** The stage that keeps the signals of each line, and predicts its panels. */
@NullMarked
package dev.foamline.topologies.streams.predictions;

import org.jspecify.annotations.NullMarked;
