/** The shape of a panel's cut face as it shrinks, and its final depth. Lengths are in metres, and shrinkage is positive inwards. */
@NullMarked
package dev.foamline.physics.shrinkage;

import org.jspecify.annotations.NullMarked;
