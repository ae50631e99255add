/** Predicts a property of each panel from its line's signals and material lots, and from the samples that were known when it was made.
 *
 * <p>{@link ProcessLearner} fits a {@link ProcessModel} whenever enough new samples are known, and {@link ProcessPredictor} applies
 * one to a panel. Both read a {@link SignalHistory}. Values may be in any unit. */
@NullMarked
package dev.foamline.physics.process;

import org.jspecify.annotations.NullMarked;
