package dev.foamline.ops.systemtests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.connectors.lifecycle.Closer;
import dev.foamline.ops.cli.CommandRun;
import dev.foamline.ops.cluster.EmbeddedCluster;
import dev.foamline.ops.cluster.KafkaCluster;
import dev.foamline.ops.server.DataFolder;
import dev.foamline.ops.server.FoamlineServer;
import dev.foamline.ops.server.ServerRole;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.web.http.ListenAddress;
import dev.foamline.topologies.QualityTopology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
    @TempDir
    Path root;

    @AutoClose
    private final Closer parts = new Closer();

    @Test
    void aBackupGivesTheSameResultsAlertsAndHistoryOnAClusterOfOtherPartitionsAndBackInAnEmptyFolder()
            throws Exception {
        TestPlant plant = parts.add(new TestPlant(Files.createDirectory(root.resolve("first"))));
        for (int i = 0; i < 6; i++) {
            plant.importLog(TestPlant.log(root, "P" + i, 0.0208 + 0.0005 * i), "--line", "line-1")
                    .json();
        }
        plant.importExampleStudy();
        plant.post("/api/designs", "{\"name\": \"D\", \"kind\": \"layers\", \"by\": \"lab\"}");
        plant.await("/api/designs/D", design -> design.has("status"));
        plant.send(Topics.PANEL_EVENTS, "junk", new byte[] {0, 0, 0, 3, 0, 1});
        plant.await("/api/alerts", json -> json.required("alerts").size() == 2);
        plant.post(
                "/api/alerts/acknowledge",
                "{\"line\": \"line-1\", \"cause\": \"out-of-specification\", \"by\": \"shift\"}");
        plant.await(
                "/api/alerts?state=acknowledged",
                json -> json.required("alerts").size() == 1);
        List<Object> original = everything(plant.cluster);
        CommandRun.of(
                        "backup",
                        root.resolve("one"),
                        "--bootstrap",
                        plant.cluster.bootstrap(),
                        "--registry",
                        plant.cluster.registry(),
                        "--json")
                .json();
        CommandRun.of(
                        "restore",
                        root.resolve("one"),
                        "--bootstrap",
                        plant.cluster.bootstrap(),
                        "--registry",
                        plant.cluster.registry())
                .isRefused("already has records");
        plant.close();

        try (KafkaCluster theirs = new EmbeddedCluster(root.resolve("theirs"), 0, 0)) {
            // So that no schema gets the id that it had.
            theirs.registry(TestPlant.TIMEOUT).register("theirs", Schema.create(Schema.Type.LONG));
            Path file = Files.writeString(
                    root.resolve("cluster.yaml"),
                    "bootstrap: %s\nregistry: %s\npartitions: 3\n".formatted(theirs.bootstrap(), theirs.registry()));
            CommandRun.of("restore", root.resolve("one"), "--cluster", file, "--json")
                    .json();
            try (DataFolder data = new DataFolder(root.resolve("on-theirs"));
                    FoamlineServer unused = new FoamlineServer(data, theirs, null, ListenAddress.loopback(0))) {
                assertThat(everything(theirs)).isEqualTo(original);
                CommandRun.of("backup", root.resolve("two"), "--cluster", file, "--json")
                        .json();
            }
        }

        Path second = Files.createDirectory(root.resolve("second"));
        CommandRun.of("restore", root.resolve("two"), "--data", second.resolve("data"), "--json")
                .json();
        CommandRun.of("backup", root.resolve("three"), "--data", second.resolve("data"), "--json")
                .json();
        TestPlant restored = parts.add(TestPlant.withItsOwnBroker(second));
        assertThat(everything(restored.cluster)).isEqualTo(original);
        assertThat(restored.read(Topics.DEAD_LETTERS.name(), DeadLetter.class)).hasSize(1);
        restored.importLog(TestPlant.log(root, "next", 0.025)).json();
        restored.await("/api/alerts", json -> json.required("alerts").size() == 3);

        Path panels = root.resolve("three/foamline.instrument-events.avro");
        try (DataFileReader<GenericRecord> any = new DataFileReader<>(panels.toFile(), new GenericDatumReader<>())) {
            assertThat((Iterable<GenericRecord>) any)
                    .map(record -> record.get("key"))
                    .doesNotContainNull()
                    .size()
                    .isGreaterThanOrEqualTo(6);
        }
        CommandRun.of("restore", root.resolve("three"), "--data", second.resolve("data"))
                .isRefused("not an empty folder");
        Files.write(panels, Arrays.copyOf(Files.readAllBytes(panels), 5000));
        CommandRun.of("restore", root.resolve("three"), "--data", root.resolve("third"))
                .isRefused("instrument-events.avro: this file has been damaged or cut short");
        assertThat(root.resolve("third")).doesNotExist();
    }

    @Test
    void theHistoryGetsWhatHadNotBeenProcessedWhenTheBackupWasMade() throws Exception {
        PlantOnACluster plant = parts.add(new PlantOnACluster(root));
        plant.start(Set.of(ServerRole.API));
        plant.awaitJson("/api/panels", json -> json.has("panels"));
        plant.post(
                "/api/measurements",
                "{\"panel\": \"P1\", \"product\": \"board\", \"property\": \"density\", \"value\": \"35kg/m3\"}");
        CommandRun.of("import", "conductivity", TestPlant.log(root, "P2", 0.022), "--server", plant.url, "--json")
                .json();
        plant.run("backup", root.resolve("backup"), "--json").json();
        plant.close();

        CommandRun.of("restore", root.resolve("backup"), "--data", root.resolve("restored"), "--json")
                .json();
        CommandRun.of("rebuild", "--data", root.resolve("restored"), "--json").json();

        try (KafkaCluster cluster = new EmbeddedCluster(root.resolve("restored/broker"), 0, 0)) {
            List<HistoryEntry> history = TestPlant.read(cluster, Topics.HISTORY.name(), HistoryEntry.class);
            assertThat(history)
                    .filteredOn(entry -> entry.getSubject().equals("P1"))
                    .singleElement()
                    .satisfies(entry ->
                            assertThat(entry.getVerdict().getDisposition()).isEqualTo(Disposition.RELEASED));
            assertThat(history)
                    .filteredOn(entry -> entry.getConductivity() != null)
                    .map(HistoryEntry::getSubject)
                    .containsExactly("P2");
        }
    }

    @Test
    void aFolderOfANewerFormatAHalfRestoredOneAndAFullDiskAreRefused() throws IOException {
        Files.writeString(Files.createDirectory(root.resolve("newer")).resolve("foamline.yaml"), "format: 3\nid: x\n");
        Files.writeString(Files.createDirectory(root.resolve("half")).resolve("restoring"), "");

        CommandRun.of("serve", "--data", root.resolve("newer")).isRefused("newer version");
        CommandRun.of("serve", "--data", root.resolve("half")).isRefused("did not finish");
        CommandRun full = CommandRun.of("serve", "--data", root.resolve("new"), "--keep-free", Integer.MAX_VALUE);
        assertThat(full.status()).isEqualTo(1);
        assertThat(full.err()).contains("the disk is full");
    }

    /** Once the topologies and alerting have nothing left to do. */
    private static List<Object> everything(KafkaCluster cluster) {
        TestPlant.awaitPipeline(cluster);
        List<Object> all = new ArrayList<>();
        QualityTopology.RESULTS.forEach(topic -> all.add(TestPlant.finalValues(cluster, topic.name(), topic.type())));
        all.add(TestPlant.finalValues(cluster, Topics.ALERTS.name(), Alert.class));
        all.add(TestPlant.read(cluster, Topics.HISTORY.name(), HistoryEntry.class).stream()
                .map(String::valueOf)
                .sorted()
                .toList());
        return all;
    }
}
