/** Test reports as PDF. */
@NullMarked
package dev.foamline.services.report;

import org.jspecify.annotations.NullMarked;
