package dev.foamline.services.plantfile;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.conductivity.CalibrationFile;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.OwnMaterial;
import dev.foamline.schemas.Site;
import dev.foamline.services.design.calculators.DesignCalculators;
import dev.foamline.services.design.calculators.FoamRecipeReader;
import dev.foamline.services.design.catalogue.MaterialCatalogue;
import dev.foamline.services.design.catalogue.UserMaterialReader;
import dev.foamline.services.plant.AlertSettings;
import dev.foamline.services.plant.PlantDefinition;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.PlantIds;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads and checks a plant file. */
public final class PlantFileReader {
    public static final List<String> KEYS = Stream.concat(
                    SiteReader.KEYS.stream(), Stream.of("products", "instruments", "materials", "alerts"))
            .toList();

    private PlantFileReader() {}

    /**
     * Reads a plant file.
     *
     * @throws BadInputException with the line, for anything that is unknown or out of range
     */
    public static PlantDefinition read(Path file) {
        Setting plant = SettingsReader.read(file);
        plant.allowOnly(KEYS);
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        PlantDefinition read = withoutAlerts(plant, CalibrationFile.filesIn(folder));
        return plant.get("alerts")
                .map(alerts -> new PlantDefinition(
                        read.site(),
                        read.products(),
                        read.calibrations(),
                        AlertSettings.read(
                                alerts, new LinkedHashSet<>(read.site().getLines()), folder)))
                .orElse(read);
    }

    /** Opens no file and reads no secret itself: {@code files} gives what a setting names. */
    public static PlantDefinition withoutAlerts(Setting plant, UnaryOperator<Setting> files) {
        Site site = SiteReader.apply(plant, PlantHistory.emptySite());
        ZoneId zone = ZoneId.of(site.getZone());
        List<Instrument> instruments = new ArrayList<>();
        Map<String, List<Calibration>> calibrations = new LinkedHashMap<>();
        PlantIds.byId(plant.list("instruments")).forEach((id, instrument) -> {
            instruments.add(instrument(instrument, site.getLines()));
            calibrations.put(
                    id,
                    PlantIds.byId(instrument.list("calibrations").stream()
                                    .map(files)
                                    .toList())
                            .values()
                            .stream()
                            .map(calibration -> CalibrationFile.read(calibration, zone))
                            .toList());
        });
        return new PlantDefinition(
                Site.newBuilder(site)
                        .setInstruments(instruments)
                        .setMaterials(materials(plant))
                        .setRecipes(recipes(plant))
                        .build(),
                PlantIds.byId(plant.list("products")).values().stream()
                        .map(product -> product(product, zone, files))
                        .toList(),
                calibrations,
                AlertSettings.NONE);
    }

    private static List<OwnMaterial> materials(Setting plant) {
        for (Setting material : plant.list("materials")) {
            String name = material.require("name").id();
            boolean isProduct = PlantIds.byId(plant.list("products")).keySet().stream()
                    .anyMatch(id -> id.equals(name)
                            || (MaterialCatalogue.BUILT_IN.materials().stream()
                                            .noneMatch(usual -> usual.name().equals(name))
                                    && NameMatcher.normalize(id).equals(NameMatcher.normalize(name))));
            if (isProduct
                    ? material.get("conductivity").isPresent()
                    : material.get("conductivity").isEmpty()
                            && MaterialCatalogue.BUILT_IN.find(name).isEmpty()) {
                throw material.problem(
                        isProduct
                                ? "a product's conductivity comes from its results"
                                : "a new material needs its conductivity");
            }
        }
        return UserMaterialReader.read(plant.list("materials"));
    }

    private static Map<String, Map<String, String>> recipes(Setting plant) {
        Map<String, Map<String, String>> recipes = new TreeMap<>();
        PlantIds.byId(plant.list("products"))
                .forEach((id, product) -> product.get("recipe").ifPresent(recipe -> {
                    Map<String, String> settings = DesignCalculators.asFlagValues(recipe);
                    try {
                        FoamRecipeReader.of(settings);
                    } catch (BadInputException e) {
                        throw recipe.problem(String.valueOf(e.getMessage()).replace("--", ""));
                    }
                    recipes.put(id, settings);
                }));
        return recipes;
    }

    /** Without its calibrations. */
    public static Instrument instrument(Setting instrument, List<String> lines) {
        instrument.allowOnly("id", "line", "calibrations", "calibration-notice", "silent-after", "check-every", "log");
        Function<String, Optional<Double>> seconds =
                key -> instrument.get(key).map(s -> s.duration().toMillis() / 1000.0);
        Instrument.Builder read = Instrument.newBuilder()
                .setId(instrument.require("id").id())
                .setLine(instrument
                        .get("line")
                        .map(line -> PlantIds.line(line, new LinkedHashSet<>(lines)))
                        .orElse(null))
                .setSilentAfter(seconds.apply("silent-after").orElse(null))
                .setCheckEvery(seconds.apply("check-every").orElse(null))
                .setLog(instrument.get("log").map(LogMappings::read).orElse(null));
        seconds.apply("calibration-notice").ifPresent(read::setCalibrationNotice);
        return read.build();
    }

    public static PlantDefinition.Product product(Setting product, ZoneId zone, UnaryOperator<Setting> files) {
        product.allowOnly("id", "thickness", "limits", "sampling", "recipe", "from");
        Double thickness = product.get("thickness")
                .map(s -> s.quantity(Dimension.LENGTH, 1e-4, 1))
                .orElse(null);
        return new PlantDefinition.Product(
                product.require("id").id(),
                thickness,
                LimitReader.read(product, thickness, files),
                product.get("from").map(s -> s.instant(zone)).orElse(null));
    }
}
