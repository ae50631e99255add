/** What the agent makes of its devices: tests on rigs, values from gauges, and the panels of a line. */
@NullMarked
package dev.foamline.agent.stations;

import org.jspecify.annotations.NullMarked;
