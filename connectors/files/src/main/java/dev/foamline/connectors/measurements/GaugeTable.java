package dev.foamline.connectors.measurements;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.GaugePoint;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.TestDetails;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gauge readings: one a row, by coordinates or by name, or a row of the named grid with its points as columns. */
public final class GaugeTable implements StudyTableFormat.RowReader {
    private static final SettingSpec<Double> DAY = SettingSpec.quantity(
            "day", Dimension.COUNT, 0, 36_500, "The day on which the face was gauged, for a table with no day column.");

    public static final StudyTableFormat FORMAT = new StudyTableFormat(
            "shrinkage",
            "Shrinkage gauge points",
            List.of("Add gauge points to a panel. A later point on the same day and place corrects an earlier one."),
            "--panel P-2001 --product pur-200 --width 1100mm --thickness 200mm",
            true,
            List.of(DAY),
            List.of(
                    ColumnRole.text("day", "Day"),
                    new ColumnRole("y", "Position across", Dimension.LENGTH),
                    new ColumnRole("z", "Position down", Dimension.LENGTH),
                    ColumnRole.text("point", "Grid point"),
                    ColumnRole.of("shrinkage", Dimension.LENGTH)),
            (table, file, test, settings, warnings) -> new GaugeTable(table, file, test, settings));

    /** A row of the grid has many measurements, so theirs are numbered line × 100 + column. */
    private static final int ROW_NUMBERS_PER_LINE = 100;

    private final TableReader table;
    private final GaugeGrid grid;
    private final Optional<TableReader.Quantities> days;
    private final Optional<TableColumn> single;
    private final List<TableColumn> gridColumns;
    private final List<TableColumn> places;
    private @Nullable Double day;

    GaugeTable(TableReader table, TextFile file, TestDetails test, Setting settings) {
        this.table = table;
        this.grid = GaugeGrid.of(test, file::problem);

        days = table.find("day", "days", "age").map(column -> CellReader.age(table, "day", column));
        day = DAY.read(settings).orElse(null);
        single = table.find("shrinkage", "x", "depth");
        gridColumns = table.columns().stream()
                .limit(ROW_NUMBERS_PER_LINE - 1)
                .filter(column -> single.isEmpty() && isGridName(label(column)))
                .toList();
        places = single.isEmpty()
                ? table.columns().stream()
                        .filter(column -> !gridColumns.contains(column)
                                && days.filter(d -> d.column().equals(column)).isEmpty())
                        .toList()
                : table.find("point", "position")
                        .map(List::of)
                        .orElseGet(() -> List.of(table.require("y", "across"), table.require("z", "down")));
        gridColumns.forEach(column -> table.markUsed("shrinkage", column));
        if (single.isEmpty() && gridColumns.isEmpty()) {
            throw table.missing("shrinkage");
        }
        if (days.isPresent() == (day != null)) {
            throw table.headerProblem(
                    day == null
                            ? "no column is day; name it with --column day=HEADER, or give --day"
                            : "--day is for a table with no day column");
        }
    }

    @Override
    public List<Measurement.Builder> read(TableRow row) {
        CellReader cells = new CellReader(table, row);
        // A spreadsheet often gives the day only in the first row of its grid.
        if (days.isPresent() && (day == null || !row.text(days.get().column()).isEmpty())) {
            day = cells.days(days.get());
        }
        List<Measurement.Builder> found = new ArrayList<>();
        for (TableColumn column : single.map(List::of).orElse(gridColumns)) {
            // A gauge is over its range at the deepest point, which decides the verdict.
            table.requireReadable(row, column);
            cells.optional(Optional.of(readings(column))).ifPresent(shrinkage -> {
                GaugePoint point = (single.isPresent() ? place(cells) : placeInGrid(row, column))
                        .setDay(requireNonNull(day))
                        .setShrinkage(shrinkage)
                        .build();
                Measurement.Builder measurement = Measurement.newBuilder().setGauge(point);
                found.add(
                        single.isPresent()
                                ? measurement
                                : measurement.setRow(
                                        Math.toIntExact(row.line() * ROW_NUMBERS_PER_LINE + column.index() + 1)));
            });
        }
        return found;
    }

    private TableReader.Quantities readings(TableColumn column) {
        boolean unitIsName = single.isEmpty() && !label(column).equals(column.name());
        return table.quantities(
                "shrinkage",
                unitIsName ? new TableColumn(column.index(), column.header(), column.header(), null) : column,
                Dimension.LENGTH);
    }

    private GaugePoint.Builder place(CellReader cells) {
        TableRow row = cells.row();
        if (places.size() == 2
                && places.stream()
                        .anyMatch(column -> table.tryNumber(row.text(column)).isPresent())) {
            return GaugePoint.newBuilder()
                    .setY(cells.required(table.quantities("y", places.get(0), Dimension.LENGTH)))
                    .setZ(cells.required(table.quantities("z", places.get(1), Dimension.LENGTH)));
        }
        String name = places.stream().map(row::text).collect(Collectors.joining(" "));
        return grid.named(name).orElseThrow(() -> table.problem(row, GaugeGrid.unknown(name)));
    }

    private GaugePoint.Builder placeInGrid(TableRow row, TableColumn column) {
        places.stream()
                .filter(place -> grid.named(label(column) + row.text(place)).isPresent()
                        && !row.text(place).isEmpty())
                .forEach(place -> table.markUsed("point", place));
        return Stream.concat(Stream.of(""), places.stream().map(row::text))
                .flatMap(other -> grid.named(label(column) + other).stream())
                .findFirst()
                .orElseThrow(() -> table.problem(
                        row,
                        GaugeGrid.unknown(Stream.concat(
                                        Stream.of(label(column)),
                                        places.stream().map(row::text))
                                .collect(Collectors.joining(" ")))));
    }

    /** In a header such as {@code L1 C}, the C is a row of the grid and no unit. */
    private static String label(TableColumn column) {
        return "C".equalsIgnoreCase(column.unit()) ? column.header() : column.name();
    }

    private boolean isGridName(String name) {
        return grid.named(name).isPresent() || grid.named(name + "C").isPresent();
    }
}
