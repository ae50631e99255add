/** Sockets and serial ports that carry lines of text. */
@NullMarked
package dev.foamline.connectors.links;

import org.jspecify.annotations.NullMarked;
