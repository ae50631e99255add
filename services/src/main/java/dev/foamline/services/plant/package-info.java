/** The plant file, and the events that record each change to it. */
@NullMarked
package dev.foamline.services.plant;

import org.jspecify.annotations.NullMarked;
