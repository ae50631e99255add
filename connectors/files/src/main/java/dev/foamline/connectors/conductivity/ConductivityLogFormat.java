package dev.foamline.connectors.conductivity;

import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.connectors.specimen.TestSettings;
import java.util.List;

/** The log of a conductivity test, which {@link ConductivityLog} reads. */
public final class ConductivityLogFormat implements FileFormat {
    @Override
    public String id() {
        return "conductivity";
    }

    @Override
    public String title() {
        return "A conductivity log";
    }

    @Override
    public List<String> help() {
        return List.of("Send a log of a conductivity test.");
    }

    @Override
    public List<SettingSpec<?>> analysisSettings() {
        return LogSettings.SETTINGS;
    }

    @Override
    public List<SettingSpec<?>> importSettings() {
        return SettingSpec.concat(
                TestSettings.usedBy("import"),
                List.of(LogSettings.INSTRUMENT),
                TestSettings.usedBy("import " + id()),
                analysisSettings());
    }

    @Override
    public List<String> keys() {
        return LogSettings.KEYS;
    }

    @Override
    public List<ColumnRole> columnRoles() {
        return ChannelRoles.OF_COLUMNS;
    }
}
