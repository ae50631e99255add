/** Shows values in the units that a person has chosen. Stored values and the API are always SI. */
@NullMarked
package dev.foamline.services.units;

import org.jspecify.annotations.NullMarked;
