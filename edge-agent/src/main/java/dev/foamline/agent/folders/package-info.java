/** Follows the files in a folder as they appear, grow, move and go. The files are the spool: none is ever changed. */
@NullMarked
package dev.foamline.agent.folders;

import org.jspecify.annotations.NullMarked;
