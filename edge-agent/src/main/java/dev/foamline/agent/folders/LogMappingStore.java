package dev.foamline.agent.folders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.schemas.LogMapping;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The mappings that the console has remembered for instruments, as small files, so that they hold while the server is away. */
public final class LogMappingStore {
    private final Path folder;

    public LogMappingStore(Path state) {
        this.folder = state.resolve("mappings");
    }

    public void save(String instrument, LogMapping mapping) {
        try {
            if (!find(instrument).equals(Optional.of(mapping))) {
                DurableFile.createDirectories(folder);
                DurableFile.write(
                        file(instrument), LogMappings.toJson(mapping).toString().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file that cannot be read counts as none, and the server sends it again. */
    Optional<LogMapping> find(String instrument) {
        try {
            return Optional.of(LogMappings.read(SettingsReader.json("mapping", Files.readString(file(instrument)))));
        } catch (IOException | BadInputException e) {
            return Optional.empty();
        }
    }

    private Path file(String instrument) {
        return folder.resolve(ContentHashes.of(instrument) + ".json");
    }
}
