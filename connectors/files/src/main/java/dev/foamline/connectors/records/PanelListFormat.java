package dev.foamline.connectors.records;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import java.util.List;

/** A list of the panels that were made, which {@link PanelTable} reads. */
public final class PanelListFormat implements FileFormat {
    @Override
    public String id() {
        return "panels";
    }

    @Override
    public String title() {
        return "Panels made";
    }

    @Override
    public List<String> help() {
        return List.of(
                "Say which panels were made, for a line that does not announce them. Times with no offset are in the plant's zone, unless --zone is given.",
                "A panel that is listed again with the same line and time is corrected. Otherwise it counts as a second panel of that id.",
                "Column roles: panel, line, product, time; optional lot.");
    }

    @Override
    public String itemName() {
        return "panels";
    }

    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return PanelTable.SETTINGS;
    }

    @Override
    public List<ColumnRole> columnRoles() {
        return PanelTable.ROLES;
    }
}
