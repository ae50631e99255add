/** Turns verdicts into alerts. One cause on one panel is one alert, however often it is said. */
@NullMarked
package dev.foamline.services.alerting;

import org.jspecify.annotations.NullMarked;
