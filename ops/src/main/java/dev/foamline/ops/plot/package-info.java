/** Plots as SVG files that need nothing else to be shown. */
@NullMarked
package dev.foamline.ops.plot;

import org.jspecify.annotations.NullMarked;
