package dev.foamline.topologies;

import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rig.Calibrations;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Checks a change to the plant before any stage relies on it. */
final class PlantEvents {
    private PlantEvents() {}

    static void accept(String key, PlantEvent event, BiConsumer<String, PlantEvent> out) {
        ProductVersion product = event.getProduct();
        InstrumentCalibration calibration = event.getCalibration();
        if (product != null && calibration == null) {
            Ids.check("product", product.getProduct());
            product.getLimits().forEach(PlantEvents::check);
            out.accept(product.getProduct(), event);
        } else if (calibration != null && product == null) {
            Calibrations.check(calibration.getCalibration());
            out.accept(Ids.check("instrument", calibration.getInstrument()), event);
        } else {
            throw new IllegalArgumentException("a plant event must hold exactly one of product and calibration");
        }
    }

    private static void check(Limit limit) {
        boolean bounded = limit.getMin() != null || limit.getMax() != null;
        if (!bounded
                || !Stream.of(limit.getMin(), limit.getMax(), limit.getAt())
                        .filter(Objects::nonNull)
                        .allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "the limit on " + limit.getProperty() + " needs a min or a max, and finite numbers");
        }
    }
}
