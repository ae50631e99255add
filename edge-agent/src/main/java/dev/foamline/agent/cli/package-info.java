/** The agent's commands, which are also a program of their own. */
@NullMarked
package dev.foamline.agent.cli;

import org.jspecify.annotations.NullMarked;
