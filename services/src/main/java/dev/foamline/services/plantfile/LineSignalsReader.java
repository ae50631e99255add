package dev.foamline.services.plantfile;

import dev.foamline.connectors.process.ProcessTable;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.SignalSettings;
import dev.foamline.services.plant.PlantIds;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what the plant file says of a line's signals. */
public final class LineSignalsReader {
    /** The keys of a line that it reads. */
    public static final List<String> KEYS = List.of("speed", "max-lag", "signals");

    private static final double SECONDS_PER_MINUTE = 60;

    private LineSignalsReader() {}

    /** Empty if it says nothing. */
    public static Optional<LineSignals> read(String id, Setting line) {
        Map<String, Setting> signals = PlantIds.byId(line.list("signals"));
        String speed = line.get("speed").map(Setting::id).orElse(null);
        Double maxLag = line.get("max-lag").map(LineSignalsReader::seconds).orElse(null);
        if (signals.size() > ProcessTable.MAX_COLUMNS) {
            throw line.require("signals").problem("list at most " + ProcessTable.MAX_COLUMNS);
        }
        return Optional.of(new LineSignals(
                        id,
                        speed,
                        maxLag,
                        signals.values().stream()
                                .map(signal -> signal(signal, speed != null))
                                .toList()))
                .filter(any -> speed != null || maxLag != null || !signals.isEmpty());
    }

    private static SignalSettings signal(Setting signal, boolean hasSpeed) {
        signal.allowOnly("id", "lag", "distance", "min", "max");
        SignalSettings read = new SignalSettings(
                signal.require("id").id(),
                signal.get("lag").map(LineSignalsReader::seconds).orElse(null),
                signal.get("distance").map(SignalLags::metres).orElse(null),
                bound(signal, "min"),
                bound(signal, "max"));
        if (read.getDistance() != null && read.getLag() != null) {
            throw signal.problem("a signal has a lag or a distance, and not both");
        } else if (read.getDistance() != null && !hasSpeed) {
            throw signal.require("distance").problem("a distance needs the line's speed; name the signal that has it");
        } else if (read.getMin() != null && read.getMax() != null && read.getMin() >= read.getMax()) {
            throw signal.problem("min must be below max");
        }
        return read;
    }

    private static @Nullable Double bound(Setting signal, String key) {
        return signal.get(key)
                .map(bound -> {
                    if (!Dimension.unitOf(bound.text()).isEmpty()) {
                        throw bound.problem("give a bare number, in the unit in which the signal is sent");
                    }
                    return bound.quantity(Dimension.COUNT);
                })
                .orElse(null);
    }

    private static double seconds(Setting lag) {
        return SECONDS_PER_MINUTE * SignalLags.minutes(lag);
    }
}
