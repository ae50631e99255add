/** Fits the lines' process models from the index, and records them as events. */
@NullMarked
package dev.foamline.ops.server.models;

import org.jspecify.annotations.NullMarked;
