package dev.foamline.connectors.process;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import java.util.List;

/** A historian's export of a line's signals, which {@link ProcessTable} reads. */
public final class ProcessFormat implements FileFormat {
    @Override
    public String id() {
        return "process";
    }

    @Override
    public String title() {
        return "A line's signals and material lots";
    }

    @Override
    public List<String> help() {
        return List.of(
                "Send a line's signals, as its historian exports them. Times with no offset are in the plant's zone, unless --zone is given.",
                "The table has a column of dates and times. Every other column is a signal: a number in its own unit, or text such as a lot. Leave out any column of laboratory results.",
                "Minutes that are sent again replace what was known of them.");
    }

    @Override
    public String exampleFlags() {
        return "--line line-1 --ignore conductivity";
    }

    @Override
    public String itemName() {
        return "rows";
    }

    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return ProcessTable.SETTINGS;
    }

    @Override
    public List<ColumnRole> columnRoles() {
        return ProcessTable.ROLES;
    }
}
