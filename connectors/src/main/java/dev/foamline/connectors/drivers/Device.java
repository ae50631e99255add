package dev.foamline.connectors.drivers;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** A device as the agent's file gives it. */
public record Device(
        String id, Duration interval, Driver.Manner manner, Map<String, Point> points, Driver.Dialer dialer) {
    private static final Map<String, Function<DeviceSettings, Device>> DRIVERS = new TreeMap<>(Map.of(
            "scpi",
            Scpi::generic,
            "lakeshore-336",
            LakeShore::from,
            "keithley-2000",
            Keithley::from,
            "keithley-2700",
            Keithley::from,
            "mt-sics",
            Balance::from,
            "gauge",
            LineGauge::from,
            "modbus",
            Modbus::from,
            "opc-ua",
            OpcUa::from,
            "mqtt",
            MqttFeed::from));

    /** Paths in the settings are relative to {@code base}. A driver may keep files under {@code state}. */
    public static Device from(Setting device, Path base, Path state) {
        Setting driver = device.require("driver");
        return Optional.ofNullable(DRIVERS.get(driver.text()))
                .orElseThrow(() -> driver.problem("there is no driver " + BadInput.quote(driver.text()) + "; "
                        + Names.suggest(driver.text(), DRIVERS.keySet())))
                .apply(new DeviceSettings(device, base, state));
    }

    /** The driver's next values, scaled and checked. */
    public Driver.Scan read(Driver driver) throws IOException, InterruptedException {
        Driver.Scan raw = driver.next();
        Map<String, Value> values = new LinkedHashMap<>();
        raw.values()
                .forEach((name, value) ->
                        values.put(name, requireNonNull(points.get(name)).refine(value)));
        return new Driver.Scan(values, raw.fresh());
    }
}
