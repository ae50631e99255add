/**
 * Effective conductivity from a plateau, for a heat flow meter and a guarded hot plate, with calibration and
 * uncertainty. Everything is SI.
 */
@NullMarked
package dev.foamline.physics.conductivity;

import org.jspecify.annotations.NullMarked;
