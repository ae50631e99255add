package dev.foamline.agent.stations;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.drivers.Device;
import dev.foamline.connectors.drivers.Point;
import dev.foamline.connectors.drivers.Value;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Unit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One point of one device, written DEVICE.POINT. */
public record Tag(Device device, Point point) {
    public static Tag from(Setting name, List<Device> devices) {
        Map<String, Tag> known = new LinkedHashMap<>();
        devices.forEach(device -> device.points().values().stream()
                .map(point -> new Tag(device, point))
                .forEach(tag -> known.put(tag.toString(), tag)));
        return Optional.ofNullable(known.get(name.text()))
                .orElseThrow(() -> name.problem("there is no point " + BadInput.quote(name.text()) + "; "
                        + (known.isEmpty()
                                ? "list its device under devices"
                                : Names.suggest(name.text(), known.keySet()))));
    }

    /** Its unit, which must be one of the dimension's. {@code where} names it. */
    Unit unit(Dimension dimension, Setting where) {
        if (point.unit() == null || point.text()) {
            throw where.problem(
                    this + " needs to be a number with a unit; give the point one of " + dimension.symbols());
        }
        return where.as(ignored -> dimension.unit(requireNonNull(point.unit())));
    }

    /** As a person would type it for a flag. Empty if it is missing or blank. */
    Optional<String> text(Value value) {
        if (value instanceof Value.Numeric numeric) {
            return Optional.of(Display.number(numeric.number(), 15) + (point.unit() == null ? "" : " " + point.unit()));
        }
        return value instanceof Value.Text given
                ? Optional.of(given.text()).filter(text -> !text.isEmpty())
                : Optional.empty();
    }

    @Override
    public String toString() {
        return device.id() + "." + point.name();
    }
}
