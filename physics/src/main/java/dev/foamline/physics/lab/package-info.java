/** The tests of a foam laboratory. Each is a {@link dev.foamline.physics.lab.LabTest}, listed in {@link dev.foamline.physics.lab.LabTests}. */
@NullMarked
package dev.foamline.physics.lab;

import org.jspecify.annotations.NullMarked;
