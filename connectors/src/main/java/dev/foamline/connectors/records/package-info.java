/** Tables that a plant keeps by hand: panels made, and plain measured values. */
@NullMarked
package dev.foamline.connectors.records;

import org.jspecify.annotations.NullMarked;
