/** Turns results and conditions into alerts. One cause on one subject is one alert, however often it is said. */
@NullMarked
package dev.foamline.services.alerting;

import org.jspecify.annotations.NullMarked;
