package dev.foamline.services.alerting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.MemoryRegistry;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertTopologyTest {
    private final SchemaRegistry registry = new MemoryRegistry();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(AlertTopology.build(registry), settings);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aFailedPanelHasOneAlertHoweverOftenItFails() {
        judge("good", Outcome.PENDING, Outcome.PASS);
        judge("bad", Outcome.PENDING, Outcome.FAIL, Outcome.FAIL);
        assertThat(read(Topics.ALERTS))
                .extracting(Alert::getPanel, Alert::getState)
                .containsExactly(tuple("bad", AlertState.OPEN));
    }

    @Test
    void aCorrectionWithdrawsTheAlertAndARelapseOpensItUnderTheSameId() {
        judge("P", Outcome.FAIL, Outcome.PASS, Outcome.FAIL);
        send("P", null);
        List<Alert> alerts = read(Topics.ALERTS);
        assertThat(alerts)
                .extracting(Alert::getState, Alert::getOccurrence)
                .containsExactly(
                        tuple(AlertState.OPEN, 1),
                        tuple(AlertState.WITHDRAWN, 1),
                        tuple(AlertState.OPEN, 2),
                        tuple(AlertState.WITHDRAWN, 2));
        assertThat(alerts).extracting(Alert::getId).containsOnly(alerts.get(0).getId());
        assertThat(read(Topics.HISTORY)).extracting(HistoryEntry::getAlert).isEqualTo(alerts);
    }

    @Test
    void junkAmongTheVerdictsWithdrawsNothing() {
        judge("P", Outcome.FAIL);
        send("P", new byte[] {42});
        assertThat(read(Topics.ALERTS)).extracting(Alert::getState).containsExactly(AlertState.OPEN);
        assertThat(read(Topics.DEAD_LETTERS)).hasSize(1);
    }

    private void judge(String panel, Outcome... outcomes) {
        for (Outcome outcome : outcomes) {
            send(
                    panel,
                    new AvroSerializer<>(registry)
                            .serialize(
                                    Topics.VERDICTS.name(),
                                    Verdict.newBuilder()
                                            .setPanel(panel)
                                            .setMadeAt(Instant.EPOCH)
                                            .setVerdict(outcome)
                                            .setDisposition(Disposition.WAITING)
                                            .setReason("because")
                                            .build()));
        }
    }

    private void send(String panel, byte[] verdict) {
        driver.createInputTopic(Topics.VERDICTS.name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(panel, verdict);
    }

    private <T extends SpecificRecord> List<T> read(Topic<T> topic) {
        return driver.createOutputTopic(
                        topic.name(), new StringDeserializer(), new AvroDeserializer<>(topic.type(), registry))
                .readValuesToList();
    }
}
