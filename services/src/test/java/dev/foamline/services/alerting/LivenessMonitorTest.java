package dev.foamline.services.alerting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Provenance;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.AvroSize;
import dev.foamline.services.plant.PlantHistories;
import dev.foamline.services.readmodel.index.TestIndex;
import dev.foamline.services.web.api.AvroExamples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivenessMonitorTest {
    private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

    @TempDir
    Path folder;

    private final Map<AlertCause, String> holding = new EnumMap<>(AlertCause.class);
    private TestIndex topics;
    private LivenessMonitor watch;
    private int published;

    @AfterEach
    void close() {
        topics.close();
    }

    @Test
    void aHeartbeatOfAnySizeGivesSmallConditionsThatStayApart() throws IOException {
        watch("lines: [{id: a}]");
        List<Condition> conditions = new ArrayList<>();
        watch = new LivenessMonitor(
                topics.index, PlantHistories.of(folder.resolve("plant.yaml")), conditions::add, START);
        List<AgentPart> parts = Stream.of("a", "b")
                .map(end -> new AgentPart(AgentPartKind.RIG, "x".repeat(400_000) + end, "it is off", null, null, null))
                .toList();
        topics.put(
                Topics.HEARTBEATS,
                "pc",
                Heartbeat.newBuilder()
                        .setAgent("pc")
                        .setSentAt(START)
                        .setParts(parts)
                        .build(),
                START.plusSeconds(30));

        watch.check(START, Duration.ZERO);
        watch.check(START.plusSeconds(30), Duration.ZERO);

        assertThat(conditions).hasSize(2).allMatch(condition -> AvroSize.of(condition) < 50_000);
    }

    @Test
    void anInstrumentIsSilentUntilItIsHeardAgain() throws IOException {
        watch("instruments: [{id: scale, silent-after: 1h}]");
        assertThat(after(Duration.ofMinutes(59))).isEmpty();
        assertThat(after(Duration.ofMinutes(61))).containsOnlyKeys(AlertCause.SILENT_INSTRUMENT);
        after(Duration.ofMinutes(62));
        assertThat(published).isEqualTo(1);

        PropertyValue value = PropertyValue.newBuilder()
                .setProperty("density")
                .setValue(35)
                .setInstrument("scale")
                .build();
        topics.put(
                Topics.MEASUREMENT_EVENTS,
                "s",
                new MeasurementEvent(
                        "s",
                        START,
                        false,
                        new TestDetails(),
                        List.of(Measurement.newBuilder()
                                .setRow(1)
                                .setPlain(value)
                                .build()),
                        List.of()),
                START.plus(Duration.ofMinutes(63)));

        assertThat(after(Duration.ofMinutes(64))).isEmpty();
    }

    @Test
    void anAbandonedTestIsNoticedBehindAThousandNewerOnes() throws IOException {
        watch("lines: []");
        runTest("abandoned", START);
        for (int i = 0; i < 1000; i++) {
            runTest("meter-" + i, START.plus(Duration.ofMinutes(10)));
        }

        assertThat(after(Duration.ofMinutes(21)))
                .containsExactly(Map.entry(
                        AlertCause.SILENT_INSTRUMENT,
                        "abandoned has been silent since 2026-03-02 08:00, in the middle of a test"));
    }

    @Test
    void aCalibrationIsDueTwoWeeksBeforeTheLastOfAnUnbrokenSeriesEnds() throws IOException {
        watch(
                "instruments: [{id: meter, calibrations: [{id: a, valid-until: 2026-03-05T08:00Z}, {id: b, valid-from: 2026-03-04, valid-until: 2026-04-01T08:00Z}]}]");

        assertThat(after(Duration.ofDays(15))).isEmpty();
        assertThat(after(Duration.ofDays(17)).get(AlertCause.CALIBRATION_DUE)).endsWith("ends on 2026-04-01 08:00");
        assertThat(after(Duration.ofDays(31)).get(AlertCause.CALIBRATION_DUE)).contains("no valid calibration");
    }

    @Test
    void aSampleIsOverdueOnlyIfTheLineHasMadePanelsSinceTheLast() throws IOException {
        watch("products: [{id: pir, sampling: {every: 2h}, limits: {density: {min: 30kg/m3}}}]");
        make("P1", START);
        topics.put(
                Topics.SAMPLES,
                "P1/density",
                Sample.newBuilder()
                        .setId("P1/density")
                        .setPanel("P1")
                        .setProperty("density")
                        .setLine("a")
                        .setProduct("pir")
                        .setMadeAt(START)
                        .build(),
                START);
        after(Duration.ofHours(3));
        assertThat(after(Duration.ofHours(4))).isEmpty();

        make("P2", START.plus(Duration.ofHours(4)));

        assertThat(after(Duration.ofHours(4)))
                .as("its sample may be on its way")
                .isEmpty();
        assertThat(after(Duration.ofHours(5)).get(AlertCause.OVERDUE_SAMPLE)).contains("the last was P1");
    }

    @Test
    void aSampleIsNotOverdueWhileItMayBeInABacklog() throws IOException {
        watch("products: [{id: pir, sampling: {panels: 1}, limits: {density: {min: 30kg/m3}}}]");
        make("P1", START);
        make("P2", START.plusSeconds(1));

        watch.check(START, Duration.ZERO);
        watch.check(START.plusSeconds(60), Duration.ofSeconds(45));
        assertThat(holding).isEmpty();

        watch.check(START.plusSeconds(70), Duration.ofSeconds(45));
        assertThat(holding).containsOnlyKeys(AlertCause.OVERDUE_SAMPLE);
    }

    @Test
    void aDeadLetterRaisesAnAlertWithItsReason() throws IOException {
        watch("lines: []");
        topics.put(Topics.DEAD_LETTERS, "k", new DeadLetter("not Avro", "topic", 0, 7L, null), START);

        assertThat(after(Duration.ZERO))
                .containsExactly(Map.entry(AlertCause.DEAD_LETTERS, "a record could not be used: not Avro"));
    }

    @Test
    void aFullSpoolRaisesAnAlertAndSoDoesItsAgentsSilence() throws IOException {
        watch("lines: []");
        topics.put(
                Topics.HEARTBEATS,
                "pc",
                Heartbeat.newBuilder()
                        .setAgent("pc")
                        .setSentAt(START)
                        .setSpoolAlarm("the spool is full")
                        .build(),
                START);

        assertThat(after(Duration.ofSeconds(59)))
                .containsExactly(Map.entry(AlertCause.AGENT_TROUBLE, "agent pc: the spool is full"));
        assertThat(after(Duration.ofSeconds(61))).containsOnlyKeys(AlertCause.SILENT_INSTRUMENT);
    }

    private void watch(String plant) throws IOException {
        topics = new TestIndex(folder);
        watch = new LivenessMonitor(
                topics.index,
                PlantHistories.of(Files.writeString(folder.resolve("plant.yaml"), "zone: UTC\n" + plant)),
                condition -> {
                    published++;
                    holding.compute(condition.getCause(), (cause, before) -> condition.getMessage());
                },
                START);
    }

    private void runTest(String instrument, Instant at) {
        ConductivityResult sparse = AvroExamples.sparse(ConductivityResult.class);
        ConductivityResult result = ConductivityResult.newBuilder(sparse)
                .setRunning(true)
                .setStartedAt(at)
                .setProvenance(Provenance.newBuilder(sparse.getProvenance())
                        .setInstrument(instrument)
                        .build())
                .build();
        topics.put(Topics.CONDUCTIVITY, instrument + "/1", result, at);
    }

    private void make(String panel, Instant at) {
        topics.put(
                Topics.VERDICTS,
                panel,
                Verdict.newBuilder()
                        .setPanel(panel)
                        .setLine("a")
                        .setProduct("pir")
                        .setMadeAt(at)
                        .setVerdict(Outcome.UNTESTED)
                        .setReason("")
                        .build(),
                at);
    }

    private Map<AlertCause, String> after(Duration time) {
        watch.check(START.plus(time), Duration.ZERO);
        return holding;
    }
}
