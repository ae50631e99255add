/** Statistical process control, and declared values. Charts work in whatever unit their values have. */
@NullMarked
package dev.foamline.physics.spc;

import org.jspecify.annotations.NullMarked;
