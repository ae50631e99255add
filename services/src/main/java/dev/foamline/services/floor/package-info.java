/** What the index and the plant say together, for the API, the console and alerting. */
@NullMarked
package dev.foamline.services.floor;

import org.jspecify.annotations.NullMarked;
