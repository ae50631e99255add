package dev.foamline.services.plant;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.conductivity.CalibrationFile;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.Limit;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a plant file says. */
public record Plant(Set<String> lines, List<Product> products, Map<String, List<Calibration>> calibrations) {
    public static final Plant EMPTY = new Plant(Set.of(), List.of(), Map.of());

    /** A product. Its limits hold for panels made at or after {@code from}, or else from when they are recorded. */
    public record Product(
            String id,
            @Nullable Double thickness,
            List<Limit> limits,
            @Nullable Instant from) {}

    /**
     * Reads a plant file.
     *
     * @throws BadInput with the line, for anything that is unknown or out of range
     */
    public static Plant read(Path file) {
        Setting plant = SettingsReader.read(file);
        plant.allowOnly("lines", "products", "instruments", "zone");
        ZoneId zone = TableOptions.zone(plant);
        UnaryOperator<Setting> files =
                CalibrationFile.filesIn(requireNonNull(file.toAbsolutePath().getParent()));
        Map<String, Setting> lines = byId(plant.list("lines"));
        lines.values().forEach(line -> line.allowOnly("id"));
        List<Product> products = byId(plant.list("products")).values().stream()
                .map(product -> product(product, zone, files))
                .toList();
        Map<String, List<Calibration>> calibrations = new LinkedHashMap<>();
        byId(plant.list("instruments")).forEach((id, instrument) -> {
            instrument.allowOnly("id", "calibrations");
            calibrations.put(
                    id,
                    byId(instrument.list("calibrations").stream().map(files).toList()).values().stream()
                            .map(calibration -> CalibrationFile.read(calibration, zone))
                            .toList());
        });
        return new Plant(lines.keySet(), products, calibrations);
    }

    private static Product product(Setting product, ZoneId zone, UnaryOperator<Setting> files) {
        product.allowOnly("id", "thickness", "limits", "from");

        return new Product(
                product.require("id").id(),
                product.get("thickness")
                        .map(s -> s.quantity(Dimension.LENGTH, 1e-4, 1))
                        .orElse(null),
                product.get("limits")
                        .map(limits -> LimitSettings.read(limits, files))
                        .orElse(List.of()),
                product.get("from").map(s -> s.instant(zone)).orElse(null));
    }

    private static Map<String, Setting> byId(List<Setting> items) {
        Map<String, Setting> byId = new LinkedHashMap<>();
        for (Setting item : items) {
            Setting id = item.require("id");
            if (byId.put(id.id(), item) != null) {
                throw id.problem(BadInput.quote(id.id()) + " is listed twice");
            }
        }
        return byId;
    }
}
