/** The early estimate: what a meter will read at steady state, from the transient on the way there. */
@NullMarked
package dev.foamline.physics.early;

import org.jspecify.annotations.NullMarked;
