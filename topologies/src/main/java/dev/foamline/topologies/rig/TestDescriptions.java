package dev.foamline.topologies.rig;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.conductivity.Uncertainties;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.StandardUncertainties;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Ids;
import java.util.Optional;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Checks and combines what the source and people say of a test. */
public final class TestDescriptions {
    private TestDescriptions() {}

    /** Throws IllegalArgumentException with the reason if any field could not be used. */
    public static void check(TestDetails test) {
        Optional.ofNullable(test.getPanel()).ifPresent(id -> Ids.check("panel", id));
        Optional.ofNullable(test.getLine()).ifPresent(id -> Ids.check("line", id));
        Optional.ofNullable(test.getProduct()).ifPresent(id -> Ids.check("product", id));
        requireWithin("thickness", test.getThickness(), 1e-4, 1);
        requireWithin("area", test.getArea(), 1e-7, 10);
        requireWithin("specimens", test.getSpecimens(), 1, 2);
        requireWithin("guardConductance", test.getGuardConductance(), 0, 100);
        requireWithin("contactResistance", test.getContactResistance(), 0, 1);
        uncertainties(test, null);
    }

    /** Each field of {@code later} that is set, and otherwise that of {@code earlier}. */
    public static TestDetails overlay(TestDetails earlier, TestDetails later) {
        TestDetails merged = new TestDetails();
        for (Schema.Field field : merged.getSchema().getFields()) {
            Object value = later.get(field.pos());
            merged.put(field.pos(), value != null ? value : earlier.get(field.pos()));
        }
        return merged;
    }

    /** The test's own, then the calibration's, then the defaults. */
    public static Uncertainties uncertainties(TestDetails test, @Nullable Calibration calibration) {
        StandardUncertainties given = requireNonNullElse(test.getUncertainties(), new StandardUncertainties());
        Uncertainties usual = Uncertainties.DEFAULT;
        double ofCalibration = Optional.ofNullable(calibration)
                .map(Calibration::getUncertainty)
                .orElse(usual.calibration());
        return new Uncertainties(
                requireNonNullElse(given.getTemperature(), usual.temperature()),
                requireNonNullElse(given.getThickness(), usual.thickness()),
                requireNonNullElse(given.getArea(), usual.area()),
                requireNonNullElse(given.getPower(), usual.power()),
                requireNonNullElse(given.getCalibration(), ofCalibration));
    }

    private static void requireWithin(String name, @Nullable Number value, double least, double most) {
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new IllegalArgumentException(name + " is " + value + ", outside " + Display.number(least, 3) + " to "
                    + Display.number(most, 3) + " in SI units");
        }
    }
}
