/** Conductivity against temperature, from measurements that each span a range of it. */
@NullMarked
package dev.foamline.physics.curves;

import org.jspecify.annotations.NullMarked;
