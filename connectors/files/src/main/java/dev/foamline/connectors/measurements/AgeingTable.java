package dev.foamline.connectors.measurements;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.table.LabelNormalizer;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingReading;
import dev.foamline.schemas.Layer;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.TestDetails;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ages with a conductivity or a resistance each. */
public final class AgeingTable implements StudyTableFormat.RowReader {
    private static final SettingSpec<Double> MEAN_TEMPERATURE = SettingSpec.quantity(
            "mean-temperature",
            Dimension.TEMPERATURE,
            50,
            500,
            "The mean temperature of the tests, if no column gives it.");
    private static final SettingSpec<Double> DELTA_T = SettingSpec.quantity(
            "delta-t",
            Dimension.TEMPERATURE_DIFFERENCE,
            0.1,
            500,
            "The difference between the plates in the tests, if no column gives it.");

    public static final StudyTableFormat FORMAT = new StudyTableFormat(
            "ageing",
            "An ageing study",
            List.of("Add a table of readings to an ageing study."),
            "--product pir-50 --slice 10mm --product-thickness 50mm",
            false,
            List.of(MEAN_TEMPERATURE, DELTA_T),
            List.of(
                    ColumnRole.text("age", "Age in days"),
                    ColumnRole.of("conductivity", Dimension.CONDUCTIVITY),
                    ColumnRole.of("resistance", Dimension.THERMAL_RESISTANCE),
                    ColumnRole.text("specimen", "Specimen"),
                    ColumnRole.text("layer", "Layer"),
                    new ColumnRole("slice", "Slice thickness", Dimension.LENGTH),
                    new ColumnRole("t_mean", "Mean temperature", Dimension.TEMPERATURE),
                    new ColumnRole("delta_t", "Temperature difference", Dimension.TEMPERATURE_DIFFERENCE)),
            (table, file, test, settings, warnings) -> new AgeingTable(table, file, test, settings));

    /** The usual cycling test lasts 48 hours. */
    private static final Map<String, Double> STATES = Map.of("fresh", 0.0, "aged", 2.0);

    private final TableReader table;
    private final LabelNormalizer spellings;
    private final TableColumn age;
    private final Optional<TableReader.Quantities> conductivity;
    private final Optional<TableReader.Quantities> resistance;
    private final Optional<TableReader.Quantities> slice;
    private final Optional<TableReader.Quantities> mean;
    private final Optional<TableReader.Quantities> difference;
    private final Optional<TableColumn> specimen;
    private final Optional<TableColumn> layer;
    private final @Nullable Double givenMean;
    private final @Nullable Double givenDifference;
    private String lastSpecimen;

    AgeingTable(TableReader table, TextFile file, TestDetails test, Setting settings) {
        this.table = table;
        this.spellings = new LabelNormalizer(table);

        age = table.require("age", "day", "days", "age days", "state");
        conductivity = CellReader.find(
                table, Dimension.CONDUCTIVITY, "conductivity", "k", "lambda", "λ", "keff", "thermal conductivity");
        resistance = conductivity.isPresent()
                ? Optional.empty()
                : CellReader.find(table, Dimension.THERMAL_RESISTANCE, "resistance", "r", "thermal resistance");
        slice = CellReader.find(table, Dimension.LENGTH, "slice", "slice thickness");
        mean = CellReader.find(table, Dimension.TEMPERATURE, "t_mean", "mean temperature", "temperature");
        difference = CellReader.find(table, Dimension.TEMPERATURE_DIFFERENCE, "delta_t", "ΔT");
        specimen = table.find("specimen");
        layer = table.find("layer");
        givenMean = MEAN_TEMPERATURE.read(settings).orElse(null);
        givenDifference = DELTA_T.read(settings).orElse(null);
        lastSpecimen = requireNonNullElse(test.getSpecimen(), file.stem().strip());
        if (conductivity.isEmpty() && resistance.isEmpty()) {
            throw table.missing("conductivity");
        }
        requireSettings(file, requireNonNullElse(test.getAgeing(), new AgeingDetails()));
    }

    @Override
    public List<Measurement.Builder> read(TableRow row) {
        CellReader cells = new CellReader(table, row);
        // A spreadsheet often names a specimen only in its first row.
        lastSpecimen = cells.text(specimen)
                .map(text -> spellings.of(specimen.orElseThrow(), text))
                .orElse(lastSpecimen);
        Double k = cells.optional(conductivity).orElse(null);
        Double r = cells.optional(resistance).orElse(null);
        if (k == null && r == null) {
            return List.of();
        }
        Double state = STATES.get(NameMatcher.normalize(row.text(age)));
        return List.of(Measurement.newBuilder()
                .setAgeing(AgeingReading.newBuilder()
                        .setDay(state != null ? state : cells.days(CellReader.age(table, "age", age)))
                        .setSpecimen(lastSpecimen)
                        .setLayer(
                                cells.text(layer).map(text -> layer(row, text)).orElse(null))
                        .setSlice(cells.optional(slice).orElse(null))
                        .setConductivity(k)
                        .setResistance(r)
                        .setMeanTemperature(cells.optional(mean).orElse(givenMean))
                        .setTemperatureDifference(cells.optional(difference).orElse(givenDifference))
                        .build()));
    }

    private Layer layer(TableRow row, String text) {
        return switch (NameMatcher.normalize(text)) {
            case "core" -> Layer.CORE;
            case "skin", "surface" -> Layer.SKIN;
            default -> throw table.problem(row, BadInputException.quote(text) + " is not a layer; write core or skin");
        };
    }

    private void requireSettings(TextFile file, AgeingDetails ageing) {
        AgeingMethod method = requireNonNullElse(ageing.getMethod(), AgeingMethod.A);
        boolean sliced = method == AgeingMethod.A || method == AgeingMethod.B;
        if (sliced && ageing.getSlice() == null && slice.isEmpty()) {
            throw file.problem("the slices' thickness is missing; give it with --slice, such as --slice 10mm");
        }
        if (method != AgeingMethod.CYCLING && ageing.getProductThickness() == null) {
            throw file.problem(
                    "the product's thickness is missing; give it with --product-thickness, such as --product-thickness 50mm");
        }
        if (method == AgeingMethod.FACED
                && (ageing.getIncrement() == null || ageing.getConditioningTemperature() == null)) {
            throw file.problem("a faced product needs --increment, and --conditioning-temperature 70C or 60C");
        }
    }
}
