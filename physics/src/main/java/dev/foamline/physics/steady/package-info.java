/**
 * Steady-state detection on signals as measured. Readings become blocks, blocks are sorted into set points, and a
 * rule says when a set point has a plateau. Times are seconds on the source's own clock.
 */
@NullMarked
package dev.foamline.physics.steady;

import org.jspecify.annotations.NullMarked;
