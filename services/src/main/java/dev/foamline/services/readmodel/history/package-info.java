/** Statistics over any range of the plant's history, read from the index without decoding its entries. */
@NullMarked
package dev.foamline.services.readmodel.history;

import org.jspecify.annotations.NullMarked;
