/**
 * The words that agents, topologies and services share for a measurement, an id or a time that is in doubt.
 *
 * <p>{@link Doubts} makes and classifies doubts. {@link PanelIds} finds ids that are alike or were misread, and
 * {@link PanelTimes} compares times. {@link RetestLimits} bounds a retest.
 */
@NullMarked
package dev.foamline.schemas.trust;

import org.jspecify.annotations.NullMarked;
