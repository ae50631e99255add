/** Predicts a closed-cell foam's conductivity from its density, its cells and the gas in them. */
@NullMarked
package dev.foamline.physics.foam;

import org.jspecify.annotations.NullMarked;
