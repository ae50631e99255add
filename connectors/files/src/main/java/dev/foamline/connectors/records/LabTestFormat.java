package dev.foamline.connectors.records;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.MeasurementFormat;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.specimen.TestSettings;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.units.Field;
import dev.foamline.schemas.MeasurementEvent;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The table of one kind of laboratory test, which {@link LabTestTable} reads by the test's fields. */
public record LabTestFormat(String id, List<Field> fields, String exampleFlags) implements MeasurementFormat {
    @Override
    public String title() {
        return "Laboratory: " + id;
    }

    @Override
    public List<String> help() {
        return List.of("Add a " + id + " test to a panel.");
    }

    /** The reader checks each against its field, because the same value may come from a column. */
    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return SettingSpec.concat(
                fields.stream()
                        .map(field -> SettingSpec.text(
                                field.role(),
                                field.dimension() == null
                                        ? "TEXT"
                                        : field.dimension().name(),
                                field.description()))
                        .toList(),
                TableOptions.SETTINGS);
    }

    @Override
    public List<SettingSpec<?>> importSettings() {
        return SettingSpec.concat(
                TestSettings.usedBy("import"), List.of(IdColumn.INSTRUMENT_SETTING), analysisSettings());
    }

    @Override
    public MeasurementEvent read(TextFile file, Setting settings, Instant now) {
        return new LabTestTable(id, fields, file, settings).read(now);
    }

    @Override
    public List<ColumnRole> columnRoles() {
        return Stream.concat(
                        Stream.of(ColumnRole.text("panel", "Panel")),
                        fields.stream().map(field -> ColumnRole.of(field.role(), field.dimension())))
                .toList();
    }
}
