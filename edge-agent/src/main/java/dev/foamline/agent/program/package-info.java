/** What every Foamline command does alike: output, logging, exit status and stopping. */
@NullMarked
package dev.foamline.agent.program;

import org.jspecify.annotations.NullMarked;
