/** Benchmarks. They report what they measure, and no test depends on their speed. */
@NullMarked
package dev.foamline.ops.bench;

import org.jspecify.annotations.NullMarked;
