package dev.foamline.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.agent.folders.WatchedFolder;
import dev.foamline.agent.spool.SpoolReader;
import dev.foamline.agent.spool.SpoolWriter;
import dev.foamline.agent.stations.NamedTestStore;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.SpoolEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What the agent syncs, and in which order, as the JDK's flight recorder sees it. */
@DisabledOnOs(OS.WINDOWS)
class PowerCutTest {
    private static final SpoolEntry ENTRY =
            SpoolEntry.newBuilder().setPanel(new PanelEvent("P-1", null, false)).build();

    @TempDir
    Path root;

    @Test
    void everyFolderOnTheWayToTheStateIsSynced() throws Exception {
        Path state = root.resolve("new/state");

        assertThat(syncedBy(() -> new SpoolWriter(state.resolve("spool"), 1 << 20).close()))
                .contains(state, state.getParent(), root);
        assertThat(syncedBy(() -> new NamedTestStore(state).nameTest("meter", Map.of())))
                .contains(state);
        assertThat(syncedBy(() -> watch(state))).contains(state, state.resolve("folders"));
    }

    @Test
    void whatAKilledAgentWroteIsSyncedBeforeItIsSentAndTheCursorAfter() throws Exception {
        try (SpoolWriter spool = new SpoolWriter(root, 1 << 20)) {
            spool.append(ENTRY);
        }
        assertThat(syncedBy(() -> new SpoolWriter(root, 1 << 20).close())).contains(root.resolve("000000000001.spool"));

        try (SpoolWriter spool = new SpoolWriter(root, 1 << 20)) {
            SpoolReader outflow = new SpoolReader(spool);
            outflow.take(Duration.ZERO);
            assertThat(syncedBy(outflow::acknowledge)).contains(root);
        }
    }

    @Test
    void aWatchedFileIsSyncedBeforeItsBookmarkSaysThatItWasRead() throws Exception {
        WatchedFolder folder = watch(root.resolve("state"));
        Path log = Files.writeString(
                root.resolve("inbox/a.csv"), "time [s],t_hot [C],t_cold [C],q [W/m2]\n0,20,0,8.5\n1,20,0,8.5\n");

        List<Path> synced = syncedBy(() -> {
            folder.poll(Instant.now());
            folder.poll(Instant.now().plusSeconds(2));
        });

        assertThat(synced).startsWith(log, log.getParent());
        assertThat(synced.get(synced.size() - 1)).hasParentRaw(root.resolve("state/folders"));
    }

    private WatchedFolder watch(Path state) throws IOException {
        Files.createDirectories(root.resolve("inbox"));
        Path file = Files.writeString(root.resolve("agent.yaml"), "id: pc\nfolders: [{path: inbox}]");
        return new WatchedFolder(AgentSettings.read(file).folders().get(0), state, event -> {});
    }

    private interface Action {
        void run() throws Exception;
    }

    private List<Path> syncedBy(Action action) throws Exception {
        Path dump = root.resolve("syncs.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            action.run();
            recording.stop();
            recording.dump(dump);
        }
        return RecordingFile.readAllEvents(dump).stream()
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .map(event -> event.getString("path"))
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(path -> path.startsWith(root) && !path.equals(dump))
                .toList();
    }
}
