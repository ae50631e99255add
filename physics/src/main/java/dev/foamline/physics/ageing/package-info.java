/** Ageing of closed-cell foam to ISO 11561. Ages are in days, and all else is SI. */
@NullMarked
package dev.foamline.physics.ageing;

import org.jspecify.annotations.NullMarked;
