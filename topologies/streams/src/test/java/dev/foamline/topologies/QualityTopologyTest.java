package dev.foamline.topologies;

import static dev.foamline.topologies.rules.RigTestEvents.MORNING;
import static dev.foamline.topologies.rules.RigTestEvents.calibration;
import static dev.foamline.topologies.rules.RigTestEvents.channels;
import static dev.foamline.topologies.rules.RigTestEvents.limit;
import static dev.foamline.topologies.rules.RigTestEvents.made;
import static dev.foamline.topologies.rules.RigTestEvents.meter;
import static dev.foamline.topologies.rules.RigTestEvents.naming;
import static dev.foamline.topologies.rules.RigTestEvents.run;
import static dev.foamline.topologies.rules.RigTestEvents.specimen;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.NamingCancelled;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.flow.Wiring;
import dev.foamline.topologies.rules.PanelTestEvents;
import dev.foamline.topologies.rules.TestEvent;
import dev.foamline.topologies.rules.conductivity.ConductivityAnalysis;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QualityTopologyTest {
    @TempDir
    Path state;

    private TestPipeline pipeline;

    @BeforeEach
    void start() {
        pipeline = new TestPipeline(state.resolve("main")).send(limit(1, MORNING, 0.023, null));
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @Test
    void theWorstQcResultDecidesAndOtherPurposesJudgeNothing() {
        pipeline.send(run("a", meter(specimen("good")), 0.022, 100))
                .send(run("b", meter(specimen("good").setPurpose(Purpose.RESEARCH)), 0.030, 100))
                .send(run("c", meter(specimen("bad")), 0.024, 100))
                .send(run("d", meter(specimen("bad")), 0.022, 100))
                .send(made("unsampled", MORNING));
        assertThat(pipeline.verdicts().values())
                .extracting(Verdict::getPanel, Verdict::getVerdict, Verdict::getDisposition)
                .containsExactlyInAnyOrder(
                        tuple("good", Outcome.PASS, Disposition.RELEASED),
                        tuple("bad", Outcome.FAIL, Disposition.HELD),
                        tuple("unsampled", Outcome.UNTESTED, Disposition.WAITING));
        assertThat(pipeline.verdicts().get("bad").getChecks().get(0).getValue())
                .isCloseTo(0.024, withinPercentage(0.3));
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 0"})
    void aSourceThatCatchesUpIsShownAfterSomeSecondsUnlessTheTopologyIsBehind(boolean behind, int shown) {
        List<TestEvent> events = run("a", meter(specimen("P")), 0.022, 100);
        List<TestEvent> unfinished = events.subList(0, events.size() - 1);
        pipeline.sendWithoutDeferredWork(unfinished);

        // Repeats keep the task from being idle.
        for (int step = 0; step < 100; step++) {
            pipeline.sendWithoutDeferredWork(unfinished.subList(1, 2));
            pipeline.pass(Duration.ofMillis(200), behind);
        }
        assertThat(pipeline.drain(Topics.CONDUCTIVITY)).hasSize(shown);

        pipeline.settle();
        assertThat(pipeline.drain(Topics.CONDUCTIVITY)).hasSize(1 - shown);
    }

    @Test
    void aMissingNumberGivesNoVerdict() {
        pipeline.send(run("a", meter(specimen("short")), 0.030, 100).subList(0, 3))
                .send(run("b", meter(specimen("unmeasured").setThickness(null)), 0.030, 100))
                .send(run("c", meter(specimen("uncalibrated")).setChannels(channels("u", "uV")), 0.030, 100))
                .send(run("d", meter(specimen("stranger").setProduct("other")), 0.030, 100));
        assertThat(pipeline.verdicts().values())
                .hasSize(4)
                .extracting(Verdict::getVerdict)
                .containsOnly(Outcome.PENDING);
        assertThat(pipeline.verdicts().get("unmeasured").getReason()).contains("thickness is not known");
    }

    @Test
    void aLimitAtAnotherTemperatureLeavesTheVerdictPending() {
        pipeline.send(limit(2, MORNING, 0.023, 297.15)).send(run("a", meter(specimen("P")), 0.022, 100));
        assertThat(pipeline.verdicts().get("P").getReason())
                .isEqualTo("the limit holds at 24.0 °C, but the test was at 10.0 °C");
    }

    @Test
    void aPanelIsJudgedByTheLimitsInForceWhenItWasMade() {
        pipeline.send(run("a", meter(specimen("old")), 0.022, 100))
                .send(run("b", meter(specimen("new")), 0.022, 100))
                .send(made("old", MORNING.minusSeconds(7200)))
                .send(made("new", MORNING.minusSeconds(3600)))
                .send(limit(2, MORNING.minusSeconds(3600), 0.021, null));
        assertThat(pipeline.verdicts().values())
                .extracting(Verdict::getPanel, Verdict::getVerdict, Verdict::getLimitsVersion)
                .containsExactlyInAnyOrder(tuple("old", Outcome.PASS, 1), tuple("new", Outcome.FAIL, 2));
    }

    @Test
    void aLogSentAgainWritesNothing() {
        pipeline.send(run("a", meter(specimen("P")), 0.024, 100));
        assertThat(pipeline.results()).hasSize(1);
        assertThat(pipeline.verdicts()).hasSize(1);
        pipeline.send(run("a", meter(specimen("P")), 0.024, 37));
        assertThat(pipeline.drain(Topics.CONDUCTIVITY)).isEmpty();
        assertThat(pipeline.drain(Topics.VERDICTS)).isEmpty();
        assertThat(pipeline.drain(Topics.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void aCorrectedImportReplacesTheFirstWithoutAVerdictInBetween() {
        pipeline.send(run("a", meter(specimen("P")).setWhole(true), 0.024, 100))
                .send(run("a", meter(specimen("P").setThickness(0.031)).setWhole(true), 0.024, 100));
        assertThat(pipeline.drain(Topics.VERDICTS))
                .extracting(entry -> entry.value.getVerdict())
                .containsExactly(Outcome.FAIL, Outcome.FAIL);
        pipeline.send(run("a", meter(specimen("Q")).setWhole(true).setInstrument("other"), 0.024, 100));
        assertThat(pipeline.results()).hasSize(1);
        assertThat(pipeline.verdicts()).containsOnlyKeys("Q");
    }

    @Test
    void aLaterNamingOrCalibrationRevisesTheResultWithNoReplay() {
        pipeline.send(run("a", meter(specimen("P")).setChannels(channels("u", "uV")), 0.020, 100))
                .send(calibration(1, 1.0, null));
        assertThat(only().getConductivity()).isCloseTo(0.020, withinPercentage(0.3));
        pipeline.send(calibration(2, 1.1, null));
        assertThat(only().getConductivity()).isCloseTo(0.022, withinPercentage(0.3));
        pipeline.send(naming(TestDetails.newBuilder().setThickness(0.033)));
        assertThat(only().getConductivity()).isCloseTo(0.0242, withinPercentage(0.3));
        assertThat(only().getProvenance().getCalibration()).isEqualTo("spring");
        assertThat(pipeline.drain(Topics.HISTORY))
                .map(entry -> entry.value.getVerdict())
                .filteredOn(Objects::nonNull)
                .map(Verdict::getVerdict)
                .containsExactly(Outcome.PENDING, Outcome.PASS, Outcome.FAIL);
    }

    @Test
    void anExpiredCalibrationPassesNothing() {
        pipeline.send(calibration(1, 1.0, MORNING.minusSeconds(1)))
                .send(run("a", meter(specimen("P")).setChannels(channels("u", "uV")), 0.020, 100));
        assertThat(pipeline.verdicts().get("P").getVerdict()).isEqualTo(Outcome.PENDING);
        assertThat(only().getCalibrationExpired()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void finalValuesDependNeitherOnOrderAcrossTopicsNorOnBatchesNorOnRepeats(long seed) {
        Random random = new Random(seed);
        IntFunction<List<List<TestEvent>>> streams = batch -> List.of(
                run("a", meter(specimen("P")).setChannels(channels("u", "uV")), 0.020, batch),
                run("b", meter(specimen("Q")).setOrigin(MORNING.minus(Duration.ofDays(7))), 0.0225, batch),
                limit(1, MORNING, 0.023, null),
                limit(2, MORNING.minusSeconds(60), 0.021, null),
                calibration(1, 1.0, null),
                calibration(2, 1.1, null),
                naming(TestDetails.newBuilder().setPanel("R")),
                made("R", MORNING.minusSeconds(30)));
        streams.apply(1000).forEach(pipeline::send);
        try (TestPipeline shuffled = new TestPipeline(state.resolve("shuffled"))) {
            List<Deque<TestEvent>> queues = streams.apply(1 + random.nextInt(60)).stream()
                    .map(ArrayDeque::new)
                    .collect(Collectors.toList());
            while (!queues.isEmpty()) {
                TestEvent next = queues.get(random.nextInt(queues.size())).poll();
                shuffled.send(Collections.nCopies(1 + random.nextInt(2), next));
                queues.removeIf(Deque::isEmpty);
            }
            assertThat(shuffled.results()).hasSize(2).isEqualTo(pipeline.results());
            assertThat(shuffled.verdicts()).containsOnlyKeys("Q", "R").isEqualTo(pipeline.verdicts());
        }
    }

    @Test
    void rocksDbGivesWhatTheStoresInMemoryDo() {
        List<TestEvent> events = Stream.of(
                        limit(1, MORNING, 0.023, null),
                        made("P", MORNING),
                        made("Q", MORNING.plusSeconds(60)),
                        run("a", meter(specimen("Q")), 0.024, 1000))
                .flatMap(List::stream)
                .toList();
        pipeline.send(events);
        try (TestPipeline onDisk = new TestPipeline(state.resolve("disk"), Wiring.LIVE).send(events)) {
            for (Topic<?> topic : List.of(Topics.CONDUCTIVITY, Topics.VERDICTS, Topics.LOTS, Topics.CHARTS)) {
                assertThat(onDisk.latest(topic)).isNotEmpty().isEqualTo(pipeline.latest(topic));
            }
        }
    }

    @Test
    void aCancellationReachesTheTestThatHadTakenTheName() {
        pipeline.send(run("a", meter(specimen("P")), 0.022, 1000))
                .send(naming(TestDetails.newBuilder().setPanel("Q")));
        assertThat(pipeline.verdicts()).containsOnlyKeys("Q");
        pipeline.send(PanelTestEvents.action(
                5,
                event ->
                        event.setNamingCancelled(new NamingCancelled("1", "meter", MORNING, MORNING.plusSeconds(60)))));
        assertThat(pipeline.verdicts()).containsOnlyKeys("P");
    }

    @Test
    void analysisInMemoryEqualsTheTopology() {
        List<TestEvent> events = run("a", meter(specimen("P")), 0.022, 50);
        ConductivityAnalysis analysis = new ConductivityAnalysis();
        events.forEach(event -> analysis.accept((InstrumentEvent) event.value()));
        assertThat(pipeline.send(events).results()).hasSize(1).isEqualTo(analysis.results());
    }

    @Test
    void unusableRecordsBecomeDeadLettersAndStopNothing() {
        List<TestEvent> good = run("a", meter(specimen("P")), 0.022, 100);
        pipeline.sendBytes(Topics.INSTRUMENT_EVENTS, "a", "not Avro".getBytes(UTF_8));
        pipeline.sendBytes(Topics.PANEL_EVENTS, null, null);
        pipeline.send(List.of(
                        good.get(1),
                        new TestEvent(
                                Topics.INSTRUMENT_EVENTS,
                                "wrong key",
                                good.get(0).value())))
                .send(run("b", meter(specimen("Q").setThickness(Double.NaN)), 0.022, 100)
                        .subList(0, 1))
                .send(run("c", meter(specimen("Q")).setChannels(channels("q", "furlongs")), 0.022, 100)
                        .subList(0, 1))
                .send(limit(2, MORNING, Double.NaN, null))
                .send(good);
        List<String> causes = List.of(
                "wire format",
                "no value",
                "no usable start",
                "key must be",
                "thickness is NaN",
                "furlongs",
                "finite numbers");
        assertThat(pipeline.drain(Topics.DEAD_LETTERS))
                .zipSatisfy(
                        causes,
                        (letter, cause) -> assertThat(letter.value.getReason()).contains(cause));
        assertThat(pipeline.verdicts().get("P").getVerdict()).isEqualTo(Outcome.PASS);
    }

    private ConductivityResult only() {
        assertThat(pipeline.results()).hasSize(1);
        return pipeline.results().iterator().next();
    }
}
