/** Follows the files in a folder as they appear, grow, move and go. None is ever changed. */
@NullMarked
package dev.foamline.agent.folders;

import org.jspecify.annotations.NullMarked;
