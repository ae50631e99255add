/** Bending of a thin rectangular plate on line supports, by finite elements. */
@NullMarked
package dev.foamline.physics.plate;

import org.jspecify.annotations.NullMarked;
