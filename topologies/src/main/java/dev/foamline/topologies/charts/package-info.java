/** Control charts, capability and declared values. */
@NullMarked
package dev.foamline.topologies.charts;

import org.jspecify.annotations.NullMarked;
