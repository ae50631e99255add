/** Quantities as people write them, such as {@code 50mm} or {@code 22mW/mK}, and their conversion to SI. */
@NullMarked
package dev.foamline.physics.units;

import org.jspecify.annotations.NullMarked;
