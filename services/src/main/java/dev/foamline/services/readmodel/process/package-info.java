/** What the lines' signals say: the conditions of a panel, predictions against samples, what changed, and which panels had a lot. */
@NullMarked
package dev.foamline.services.readmodel.process;

import org.jspecify.annotations.NullMarked;
