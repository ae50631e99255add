/** The packed form in which readings travel, read and written without boxing. */
@NullMarked
package dev.foamline.schemas.readings;

import org.jspecify.annotations.NullMarked;
