/** Steady states at several temperatures to a curve of conductivity against temperature. */
@NullMarked
package dev.foamline.topologies.curves;

import org.jspecify.annotations.NullMarked;
