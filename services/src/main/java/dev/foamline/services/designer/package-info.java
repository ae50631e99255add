/** Designs on the plant's live results, and keeps the saved ones current. */
@NullMarked
package dev.foamline.services.designer;

import org.jspecify.annotations.NullMarked;
