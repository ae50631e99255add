/** The reports on a shift and on a month. */
@NullMarked
package dev.foamline.services.reports.periods;

import org.jspecify.annotations.NullMarked;
