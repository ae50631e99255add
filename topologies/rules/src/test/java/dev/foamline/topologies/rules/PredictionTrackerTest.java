package dev.foamline.topologies.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessAnalysis;
import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalTable;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.physics.process.SimulatedFoamLine;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.LotReading;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.SignalReadings;
import dev.foamline.schemas.stages.LimitBounds;
import dev.foamline.schemas.stages.LinePanel;
import dev.foamline.schemas.stages.LineSample;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.topologies.rules.predictions.MinuteSummaries;
import dev.foamline.topologies.rules.predictions.ModelRecords;
import dev.foamline.topologies.rules.predictions.PredictionTracker;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A week of one line, which makes a panel every half hour. */
class PredictionTrackerTest implements PredictionTracker.Listener {
    private static final int LAST = 7 * 1440 - 1;
    private static final SignalTiming TIMING = SignalTiming.searched(20);
    private static final SimulatedFoamLine LINE = new SimulatedFoamLine(2, 7, 1);
    private static final SignalTable SIGNALS = LINE.tableUntil(LAST);
    private static final List<ProcessSample> SAMPLES = LINE.samplesUntil(LAST);
    private static final List<ProcessModel> MODELS = fit();

    private final InMemorySortedStore<LineUpdate> facts = new InMemorySortedStore<>();
    private final InMemorySortedStore<String> index = new InMemorySortedStore<>();
    private final InMemoryDeferredWork work = new InMemoryDeferredWork();
    private final Map<String, PredictedValue> predicted = new TreeMap<>();
    private final Map<String, MaterialLot> lots = new TreeMap<>();
    private PredictionTracker tracker = new PredictionTracker(facts, index, work, this);

    @BeforeEach
    void sendSamplesAndModels() {
        SAMPLES.forEach(sample -> send(update(sample)));
        for (int i = 0; i < MODELS.size(); i++) {
            FittedModel.Builder record = ModelRecords.toRecord(MODELS.get(i));
            FittedModel model = record.setLine("line")
                    .setProduct("pir")
                    .setProperty("k")
                    .setVersion(i + 1)
                    .setReplacesFrom(record.getEffectiveFrom())
                    .setFingerprint("")
                    .build();
            ModelRecords.check(model);
            send(LineUpdate.newBuilder().setModel(model));
        }
    }

    @Test
    void aTrackerThatKnowsOnlyItsStoresPredictsAsTheWholeAnalysisDoes() {
        sendSignals(0, LAST);
        tracker = new PredictionTracker(facts, index, work, this);
        sendPanels();

        assertPredictionsAre(SAMPLES);
        assertThat(lots.values())
                .extracting(MaterialLot::getLot)
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(LINE.lots).distinct().toList());
    }

    @Test
    void panelsHaveNoValueUntilTheirSignalsComeAndThenTheSameAsEver() {
        sendSignals(0, LAST - 1440);
        sendPanels();
        assertThat(predicted.get("P-9900").getValue()).isNull();
        assertThat(predicted.get("P-9900").getWarnings()).anyMatch(warning -> warning.contains("agent"));

        sendSignals(LAST - 1439, LAST);

        assertPredictionsAre(SAMPLES);
    }

    @Test
    void aSampleThatIsRetractedNoLongerCorrectsThePanelsAfterIt() {
        sendSignals(0, LAST);
        sendPanels();
        ProcessSample wrong = new ProcessSample(9805, 9815, 22.6);
        PredictedValue before = predicted.get("P-9840");

        send(update(wrong));
        assertThat(predicted.get("P-9840")).isNotEqualTo(before);

        send(update(wrong).setRemoved(true));
        assertPredictionsAre(SAMPLES);
    }

    private void assertPredictionsAre(List<ProcessSample> samples) {
        ProcessAnalysis analysis = new ProcessAnalysis(samples, SIGNALS, TIMING);
        assertThat(predicted).hasSizeGreaterThan(100);
        predicted.forEach((panel, value) -> assertThat(value.getValue())
                .as(panel)
                .isCloseTo(
                        analysis.predict(Integer.parseInt(panel.substring(2)))
                                .interval()
                                .value(),
                        within(1e-9)));
    }

    private void sendPanels() {
        for (int minute = 0; minute <= LAST; minute += 30) {
            send(LineUpdate.newBuilder()
                    .setPanel(new LinePanel(
                            "P-" + minute,
                            "pir",
                            Minutes.end(minute),
                            List.of(new LimitBounds("k", null, SimulatedFoamLine.LIMIT)),
                            false)));
        }
    }

    private void sendSignals(int first, int last) {
        for (int minute = first; minute <= last; minute++) {
            List<SignalReadings> readings = new ArrayList<>();
            for (Map.Entry<String, double[]> signal : LINE.signals.entrySet()) {
                readings.add(new SignalReadings(signal.getKey(), null, List.of((float) signal.getValue()[minute])));
            }
            Instant time = Minutes.end(minute);
            MinuteSummaries.of(new ProcessEvent(
                            "line",
                            time,
                            List.of(0L),
                            readings,
                            List.of(new LotReading("resin", LINE.lots[minute], time)),
                            false))
                    .forEach(sums -> tracker.apply(
                            "line", LineUpdate.newBuilder().setMinute(sums).build()));
        }
        work.runAll(tracker::doDeferredWork);
    }

    private void send(LineUpdate.Builder update) {
        tracker.apply("line", update.build());
        work.runAll(tracker::doDeferredWork);
    }

    private static LineUpdate.Builder update(ProcessSample sample) {
        return LineUpdate.newBuilder()
                .setSample(new LineSample(
                        "S-" + sample.made(),
                        "pir",
                        "k",
                        Minutes.end(sample.made()),
                        Minutes.end(sample.known()),
                        sample.value()));
    }

    private static List<ProcessModel> fit() {
        GeneratedClasses.trust();
        ProcessLearner learner = new ProcessLearner(SAMPLES, SIGNALS, TIMING);
        return Stream.iterate(learner.next(null), Optional::isPresent, model -> learner.next(model.orElseThrow()))
                .map(Optional::orElseThrow)
                .toList();
    }

    @Override
    public void minuteChanged(String key, ProcessMinute minute) {}

    @Override
    public void lotChanged(String key, MaterialLot lot) {
        lots.compute(key, (same, old) -> lot);
    }

    @Override
    public void predictionChanged(String key, Prediction before, Prediction after) {
        predicted.compute(
                (after == null ? before : after).getPanel(),
                (panel, old) -> after == null ? null : after.getValues().get(0));
    }
}
