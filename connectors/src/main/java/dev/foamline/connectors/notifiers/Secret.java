package dev.foamline.connectors.notifiers;

import dev.foamline.connectors.settings.Setting;
import java.nio.file.Path;
import java.util.Optional;

/** Text that no log shows. */
record Secret(String text) {
    static Optional<Secret> from(Setting settings, String key, Path folder) {
        return settings.get(key).map(setting -> new Secret(setting.secret(folder)));
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
