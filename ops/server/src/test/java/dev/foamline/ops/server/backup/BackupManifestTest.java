package dev.foamline.ops.server.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foamline.connectors.text.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupManifestTest {
    /** The SHA-256 of "abc", from FIPS 180-2. */
    private static final String HASH = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @TempDir
    Path folder;

    private final Map<String, BackupManifest.Entry> files = new TreeMap<>();

    @BeforeEach
    void writeBackup() throws IOException {
        BackupManifest.TOPICS.forEach(
                topic -> files.put(BackupManifest.fileOf(topic), new BackupManifest.Entry(2, HASH)));
        files.put(BackupManifest.SCHEMAS, new BackupManifest.Entry(100, HASH));
        for (String name : files.keySet()) {
            Files.writeString(folder.resolve(name), "abc");
        }
        new BackupManifest(2, "2026-03-02T08:00:00Z", 4, files).write(folder);
    }

    @Test
    void aWholeBackupIsReadBackAndItsSchemasAreNoRecords() {
        BackupManifest read = BackupManifest.verified(folder);
        assertThat(read).isEqualTo(new BackupManifest(2, "2026-03-02T08:00:00Z", 4, files));
        assertThat(read.records()).isEqualTo(2L * BackupManifest.TOPICS.size());
    }

    @Test
    void onlyTheFirstFormatMayLackTheSignals() {
        files.keySet().removeIf(name -> name.startsWith("foamline.process-"));

        new BackupManifest(1, "2026-03-02T08:00:00Z", 4, files).write(folder);
        assertThat(BackupManifest.verified(folder).files()).isEqualTo(files);

        new BackupManifest(2, "2026-03-02T08:00:00Z", 4, files).write(folder);
        assertRefused("foamline.process-events.avro is missing");
    }

    @Test
    void aFileThatWasCutShortIsNamed() throws IOException {
        Files.writeString(folder.resolve("foamline.panel-events.avro"), "ab");
        assertRefused("foamline.panel-events.avro: this file has been damaged or cut short");
    }

    @Test
    void aFileThatIsMissingIsNamed() throws IOException {
        Files.delete(folder.resolve("foamline.history.avro"));
        assertRefused("foamline.history.avro: this file of the backup is missing");
    }

    @Test
    void aBackupThatDidNotFinishIsRefused() throws IOException {
        Files.delete(folder.resolve("manifest.json"));
        assertRefused("did not finish");
    }

    @Test
    void aBackupOfANewerVersionIsRefused() {
        new BackupManifest(3, "2026-03-02T08:00:00Z", 4, files).write(folder);
        assertRefused("newer version");
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> BackupManifest.verified(folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
