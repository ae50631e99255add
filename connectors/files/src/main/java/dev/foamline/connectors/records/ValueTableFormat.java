package dev.foamline.connectors.records;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Property;
import java.util.List;
import java.util.stream.Stream;

/** A table of plain measured values, which {@link ValueTable} reads. */
public final class ValueTableFormat implements FileFormat {
    @Override
    public String id() {
        return "measurements";
    }

    @Override
    public String title() {
        return "Measured values";
    }

    @Override
    public List<String> help() {
        return List.of(
                "Send plain measured values, such as density or compressive strength. Times with no offset are in the plant's zone, unless --zone is given.",
                "The same file twice counts once. Sent again with other flags, it corrects the first.",
                "Column roles: panel, and either a column for each property, as in \"density [kg/m3]\", or property, value and unit. Optional: uncertainty, temperature, time, instrument, line, product, lot.");
    }

    @Override
    public String itemName() {
        return "values";
    }

    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return ValueTable.SETTINGS;
    }

    @Override
    public List<ColumnRole> columnRoles() {
        return Stream.concat(
                        ValueTable.ROLES.stream()
                                .map(role ->
                                        ColumnRole.of(role, role.equals("temperature") ? Dimension.TEMPERATURE : null)),
                        Stream.concat(
                                Stream.of(ColumnRole.DATE),
                                Property.builtIn().stream()
                                        .filter(id -> !id.equals(Property.FORECAST_SHRINKAGE))
                                        .map(id -> ColumnRole.of(
                                                id, Property.of(id, null).dimension()))))
                .toList();
    }
}
