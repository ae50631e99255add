package dev.foamline.topologies;

import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.minute;
import static dev.foamline.topologies.rules.PanelTestEvents.released;
import static dev.foamline.topologies.rules.PanelTestEvents.sent;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessAnalysis;
import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalTable;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.ModelParameters;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.SignalMean;
import dev.foamline.schemas.SignalReadings;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.RigTestEvents;
import dev.foamline.topologies.rules.TestEvent;
import dev.foamline.topologies.rules.predictions.ModelRecords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line makes a panel every ten minutes. Its density follows its agent, whose limit the fault of minutes 6,020 to 6,060 breaks. */
class PredictionFlowTest {
    private static final int MINUTES = 6240;
    private static final int FAULT_FROM = 6020;
    private static final int FAULT_UNTIL = 6060;
    private static final int LAG = 7;
    private static final int DELAY = 90;
    private static final SignalTiming TIMING = SignalTiming.searched(10);

    @TempDir
    Path state;

    private final float[] agent = new float[MINUTES + 1];
    private final SignalTable table = new SignalTable();
    private final List<ProcessSample> samples = new ArrayList<>();
    private final List<TestEvent> signals = new ArrayList<>();
    private final List<TestEvent> panels = new ArrayList<>();
    private final List<TestEvent> results = new ArrayList<>();
    private final List<TestEvent> models = new ArrayList<>();
    private TestPipeline pipeline;

    @BeforeEach
    void simulate() {
        Random random = new Random(1);
        double wander = 0;
        for (int minute = 0; minute <= MINUTES; minute++) {
            wander = 0.98 * wander + 0.04 * random.nextGaussian();
            agent[minute] = (float) (12 + wander + (minute >= FAULT_FROM && minute < FAULT_UNTIL ? 2.5 : 0));
            table.signal("agent").add(minute(minute).toEpochMilli(), agent[minute]);
        }
        for (int from = 0; from <= MINUTES; from += 600) {
            signals.add(batch(from, Math.min(MINUTES, from + 599)));
        }
        for (int minute = 10; minute <= MINUTES; minute += 10) {
            panels.addAll(RigTestEvents.made("P-" + minute, minute(minute)));
            if (minute % 120 == 0) {
                double density = 35 - 3 * (agent[minute - LAG] - 12) + 0.05 * random.nextGaussian();
                samples.add(ProcessSample.of(
                        minute(minute).toEpochMilli(), minute(minute + DELAY).toEpochMilli(), density));
                results.addAll(sent("lab-" + minute, minute + DELAY, value(minute, "density", density)));
            }
        }
        ProcessLearner learner = new ProcessLearner(samples, table, TIMING);
        for (Optional<ProcessModel> model = learner.next(null); model.isPresent(); model = learner.next(model.get())) {
            models.add(event(ModelRecords.toRecord(model.get()), models.size() + 1));
        }
        pipeline = new TestPipeline(state).send(limits(1, density().setHoldPredicted(true)));
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void inAnyOrderOfArrivalEachPanelHasThePredictionOfTheWholeAnalysis(long seed) {
        List<List<TestEvent>> topics = new ArrayList<>(List.of(signals, panels, results, models));
        Collections.shuffle(topics, new Random(seed));
        Collections.shuffle(signals, new Random(seed));
        topics.forEach(this::sendAll);

        ProcessAnalysis analysis = new ProcessAnalysis(samples, table, TIMING);
        Map<String, Interval> expected = new TreeMap<>();
        for (int minute = 10; minute <= MINUTES; minute += 10) {
            expected.put(
                    "P-" + minute,
                    analysis.predict(Minutes.overAt(minute(minute).toEpochMilli()))
                            .interval());
        }
        expected.values().removeIf(Objects::isNull);
        assertThat(predictions()).hasSizeGreaterThan(200).isEqualTo(expected);
        assertThat(held()).containsExactly("P-6030", "P-6040", "P-6050", "P-6060");
    }

    @Test
    void signalsThatComeLateHoldPanelsThatTwoGoodSamplesHadReleased() {
        List.of(signals.subList(0, 9), panels, results, models).forEach(this::sendAll);
        assertThat(verdict("P-6040").getDisposition()).isEqualTo(Disposition.RELEASED);
        assertThat(predictions()).doesNotContainKey("P-6040");

        sendAll(signals.subList(9, signals.size()));

        assertThat(verdict("P-6040").getDisposition()).isEqualTo(Disposition.HELD);
        assertThat(verdict("P-6040").getDispositionReason()).contains("predict that it fails on density");
        assertThat(verdict("P-6040").getVerdict()).isEqualTo(Outcome.UNTESTED);
    }

    @Test
    void aGoodPredictionReleasesNothingAndEntersNoChart() {
        List.of(signals, panels, results.subList(0, 48), models).forEach(this::sendAll);

        assertThat(predictions().get("P-5900").value()).isBetween(32.0, 38.0);
        assertThat(verdict("P-5900").getDisposition()).isEqualTo(Disposition.WAITING);
        assertThat(pipeline.latest(Topics.SAMPLES)).hasSize(48);
    }

    @Test
    void aPanelThatIsHeldByAPredictionIsFreedByItsOwnTestByAPersonOrByTheLimit() {
        List.of(signals, panels, results, models).forEach(this::sendAll);

        sendAll(sent("own", 6300, value(6030, "density", 31)));
        sendAll(released(6310, verdict("P-6040")));
        assertThat(held()).containsExactly("P-6050", "P-6060");

        sendAll(limits(2, density()));
        assertThat(held()).isEmpty();
        assertThat(pipeline.latest(Topics.PREDICTED_FAILURES)).hasSize(4);
    }

    @Test
    void aPanelThatIsCorrectedToAnotherLineLosesItsPredictionAndItsHold() {
        List.of(signals, panels, results, models).forEach(this::sendAll);

        sendAll(List.of(new TestEvent(
                Topics.PANEL_EVENTS,
                "P-6040",
                new PanelEvent("P-6040", new PanelProduced("other", "pir", minute(6040), false, null), true))));

        assertThat(predictions()).doesNotContainKey("P-6040");
        assertThat(held()).containsExactly("P-6030", "P-6050", "P-6060");
    }

    @Test
    void aBatchThatIsSentAgainCountsOnceAndACorrectedOneReplacesIt() {
        List<TestEvent> halves = List.of(readings(1000, 1, 2), readings(3000, 6));
        pipeline.send(halves).send(halves.subList(1, 2));
        assertThat(firstMinute().getMean()).isEqualTo(3);

        pipeline.send(List.of(readings(1000, 4, 5, 9)));
        assertThat(firstMinute()).isEqualTo(new SignalMean("agent", null, 6f, 4f, 9f));
    }

    @Test
    void aLotThatIsNamedLateSplitsThePeriodOfAnother() {
        pipeline.send(List.of(lot(1, "A"), lot(9, "A"), lot(20, "C"), lot(5, "B"), lot(15, "C")));

        assertThat(pipeline.latest(Topics.MATERIAL_LOTS).values())
                .extracting(MaterialLot::getLot, MaterialLot::getFrom)
                .containsExactlyInAnyOrder(
                        tuple("A", minute(1)), tuple("B", minute(5)), tuple("A", minute(9)), tuple("C", minute(15)));
    }

    @Test
    void aBatchOrAModelThatCannotBeUsedIsADeadLetter() {
        FittedModel sound = (FittedModel) models.get(0).value();
        ProcessEvent uneven = ProcessEvent.newBuilder(
                        (ProcessEvent) readings(0, 1, 2).value())
                .setOffsets(List.of(0L))
                .build();

        pipeline.send(List.of(
                event(
                        FittedModel.newBuilder(sound)
                                .setParameters(ModelParameters.newBuilder(sound.getParameters())
                                        .setLevel(Double.NaN)
                                        .build()),
                        1),
                new TestEvent(Topics.PROCESS_EVENTS, line(), uneven)));

        assertThat(pipeline.drain(Topics.DEAD_LETTERS))
                .extracting(letter -> letter.value.getReason())
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("impossible"),
                        reason -> assertThat(reason).contains("a value for each"));
    }

    private void sendAll(List<TestEvent> events) {
        pipeline.sendAtOnce(events);
        while (!pipeline.deferredWorkSince().isEmpty()) {
            pipeline.settle();
        }
    }

    private Map<String, Interval> predictions() {
        Map<String, Interval> found = new TreeMap<>();
        pipeline.latest(Topics.PREDICTIONS)
                .values()
                .forEach(prediction -> prediction.getValues().stream()
                        .filter(value -> value.getValue() != null)
                        .forEach(value -> found.put(
                                prediction.getPanel(),
                                new Interval(value.getValue(), value.getLow(), value.getHigh()))));
        return found;
    }

    private List<String> held() {
        return pipeline.verdicts().values().stream()
                .filter(verdict -> verdict.getDisposition() == Disposition.HELD)
                .map(Verdict::getPanel)
                .toList();
    }

    private Verdict verdict(String panel) {
        return pipeline.verdicts().get(panel);
    }

    private SignalMean firstMinute() {
        return pipeline.latest(Topics.PROCESS_MINUTES)
                .values()
                .iterator()
                .next()
                .getSignals()
                .get(0);
    }

    private TestEvent batch(int first, int last) {
        return process(ProcessEvent.newBuilder()
                .setOrigin(minute(first))
                .setOffsets(LongStream.rangeClosed(0, last - first)
                        .map(i -> 60_000 * i)
                        .boxed()
                        .toList())
                .setSignals(List.of(new SignalReadings(
                        "agent",
                        null,
                        IntStream.rangeClosed(first, last)
                                .mapToObj(i -> agent[i])
                                .toList()))));
    }

    /** A second apart. */
    private static TestEvent readings(long firstMillis, int... values) {
        return process(ProcessEvent.newBuilder()
                .setOrigin(minute(0))
                .setOffsets(LongStream.range(0, values.length)
                        .map(i -> firstMillis + 1000 * i)
                        .boxed()
                        .toList())
                .setSignals(List.of(new SignalReadings(
                        "agent",
                        null,
                        IntStream.of(values).mapToObj(value -> (float) value).toList()))));
    }

    private static TestEvent lot(int minute, String lot) {
        return process(ProcessEvent.newBuilder()
                .setOrigin(minute(minute))
                .setLots(List.of(new LotReading("resin", lot, minute(minute)))));
    }

    private static TestEvent process(ProcessEvent.Builder batch) {
        return new TestEvent(
                Topics.PROCESS_EVENTS, line(), batch.setLine(line()).build());
    }

    private static TestEvent event(FittedModel.Builder model, int version) {
        return new TestEvent(
                Topics.PROCESS_MODELS,
                line(),
                model.setLine(line())
                        .setProduct("pir")
                        .setProperty("density")
                        .setVersion(version)
                        .setReplacesFrom(model.getEffectiveFrom())
                        .setFingerprint("")
                        .build());
    }

    private static String line() {
        return ((PanelEvent) RigTestEvents.made("any", minute(0)).get(0).value())
                .getProduced()
                .getLine();
    }
}
