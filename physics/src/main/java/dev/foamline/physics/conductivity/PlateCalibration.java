package dev.foamline.physics.conductivity;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One plate's factor S and contact resistance 2R, both against that plate's own temperature. */
public record PlateCalibration(TemperatureTable factor, TemperatureTable contactResistance) {
    public static PlateCalibration of(Map<Double, Transducer> points) {
        NavigableMap<Double, Double> factors = new TreeMap<>();
        NavigableMap<Double, Double> resistances = new TreeMap<>();
        points.forEach((temperature, transducer) -> {
            factors.put(temperature, transducer.factor());
            resistances.put(temperature, transducer.contactResistance());
        });
        return new PlateCalibration(new TemperatureTable(factors), new TemperatureTable(resistances));
    }

    public Transducer at(double temperature) {
        return new Transducer(factor.at(temperature), contactResistance.at(temperature));
    }

    /** For a flux that was logged in W/m² under {@code old}: it scales by the new factor over the old. */
    public Transducer replacing(PlateCalibration old, double temperature) {
        return new Transducer(factor.at(temperature) / old.factor.at(temperature), contactResistance.at(temperature));
    }

    public boolean covers(double temperature) {
        return factor.covers(temperature);
    }
}
