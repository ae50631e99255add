package dev.foamline.agent.stations;

import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.AgentPartKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the stations of the agent's file. */
public final class StationSettingsReader {
    private StationSettingsReader() {}

    public static List<Station.Settings> from(Setting agent, List<ConfiguredDevice> devices, Path base) {
        Map<String, Function<Setting, Station.Settings>> kinds = new TreeMap<>(Map.of(
                "rigs",
                rig -> RigSettings.from(rig, devices, base),
                "gauges",
                gauge -> GaugeStation.Settings.from(gauge, devices),
                "lines",
                line -> PanelAnnouncer.Line.from(line, devices)));
        Set<String> ids = new HashSet<>();
        List<Station.Settings> plans = new ArrayList<>();
        kinds.forEach((key, reader) -> agent.list(key).stream()
                .filter(station -> !key.equals("lines") || announcesPanels(station))
                .forEach(station -> {
                    Station.Settings plan = reader.apply(station);
                    if (!ids.add((plan.kind() == AgentPartKind.LINE ? "line " : "instrument ") + plan.id())) {
                        throw station.require("id").problem(BadInputException.quote(plan.id()) + " is listed twice");
                    }
                    plans.add(plan);
                }));
        return plans;
    }

    /** A line may also send only its signals. */
    private static boolean announcesPanels(Setting line) {
        List<String> ofPanels = List.of("product", "instrument", "tags", "panel-id", "zone", "stuck-after");
        List<String> ofSignals = List.of("signals", "materials", "exports");
        line.allowOnly(Stream.of(List.of("id", "simulated"), ofPanels, ofSignals)
                .flatMap(List::stream)
                .toList());
        return ofPanels.stream().anyMatch(key -> line.get(key).isPresent())
                || ofSignals.stream().noneMatch(key -> line.get(key).isPresent());
    }
}
