/** A panel's gauge points to a fit for each day, and a forecast. */
@NullMarked
package dev.foamline.topologies.shrinkage;

import org.jspecify.annotations.NullMarked;
