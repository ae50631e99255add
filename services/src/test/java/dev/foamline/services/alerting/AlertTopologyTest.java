package dev.foamline.services.alerting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertAction;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.AlertStep;
import dev.foamline.schemas.AlertVerb;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartStatus;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.registry.MemoryRegistry;
import dev.foamline.schemas.registry.SchemaRegistry;
import dev.foamline.schemas.stages.AlertMemory;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroDeserializer;
import dev.foamline.schemas.wire.AvroSerializer;
import dev.foamline.schemas.wire.AvroSize;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertTopologyTest {
    private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

    private final SchemaRegistry registry = new MemoryRegistry();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path state) {
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(
                AlertTopology.build(registry, () -> Duration.ofMinutes(30), Stores::persistentKeyValueStore),
                settings,
                START);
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
        assertThat(read(Topics.HISTORY))
                .flatMap(entry -> entry.getAlert().getTrail())
                .isEqualTo(alerts.get(3).getTrail());
    }

    /** Before it has searched its store, a task cannot know which panels have no alert. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void alertsFromBeforeAndAfterAStartAreWithdrawn(boolean searched) {
        Condition failure = ResultConditions.condition(AlertCause.OUT_OF_SPECIFICATION, "old")
                .setMessage("it failed")
                .build();
        AlertMemory stored = AlertLifecycle.next(null, failure, START);
        driver.getKeyValueStore(AlertTopology.STORE).put(stored.getAlert().getId(), stored);
        driver.advanceWallClockTime(Duration.ofSeconds(searched ? 2 : 0));

        judge("old", Outcome.UNTESTED);
        judge("new", Outcome.FAIL, Outcome.UNTESTED);

        assertThat(read(Topics.ALERTS))
                .extracting(Alert::getSubject, Alert::getState)
                .containsExactly(
                        tuple("old", AlertState.WITHDRAWN),
                        tuple("new", AlertState.OPEN),
                        tuple("new", AlertState.WITHDRAWN));
    }

    @Test
    void anOpenAlertCountsFurtherPanelsWithoutBeingRaisedAgain() {
        for (int panels = 1; panels <= 2; panels++) {
            publish(
                    Topics.CONDITIONS,
                    "no-limits",
                    ResultConditions.condition(AlertCause.CANNOT_JUDGE, "no-limits")
                            .setLast(panels)
                            .setMessage("panels with no verdict: " + panels)
                            .build());
        }
        assertThat(read(Topics.ALERTS))
                .extracting(Alert::getMessage, Alert::getOccurrence)
                .containsExactly(tuple("panels with no verdict: 1", 1), tuple("panels with no verdict: 2", 1));
        assertThat(read(Topics.HISTORY)).hasSize(1);
    }

    @Test
    void junkAmongTheVerdictsWithdrawsNothing() {
        judge("P", Outcome.FAIL);
        send("P", new byte[] {42});
        assertThat(read(Topics.ALERTS)).extracting(Alert::getState).containsExactly(AlertState.OPEN);
        assertThat(read(Topics.DEAD_LETTERS)).hasSize(1);
    }

    @Test
    void anIgnoredAlertEscalatesThreeTimesAndAnAcknowledgedOneNever() {
        judge("ignored", Outcome.FAIL);
        judge("answered", Outcome.FAIL);
        answer("answered", AlertCause.OUT_OF_SPECIFICATION, 1, AlertVerb.ACKNOWLEDGE, null);
        read(Topics.ALERTS);

        driver.advanceWallClockTime(Duration.ofMinutes(29));
        assertThat(read(Topics.ALERTS)).isEmpty();
        for (int i = 0; i < 5; i++) {
            driver.advanceWallClockTime(Duration.ofMinutes(30));
        }

        assertThat(read(Topics.ALERTS))
                .extracting(Alert::getPanel, Alert::getEscalation)
                .containsExactly(tuple("ignored", 1), tuple("ignored", 2), tuple("ignored", 3));
    }

    @Test
    void aShelfLastsThroughARelapseAndThenOpensTheAlert() {
        judge("P", Outcome.FAIL);
        answer("P", AlertCause.OUT_OF_SPECIFICATION, 1, AlertVerb.SHELVE, START.plus(Duration.ofHours(1)));
        judge("P", Outcome.PASS, Outcome.FAIL);
        driver.advanceWallClockTime(Duration.ofHours(1));

        List<Alert> alerts = read(Topics.ALERTS);
        assertThat(alerts)
                .map(Alert::getState)
                .containsExactly(
                        AlertState.OPEN, AlertState.SHELVED, AlertState.WITHDRAWN, AlertState.SHELVED, AlertState.OPEN);
        assertThat(alerts.get(4).getTrail()).map(AlertStep::getBy).containsExactly(null, "shift-a", null, null, null);
    }

    @Test
    void anAnswerToAnEarlierOccurrenceLeavesTheNewOneOpen() {
        judge("P", Outcome.FAIL, Outcome.PASS, Outcome.FAIL);
        read(Topics.ALERTS);

        answer("P", AlertCause.OUT_OF_SPECIFICATION, 1, AlertVerb.CLEAR, null);

        assertThat(read(Topics.ALERTS)).isEmpty();
    }

    @Test
    void aRunOfSignalsIsOneOccurrenceUntilItIsClearedAndGoesOn() {
        chart("..x");
        chart("..xx");
        answer("chart", AlertCause.OUT_OF_CONTROL, 1, AlertVerb.CLEAR, null);
        chart("..xx");
        assertThat(read(Topics.ALERTS)).map(Alert::getOccurrence).containsOnly(1);

        chart("..xxx");
        chart("..xxx.");
        chart("..xxx.x");

        assertThat(read(Topics.ALERTS))
                .extracting(Alert::getState, Alert::getOccurrence)
                .containsExactly(tuple(AlertState.OPEN, 2), tuple(AlertState.OPEN, 3));
    }

    /** An x is a point that signals. */
    private void chart(String points) {
        publish(
                Topics.CHARTS,
                "chart",
                ChartResult.newBuilder()
                        .setId("chart")
                        .setProperty("density")
                        .setType(ChartType.INDIVIDUALS)
                        .setSubgroup(1)
                        .setBaseline(2)
                        .setStatus(ChartStatus.IN_CONTROL)
                        .setReason("")
                        .setPoints(IntStream.range(0, points.length())
                                .mapToObj(i -> ChartPoint.newBuilder()
                                        .setIndex(i + 1)
                                        .setAt(START.plusSeconds(i))
                                        .setSubject("P" + i)
                                        .setValue(35)
                                        .setRules(points.charAt(i) == 'x' ? List.of(1) : List.of())
                                        .build())
                                .toList())
                        .build());
    }

    private void answer(String subject, AlertCause cause, int occurrence, AlertVerb verb, Instant until) {
        publish(
                Topics.OPERATOR_EVENTS,
                subject,
                OperatorEvent.newBuilder()
                        .setId(subject + verb)
                        .setAt(START)
                        .setBy("shift-a")
                        .setReason("seen")
                        .setAlertAction(new AlertAction(ResultConditions.id(cause, subject), occurrence, verb, until))
                        .build());
    }

    private <T extends SpecificRecord> void publish(Topic<T> topic, String key, T value) {
        driver.createInputTopic(topic.name(), new StringSerializer(), new AvroSerializer<T>(registry))
                .pipeInput(key, value);
    }

    @Test
    void noRunOfLongAnswersMakesAnAlertTooLargeForARecord() {
        judge("P", Outcome.FAIL);
        String id = read(Topics.ALERTS).get(0).getId();
        for (int i = 1; i <= 20; i++) {
            OperatorEvent answer = OperatorEvent.newBuilder()
                    .setId("answer-" + i)
                    .setAt(START)
                    .setBy("x".repeat(100_000))
                    .setReason("y".repeat(100_000))
                    .setAlertAction(new AlertAction(id, 1, AlertVerb.SHELVE, START.plusSeconds(60L * i)))
                    .build();
            driver.createInputTopic(
                            Topics.OPERATOR_EVENTS.name(),
                            new StringSerializer(),
                            new AvroSerializer<OperatorEvent>(registry))
                    .pipeInput("P", answer);
        }

        assertThat(read(Topics.ALERTS)).hasSize(20).allMatch(alert -> AvroSize.of(alert) < 1 << 20);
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
                                            .setChecks(List.of(Check.newBuilder()
                                                    .setLimit(Limit.newBuilder()
                                                            .setProperty("density")
                                                            .build())
                                                    .setOutcome(outcome)
                                                    .setReason("because")
                                                    .build()))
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
