/** What people may ask of a replay, and what it reports. Running one is left to an implementation. */
@NullMarked
package dev.foamline.services.replay;

import org.jspecify.annotations.NullMarked;
