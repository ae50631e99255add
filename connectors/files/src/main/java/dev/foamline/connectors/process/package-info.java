/** Reads tables of a line's signals and material lots against time. */
@NullMarked
package dev.foamline.connectors.process;

import org.jspecify.annotations.NullMarked;
