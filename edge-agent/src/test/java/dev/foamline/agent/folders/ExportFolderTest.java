package dev.foamline.agent.folders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.agent.AgentSettings;
import dev.foamline.schemas.ProcessEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFolderTest {
    @TempDir
    Path root;

    private final List<ProcessEvent> sent = new ArrayList<>();
    private final List<String> deadLetters = new ArrayList<>();
    private Instant now = Instant.now().plusSeconds(60);
    private Path export;
    private ExportFolder folder;

    @BeforeEach
    void start() throws IOException {
        export = Files.createDirectories(root.resolve("historian")).resolve("today.csv");
        AgentSettings settings = AgentSettings.read(Files.writeString(
                root.resolve("agent.yaml"), "lines: [{id: line-1, exports: {path: historian, zone: UTC}}]"));
        folder = new ExportFolder(settings.exports().get(0), settings.state(), sent::add, deadLetters::add);
    }

    @Test
    void ofAFileThatGrowsOnlyTheLastMinuteIsSentAgainAlsoAfterARestart() throws Exception {
        Files.writeString(export, "time,agent\n2026-03-01 06:00:30,1\n2026-03-01 06:01:10,2\n");
        assertThat(poll()).containsExactly(1f, 2f);

        start();
        assertThat(poll()).isEmpty();
        Files.writeString(export, "2026-03-01 06:01:40,3\n2026-03-01 06:02:10,4\n", StandardOpenOption.APPEND);
        assertThat(poll()).containsOnly(2f, 3f, 4f);
    }

    @Test
    void aFileThatIsSavedAgainWithOtherValuesIsSentWhole() throws Exception {
        Files.writeString(export, "time,agent\n2026-03-01 06:00,1\n2026-03-01 06:05,2\n");
        poll();
        Files.writeString(export, "time,agent\n2026-03-01 06:00,1.5\n2026-03-01 06:05,2\n");

        assertThat(poll()).containsOnly(1.5f, 2f);
    }

    @Test
    void aFileThatCannotBeReadIsOneDeadLetter() throws Exception {
        Files.writeString(export, "agent,belt\n1,2\n3,4\n");
        poll();
        poll();

        assertThat(deadLetters).singleElement().asString().contains("today.csv", "time");
    }

    /** Twice, so that the file has been quiet. */
    private List<Float> poll() throws Exception {
        sent.clear();
        for (int i = 0; i < 2; i++) {
            now = now.plusSeconds(600);
            folder.poll(now);
        }
        return sent.stream()
                .flatMap(batch -> batch.getSignals().stream())
                .flatMap(signal -> signal.getValues().stream())
                .toList();
    }
}
