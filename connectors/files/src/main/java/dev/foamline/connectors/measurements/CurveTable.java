package dev.foamline.connectors.measurements;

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
import dev.foamline.schemas.CurvePoint;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.TestDetails;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Steady states, each with its plate temperatures and a power or a conductivity. */
public final class CurveTable implements StudyTableFormat.RowReader {
    private static final SettingSpec<List<Setting>> BY = SettingSpec.of(
                    "by", "COLUMN", "Fits a curve for each value of these columns.", Setting::items)
            .withShape(SettingSpec.Shape.LIST);

    public static final StudyTableFormat FORMAT = new StudyTableFormat(
            "curve",
            "Conductivity against temperature",
            List.of("Add points to the curve of a product, or else of a panel."),
            "--product pir-50 --by formulation",
            false,
            List.of(BY),
            List.of(
                    new ColumnRole("t_hot", "Hot plate temperature", Dimension.TEMPERATURE),
                    new ColumnRole("t_cold", "Cold plate temperature", Dimension.TEMPERATURE),
                    new ColumnRole("t_mean", "Mean temperature", Dimension.TEMPERATURE),
                    new ColumnRole("t_guard", "Guard temperature", Dimension.TEMPERATURE),
                    new ColumnRole("power", "Heater power", Dimension.POWER),
                    ColumnRole.of("conductivity", Dimension.CONDUCTIVITY)),
            CurveTable::new);

    private static final List<String> USUAL_GROUPS = List.of("sample", "specimen", "gas", "product", "formulation");

    private final TableReader table;
    private final LabelNormalizer spellings;
    private final TableReader.Quantities hot;
    private final TableReader.Quantities cold;
    private final Optional<TableReader.Quantities> conductivity;
    private final Optional<TableReader.Quantities> power;
    private final Optional<TableReader.Quantities> guard;
    private final List<TableColumn> by;
    private final Map<TableColumn, String> lastTexts = new HashMap<>();
    private final List<String> warnings;

    CurveTable(TableReader table, TextFile file, TestDetails test, Setting settings, List<String> warnings) {
        this.table = table;
        this.spellings = new LabelNormalizer(table);
        this.warnings = warnings;

        Optional<TableReader.Quantities> mean = table.find("t_hot").isPresent()
                ? Optional.empty()
                : CellReader.find(table, Dimension.TEMPERATURE, "t_mean", "mean temperature", "temperature");
        hot = mean.orElseGet(() -> table.quantities(
                "t_hot", table.require("t_hot", "temp hot", "hot temperature"), Dimension.TEMPERATURE));
        cold = mean.orElseGet(() -> table.quantities(
                "t_cold", table.require("t_cold", "temp cold", "cold temperature"), Dimension.TEMPERATURE));
        // With both columns, giving the area shows that the power is meant.
        boolean byPower = table.find("power").isPresent() && test.getArea() != null;
        conductivity = byPower
                ? Optional.empty()
                : CellReader.find(
                        table,
                        Dimension.CONDUCTIVITY,
                        "conductivity",
                        "k",
                        "lambda",
                        "λ",
                        "keff",
                        "thermal conductivity");
        power = conductivity.isPresent() ? Optional.empty() : CellReader.find(table, Dimension.POWER, "power");
        guard = power.flatMap(present -> CellReader.find(table, Dimension.TEMPERATURE, "t_guard"));
        by = BY.read(settings).orElse(List.of()).stream().map(this::column).toList();
        by.forEach(column -> table.markUsed("group", column));
        if (conductivity.isPresent()) {
            table.find("power").ifPresent(table::markUnused);
        }
        if (conductivity.isEmpty() && power.isEmpty()) {
            throw table.missing("conductivity");
        }
        if (power.isPresent() && (test.getThickness() == null || test.getArea() == null)) {
            throw file.problem("a heater's power needs the specimen's "
                    + (test.getThickness() == null
                            ? "thickness; give --thickness"
                            : "area; give --diameter or --area"));
        }
        if (guard.isEmpty() && test.getGuardConductance() != null) {
            throw file.problem("--guard-conductance needs the columns power and t_guard");
        }
    }

    @Override
    public List<Measurement.Builder> read(TableRow row) {
        CellReader cells = new CellReader(table, row);
        String group = group(cells);
        Double k = cells.optional(conductivity).orElse(null);
        Double watts = cells.optional(power).orElse(null);
        if (k == null && watts == null) {
            return List.of();
        }
        if (!hot.equals(cold) && cells.required(hot) == cells.required(cold)) {
            throw table.problem(row, "the temperature difference ΔT between the plates is zero");
        }
        return List.of(Measurement.newBuilder()
                .setCurve(new CurvePoint(
                        cells.required(hot),
                        cells.required(cold),
                        k,
                        watts,
                        guard.map(cells::required).orElse(null),
                        group.isEmpty() ? null : group)));
    }

    /** A blank cell continues the group above, as a spreadsheet's merged cells do. */
    private String group(CellReader cells) {
        for (TableColumn column : table.columns()) {
            if (by.contains(column) || USUAL_GROUPS.contains(NameMatcher.normalize(column.name()))) {
                String before = cells.text(Optional.of(column))
                        .map(text -> lastTexts.put(column, spellings.of(column, text)))
                        .orElse(null);
                String warning = "column " + BadInputException.quote(column.name())
                        + " varies within a curve; to fit its values apart, name it with --by";
                if (by.isEmpty()
                        && before != null
                        && !before.equals(lastTexts.get(column))
                        && !warnings.contains(warning)) {
                    warnings.add(warning);
                }
            }
        }
        return by.stream().map(lastTexts::get).filter(Objects::nonNull).collect(Collectors.joining(", "));
    }

    private TableColumn column(Setting name) {
        return table.columns().stream()
                .filter(column -> Stream.of(column.name(), column.header())
                        .map(NameMatcher::normalize)
                        .anyMatch(NameMatcher.normalize(name.text())::equals))
                .findFirst()
                .orElseThrow(() -> table.headerProblem("there is no column " + BadInputException.quote(name.text())
                        + " to group by; "
                        + table.suggestHeader(name.text())));
    }
}
