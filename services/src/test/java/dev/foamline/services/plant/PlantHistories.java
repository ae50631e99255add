package dev.foamline.services.plant;

import dev.foamline.services.plantfile.PlantFileWatcher;
import java.nio.file.Path;

public final class PlantHistories {
    private PlantHistories() {}

    public static PlantHistory of(Path file) {
        return new PlantFileWatcher(file, new PlantRecorder(new PlantHistory(), (key, event) -> {}, (key, note) -> {}))
                .ledger();
    }
}
