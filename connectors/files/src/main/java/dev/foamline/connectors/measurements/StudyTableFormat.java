package dev.foamline.connectors.measurements;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.MeasurementFormat;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.specimen.FileHeader;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TableRow;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.TestDetails;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table whose rows join a study. Each kind gives only its own settings and a reader of one row.
 *
 * @param ownSettings besides those of every table, and those that {@code TestDetails} declares for this id
 */
public record StudyTableFormat(
        String id,
        String title,
        List<String> help,
        String exampleFlags,
        boolean judgesPanels,
        List<SettingSpec<?>> ownSettings,
        List<ColumnRole> columnRoles,
        RowReaderFactory readers)
        implements MeasurementFormat {
    /** More would not fit in one event. */
    public static final int MAX_ROWS = 2000;

    /** Reads one row's measurements. A blank one gives none. */
    interface RowReader {
        List<Measurement.Builder> read(TableRow row);
    }

    /** Makes the reader of one table, which may add to its {@code warnings}. */
    interface RowReaderFactory {
        RowReader open(TableReader table, TextFile file, TestDetails test, Setting settings, List<String> warnings);
    }

    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return SettingSpec.concat(TestSettings.usedBy(id), ownSettings, TableOptions.SETTINGS);
    }

    @Override
    public List<SettingSpec<?>> importSettings() {
        return SettingSpec.concat(TestSettings.usedBy("import"), analysisSettings());
    }

    /** A request may say anything of the test, also what this kind of table has no use for. */
    @Override
    public List<String> keys() {
        return Stream.of(TableOptions.KEYS, TestSettings.KEYS, SettingSpec.names(ownSettings))
                .flatMap(List::stream)
                .toList();
    }

    /** The settings as JSON that means the same anywhere. */
    public String toPortableJson(Setting settings) {
        return settings.withDefault("zone", TableOptions.zone(settings).getId())
                .toJson(keys())
                .toString();
    }

    /** The source is named after the file's content. */
    @Override
    public MeasurementEvent read(TextFile file, Setting settings, Instant now) {
        TableOptions options = TableOptions.from(settings);
        TableReader table = new TableReader(file, options);
        table.expectRoles(ColumnRole.ids(columnRoles));
        FileHeader header = new FileHeader(file, table.preamble());
        TestDetails test = header.complete(TestSettings.from(settings), options.zone());
        List<String> warnings = new ArrayList<>();
        RowReader reader = readers.open(table, file, test, settings, warnings);
        List<Measurement> rows = rows(table, reader, file, warnings);
        return MeasurementEvent.newBuilder()
                .setSource(id + "-" + file.hash().substring(0, 16))
                .setAt(now)
                .setSimulated(header.simulated())
                .setTest(test)
                .setRows(rows)
                .setWarnings(warnings.stream().distinct().toList())
                .build();
    }

    private static List<Measurement> rows(TableReader table, RowReader reader, TextFile file, List<String> warnings) {
        List<Measurement> rows = new ArrayList<>();
        long blank = 0;
        for (TableRow row; (row = table.next()) != null; ) {
            if (row.isSummary()) {
                warnings.add("a summary row, such as Total or Average, was passed over");
                continue;
            }
            List<Measurement.Builder> found = reader.read(row);
            blank += found.isEmpty() ? 1 : 0;
            for (Measurement.Builder measurement : found) {
                rows.add(measurement
                        .setRow(Math.toIntExact(measurement.hasRow() ? measurement.getRow() : row.line()))
                        .build());
            }
            if (rows.size() + blank > MAX_ROWS) {
                throw table.problem(row, "a table may have at most " + MAX_ROWS + " measurements; split it");
            }
        }
        if (rows.isEmpty()) {
            throw file.problem("no row has a measured value"
                    + table.warnings().stream()
                            .findFirst()
                            .map(first -> "; " + first)
                            .orElse(""));
        }
        warnings.addAll(table.warnings());
        if (blank > 0) {
            warnings.add("rows passed over because they have no measured value: " + blank);
        }
        return rows;
    }
}
