/** Sizes walls, panels, bodies and pipes. All values are SI. */
@NullMarked
package dev.foamline.physics.design;

import org.jspecify.annotations.NullMarked;
