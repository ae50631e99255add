package dev.foamline.agent.stations;

import dev.foamline.connectors.drivers.Device;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.schemas.AgentPartKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads the stations of the agent's file. */
public final class Plans {
    private Plans() {}

    public static List<Station.Plan> from(Setting agent, List<Device> devices, Path base) {
        Map<String, Function<Setting, Station.Plan>> kinds = new TreeMap<>(Map.of(
                "rigs",
                rig -> RigPlan.from(rig, devices, base),
                "gauges",
                gauge -> Gauge.Settings.from(gauge, devices),
                "lines",
                line -> Announcer.Line.from(line, devices)));
        Set<String> ids = new HashSet<>();
        List<Station.Plan> plans = new ArrayList<>();
        kinds.forEach((key, reader) -> agent.list(key).forEach(station -> {
            Station.Plan plan = reader.apply(station);
            if (!ids.add((plan.kind() == AgentPartKind.LINE ? "line " : "instrument ") + plan.id())) {
                throw station.require("id").problem(BadInput.quote(plan.id()) + " is listed twice");
            }
            plans.add(plan);
        }));
        return plans;
    }
}
