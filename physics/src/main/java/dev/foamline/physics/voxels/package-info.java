/** A foam's structure as voxels of solid and gas: how it is found in slices, its bubbles, and how it conducts. */
@NullMarked
package dev.foamline.physics.voxels;

import org.jspecify.annotations.NullMarked;
