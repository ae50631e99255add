package dev.foamline.services.plantfile;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.services.plant.AlertSettings;
import dev.foamline.services.plant.PlantDefinition;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.plant.PlantRecorder;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the plant file, and the files that it names. A mistake in it changes nothing, and is shown until it is mended. */
public final class PlantFileWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(PlantFileWatcher.class);

    private final @Nullable Path path;
    private final PlantRecorder recorder;
    private volatile @Nullable PlantDefinition applied;
    private volatile @Nullable String problem;
    private @Nullable PlantDefinition seen;

    /** Records the file as it is now. With no path, the plant is what its events say. */
    public PlantFileWatcher(@Nullable Path path, PlantRecorder recorder) {
        this.path = path;
        this.recorder = recorder;
        if (path != null) {
            apply(PlantFileReader.read(path));
        }
    }

    public PlantHistory ledger() {
        return recorder.history();
    }

    public PlantRecorder recorder() {
        return recorder;
    }

    /** Empty if the server has no plant file. */
    public Optional<String> fileName() {
        return Optional.ofNullable(path).map(file -> String.valueOf(file.getFileName()));
    }

    public AlertSettings alerts() {
        return Optional.ofNullable(applied).map(PlantDefinition::alerts).orElse(AlertSettings.NONE);
    }

    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** A change counts once two looks in a row agree, so a file that is half saved makes no version. */
    public void check() {
        if (path == null) {
            return;
        }
        PlantDefinition before = seen;
        try {
            seen = PlantFileReader.read(path);
            problem = null;
        } catch (BadInputException | UncheckedIOException e) {
            seen = null;
            if (!Objects.equals(problem, e.getMessage())) {
                LOG.warn("the plant file is not applied: {}", e.getMessage());
            }
            problem = e.getMessage();
        }
        if (seen != null && seen.equals(before) && !seen.equals(applied)) {
            apply(seen);
        }
    }

    private void apply(PlantDefinition plant) {
        recorder.recordFile(
                plant, new PlantRecorder.Author("plant file " + fileName().orElseThrow(), "", Instant.now()));
        applied = plant;
    }
}
