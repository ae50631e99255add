/** The process beside the line: its settings, and the loop that reads instruments and publishes their events. */
@NullMarked
package dev.foamline.agent;

import org.jspecify.annotations.NullMarked;
