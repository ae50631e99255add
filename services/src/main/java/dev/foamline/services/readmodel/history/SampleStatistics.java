package dev.foamline.services.readmodel.history;

import dev.foamline.schemas.CapabilityIndices;
import org.jspecify.annotations.Nullable;

/**
 * Some samples of one property, in SI units.
 *
 * @param name of the line, product, shift or instrument; empty for samples that have none, and for all together
 * @param deviation the standard deviation; null for one sample
 */
public record SampleStatistics(
        String name,
        long count,
        long failed,
        double mean,
        @Nullable Double deviation,
        double lowest,
        double highest,
        CapabilityIndices capability) {}
