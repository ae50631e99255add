package dev.foamline.connectors.records;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.specimen.FileHeader;
import dev.foamline.connectors.table.Column;
import dev.foamline.connectors.table.Row;
import dev.foamline.connectors.table.Table;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Field;
import dev.foamline.schemas.LabReadings;
import dev.foamline.schemas.LabSeries;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.TestDetails;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads any laboratory test by its fields. Each may be a flag, a column, or an entry above the table, in that order. */
public final class LabSheet {
    /** More would not fit in one event. */
    private static final int MOST_NUMBERS = 50_000;

    private final String test;
    private final TextFile file;
    private final Setting settings;
    private final Table table;
    private final FileHeader header;
    private final Labels panels;
    private final Map<Field, Table.Quantities> numberColumns = new LinkedHashMap<>();
    private final Map<String, Column> labelColumns = new LinkedHashMap<>();
    private final Map<String, List<Double>> constants = new TreeMap<>();
    private final Map<String, String> labels = new TreeMap<>();
    private final List<String> warnings = new ArrayList<>();

    public LabSheet(String test, List<Field> fields, TextFile file, Setting settings) {
        this.test = test;
        this.file = file;
        this.settings = settings;
        table = Table.ofRecords(
                file,
                TableOptions.from(settings),
                fields.stream().flatMap(field -> field.names().stream()).toList());
        table.expectRoles(Stream.concat(Stream.of("panel"), fields.stream().map(Field::role))
                .toList());
        header = new FileHeader(file, table.preamble());
        // A column that is only called id numbers the specimens here.
        panels = new Labels(table, "panel", settings.get("panel").map(Setting::id), table.find("panel", "panel id"));
        fields.forEach(this::locate);
        if (numberColumns.isEmpty()) {
            throw table.missing(fields.stream()
                    .filter(field -> field.dimension() != null)
                    .findFirst()
                    .orElseThrow()
                    .role());
        }
    }

    /** The settings that a test with these fields takes. */
    public static List<String> keys(List<Field> fields) {
        return Stream.of(
                        TableOptions.KEYS,
                        List.of("panel", "line", "product", "instrument"),
                        fields.stream().map(Field::role).toList())
                .flatMap(List::stream)
                .toList();
    }

    /**
     * One measurement for each panel, numbered by its first line.
     *
     * @throws BadInput for the first row that cannot be used
     */
    public MeasurementEvent read(Instant now) {
        TestDetails.Builder given = TestDetails.newBuilder()
                .setPanel(id("panel"))
                .setLine(id("line"))
                .setProduct(id("product"));
        TestDetails details = header.names(given.build());
        Map<String, Measurement> byPanel = new LinkedHashMap<>();
        Map<List<Object>, LabSeries> bySpecimen = new HashMap<>();
        String panel = requireNonNull(details.getPanel());
        int numbers = 0;
        for (Row row; (row = next()) != null; ) {
            // A blank label continues the one above within its panel, as a spreadsheet's merged cells do.
            String named = requireNonNullElse(panels.in(row), panel);
            if (!named.equals(panel)) {
                labels.keySet().removeAll(labelColumns.keySet());
            }
            panel = named;
            for (Map.Entry<String, Column> column : labelColumns.entrySet()) {
                table.id(row, Optional.of(column.getValue())).ifPresent(label -> labels.put(column.getKey(), label));
            }
            int line = Math.toIntExact(row.line());
            LabReadings readings = requireNonNull(byPanel.computeIfAbsent(panel, first -> newMeasurement(line, first))
                    .getLab());
            add(row, bySpecimen.computeIfAbsent(List.of(panel, Map.copyOf(labels)), first -> newSeries(readings)));
            numbers += numberColumns.size();
            if (numbers > MOST_NUMBERS) {
                throw table.problem(
                        row, "a table may have at most " + MOST_NUMBERS + " measured numbers; thin it, or split it");
            }
        }
        if (byPanel.isEmpty()) {
            throw file.problem("no row has a measured value");
        }
        // The file's own name must not stand for a panel that the table does not have.
        TestDetails filed = TestDetails.newBuilder(details)
                .setPanel(byPanel.keySet().iterator().next())
                .build();
        return new MeasurementEvent(
                test + "-" + file.hash().substring(0, 16),
                now,
                header.simulated(),
                filed,
                List.copyOf(byPanel.values()),
                warnings.stream().distinct().toList());
    }

    private Measurement newMeasurement(int line, String panel) {
        return Measurement.newBuilder()
                .setRow(line)
                .setLab(new LabReadings(test, panel, id("instrument"), new ArrayList<>()))
                .build();
    }

    private LabSeries newSeries(LabReadings readings) {
        LabSeries series = new LabSeries(new TreeMap<>(labels), new TreeMap<>(constants));
        readings.getSeries().add(series);
        return series;
    }

    private void add(Row row, LabSeries series) {
        numberColumns.forEach((field, column) -> series.getNumbers()
                .computeIfAbsent(field.role(), first -> new ArrayList<>())
                .add(table.checked(row, field, column)));
    }

    private @Nullable Row next() {
        for (Row row; (row = table.next()) != null; ) {
            Row read = row;
            if (row.isSummary()) {
                warnings.add("a summary row, such as Total or Average, was passed over");
            } else if (numberColumns.values().stream().allMatch(column -> Double.isNaN(table.si(read, column)))) {
                warnings.add("a row with no measured value was passed over");
            } else {
                return row;
            }
        }
        return null;
    }

    private void locate(Field field) {
        String role = field.role();
        Dimension dimension = field.dimension();
        Optional<Setting> flag = settings.get(role);
        Optional<Column> column = flag.isPresent() ? Optional.empty() : table.column(field);
        if (dimension == null) {
            column.ifPresent(found -> labelColumns.put(role, found));
            flag.map(Setting::id)
                    .or(() -> header.entry(role).filter(any -> column.isEmpty()))
                    .ifPresent(label -> labels.put(role, label));
        } else if (column.isPresent()) {
            numberColumns.put(field, table.find(field).orElseThrow());
        } else {
            flag.map(given -> given.quantity(dimension, field.least(), field.most()))
                    .or(() -> header.quantity(field))
                    .ifPresent(value -> constants.put(role, List.of(value)));
        }
    }

    private @Nullable String id(String key) {
        return settings.get(key).map(Setting::id).orElse(null);
    }
}
