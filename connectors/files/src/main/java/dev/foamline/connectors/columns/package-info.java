/** Proposes what the columns of a file mean, for a person to check. Nothing here is used without that check. */
@NullMarked
package dev.foamline.connectors.columns;

import org.jspecify.annotations.NullMarked;
