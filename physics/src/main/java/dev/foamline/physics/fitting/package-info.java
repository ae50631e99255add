/** Least squares, linear and not, and the small pieces of statistics that the fits share. */
@NullMarked
package dev.foamline.physics.fitting;

import org.jspecify.annotations.NullMarked;
