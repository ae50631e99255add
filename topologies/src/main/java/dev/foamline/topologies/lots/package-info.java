/** Verdicts of panels, summed up by lot. */
@NullMarked
package dev.foamline.topologies.lots;

import org.jspecify.annotations.NullMarked;
