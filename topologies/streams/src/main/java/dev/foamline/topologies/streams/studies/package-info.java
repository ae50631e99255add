/** The stage that continues the forecast of an ageing study with finished studies of its product. */
@NullMarked
package dev.foamline.topologies.streams.studies;

import org.jspecify.annotations.NullMarked;
