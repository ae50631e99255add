package dev.foamline.topologies;

import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rig.Calibrations;
import dev.foamline.topologies.verdicts.Limits;
import java.util.function.BiConsumer;

/** Checks a change to the plant before any stage relies on it. */
final class PlantEvents {
    private PlantEvents() {}

    static void accept(String key, PlantEvent event, BiConsumer<String, PlantEvent> out) {
        ProductVersion product = event.getProduct();
        InstrumentCalibration calibration = event.getCalibration();
        if (product != null && calibration == null) {
            Ids.check("product", product.getProduct());
            product.getLimits().forEach(Limits::check);
            out.accept(product.getProduct(), event);
        } else if (calibration != null && product == null) {
            Calibrations.check(calibration.getCalibration());
            out.accept(Ids.check("instrument", calibration.getInstrument()), event);
        } else {
            throw new IllegalArgumentException("a plant event must hold exactly one of product and calibration");
        }
    }
}
