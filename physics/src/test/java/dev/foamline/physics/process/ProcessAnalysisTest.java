package dev.foamline.physics.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessAnalysisTest {
    private static final SignalTiming TIMING = SignalTiming.searched(30);
    private static final int DAYS = 12;
    private static final int LAST = DAYS * 1440 - 1;

    /** A minute with no fault, and no sample made in the hour before. */
    private static final int QUIET = 9 * 1440 + 45;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void predictionsBeatTheLastSampleAndFlagTheFaultsBetweenSamples(long seed) {
        SimulatedFoamLine line = new SimulatedFoamLine(seed, 16, 1);
        ProcessAnalysis analysis = line.analyseUntil(line.truth.length - 1, TIMING);
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        DoubleSummaryStatistics lastSampleSquares = new DoubleSummaryStatistics();
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        DoubleSummaryStatistics badFlagged = new DoubleSummaryStatistics();
        DoubleSummaryStatistics goodFlagged = new DoubleSummaryStatistics();
        for (int minute = line.truth.length / 2; minute < line.truth.length; minute += 3) {
            double truth = line.truth[minute];
            Forecast forecast = analysis.predict(minute);
            squares.accept(Math.pow(forecast.interval().value() - truth, 2));
            lastSampleSquares.accept(Math.pow(line.lastSample(minute) - truth, 2));
            held.accept(
                    forecast.interval().low() <= truth
                                    && truth <= forecast.interval().high()
                            ? 1
                            : 0);
            boolean flagged =
                    forecast.probabilityOutside(null, SimulatedFoamLine.LIMIT) >= Forecast.FAILURE_PROBABILITY;
            if (truth > SimulatedFoamLine.LIMIT || truth < SimulatedFoamLine.LIMIT - 0.3) {
                (truth > SimulatedFoamLine.LIMIT ? badFlagged : goodFlagged).accept(flagged ? 1 : 0);
            }
        }

        assertThat(Math.sqrt(squares.getSum() / lastSampleSquares.getSum())).isLessThan(0.4);
        assertThat(held.getAverage()).isGreaterThan(0.9);
        assertThat(badFlagged.getAverage()).isGreaterThan(0.8);
        assertThat(goodFlagged.getAverage()).isLessThan(0.05);
        List<Influence> influences =
                analysis.modelAt(Long.MAX_VALUE).orElseThrow().regression().influences();
        assertThat(influences.stream()
                        .filter(each -> !each.material())
                        .map(Influence::signal)
                        .limit(5))
                .containsExactlyInAnyOrderElementsOf(SimulatedFoamLine.CAUSES);
        assertThat(influences)
                .filteredOn(each -> each.signal().equals("agent"))
                .singleElement()
                .satisfies(agent -> {
                    assertThat(agent.effect()).isNegative();
                    assertThat(agent.lag()).isCloseTo(13, within(2.0));
                    assertThat(agent.ratio()).contains("agent");
                });
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 5, 6, 7})
    void aLineOnWhichNoSignalMattersSaysSoAndPredictsNothing(long seed) {
        ProcessAnalysis analysis = new SimulatedFoamLine(seed, DAYS, 0).analyseUntil(LAST, TIMING);

        assertThat(analysis.modelAt(LAST).orElseThrow().status()).isEqualTo(ProcessModel.Status.NO_SIGNAL_MATTERS);
        assertThat(analysis.predict(LAST).interval()).isNull();
    }

    @Test
    void itSaysNothingUntilItHasBeatenTheLastSampleOnLaterOnes() {
        ProcessAnalysis analysis = new SimulatedFoamLine(1, DAYS, 1).analyseUntil(LAST, TIMING);
        int first = IntStream.range(0, LAST)
                .filter(minute -> analysis.predict(minute).interval() != null)
                .findFirst()
                .orElseThrow();
        TrackRecord record = analysis.modelAt(first).orElseThrow().record();

        assertThat(first)
                .isGreaterThan(
                        (ProcessLearner.MIN_SAMPLES + TrackRecord.MIN_TRIALS - 1) * SimulatedFoamLine.SAMPLE_INTERVAL);
        assertThat(record.error()).isLessThan(record.lastSampleError());
    }

    @Test
    void aHistoryThatIsCutAtAnyMinuteGivesTheSamePredictionThere() {
        SimulatedFoamLine line = new SimulatedFoamLine(2, 7, 1);
        ProcessAnalysis whole = line.analyseUntil(line.truth.length - 1, TIMING);
        int refit = (int) whole.modelAt(9000).orElseThrow().firstMinute();

        for (int cut : new int[] {refit - 1, refit, 9060, 9777}) {
            assertThat(line.analyseUntil(cut, TIMING).predict(cut)).isEqualTo(whole.predict(cut));
        }
        assertThat(whole.predict(9777).interval()).isNotNull();
    }

    @Test
    void signalsThatAreMissingFrozenOrUnusualWidenOrStopThePrediction() {
        SimulatedFoamLine line = new SimulatedFoamLine(1, DAYS, 1);
        ProcessModel model = line.analyseUntil(QUIET, TIMING).modelAt(QUIET).orElseThrow();
        Forecast usual = withLastHour(line, model, Map.of());

        assertThat(usual.warnings()).isEmpty();
        assertWider(
                withLastHour(line, model, Map.of("pressure", any -> Double.NaN)),
                usual,
                "pressure",
                SignalWarning.Kind.MISSING);
        assertWider(
                withLastHour(line, model, Map.of("pressure", any -> 150)),
                usual,
                "pressure",
                SignalWarning.Kind.FROZEN);
        assertWider(
                withLastHour(line, model, Map.of("pressure", bar -> 0.6 * bar)),
                usual,
                "pressure",
                SignalWarning.Kind.UNUSUAL);
        assertWider(
                withLastHour(line, model, Map.of("other-30", own -> 2 * own)),
                usual,
                "other-30",
                SignalWarning.Kind.UNUSUAL);
        assertThat(withLastHour(
                                line,
                                model,
                                SimulatedFoamLine.CAUSES.stream()
                                        .collect(Collectors.toMap(name -> name, name -> any -> Double.NaN)))
                        .interval())
                .isNull();
    }

    @Test
    void aPumpThatHasStoppedIsAFailureThoughItsReadingNoLongerMoves() {
        SimulatedFoamLine line = new SimulatedFoamLine(1, DAYS, 1);
        ProcessModel model = line.analyseUntil(QUIET, TIMING).modelAt(QUIET).orElseThrow();

        assertThat(withLastHour(line, model, Map.of("agent", any -> 0))
                        .probabilityOutside(null, SimulatedFoamLine.LIMIT))
                .isGreaterThan(0.9);
    }

    @Test
    void mistypedSamplesSpoilNeitherTheFitNorTheCorrection() {
        SimulatedFoamLine line = new SimulatedFoamLine(3, DAYS, 1);
        line.samples[60 + 30 * SimulatedFoamLine.SAMPLE_INTERVAL] *= 10;
        line.samples[60 + 110 * SimulatedFoamLine.SAMPLE_INTERVAL] += 5;
        ProcessAnalysis analysis = line.analyseUntil(LAST, TIMING);

        assertThat(IntStream.iterate(LAST / 2, minute -> minute < LAST, minute -> minute + 10)
                        .mapToDouble(minute ->
                                Math.abs(analysis.predict(minute).interval().value() - line.truth[minute]))
                        .average()
                        .orElseThrow())
                .isLessThan(0.12);
    }

    @Test
    void aDistanceBecomesTheTimeThatThePanelTookToTheSaw() {
        SignalTable table = new SignalTable();
        // 6 m/min, but the line stood still from minute 91 to 95.
        IntStream.rangeClosed(0, 100)
                .forEach(minute -> table.signal("speed").add(60_000L * minute, minute > 90 && minute <= 95 ? 0 : 6));
        SignalTiming timing = new SignalTiming(30, Map.of(), Map.of("agent", 58.0), "speed");

        assertThat(new PanelSignals(table, timing, 80).statedLag("agent")).hasValue(9);
        assertThat(new PanelSignals(table, timing, 100).statedLag("agent")).hasValue(14);
        assertThat(new PanelSignals(table, timing, 200).statedLag("agent")).isEmpty();
    }

    @Test
    void whatChangedNamesTheFaultFirstAndANewLotToo() {
        SimulatedFoamLine line = new SimulatedFoamLine(1, DAYS, 1);
        List<Influence> influences = line.analyseUntil(QUIET, TIMING)
                .modelAt(QUIET)
                .orElseThrow()
                .regression()
                .influences();
        IntStream.range(QUIET - 25, QUIET - 3).forEach(minute -> line.signals.get("agent")[minute] *= 0.85);
        Arrays.fill(line.lots, QUIET - 60, QUIET + 1, "fresh");
        List<Long> good = LongStream.iterate(QUIET - 1500, minute -> minute < QUIET - 100, minute -> minute + 10)
                .boxed()
                .toList();

        List<ChangeRanking.Change> changes =
                ChangeRanking.of(line.tableUntil(QUIET), TIMING, influences, List.of((long) QUIET), good);

        assertThat(changes.get(0))
                .isInstanceOfSatisfying(
                        ChangeRanking.SignalChange.class,
                        change -> assertThat(change.signals()).contains("agent"));
        assertThat(changes)
                .anyMatch(change -> change instanceof ChangeRanking.LotChange lot
                        && lot.now().equals("fresh"));
    }

    private static void assertWider(Forecast forecast, Forecast usual, String signal, SignalWarning.Kind kind) {
        assertThat(forecast.warnings()).contains(new SignalWarning(signal, kind));
        assertThat(forecast.interval().deviation())
                .isGreaterThan(1.3 * usual.interval().deviation());
    }

    private static Forecast withLastHour(
            SimulatedFoamLine line, ProcessModel model, Map<String, DoubleUnaryOperator> changes) {
        Map<String, double[]> kept = new HashMap<>();
        changes.forEach((signal, change) -> {
            double[] readings = line.signals.get(signal);
            kept.put(signal, readings.clone());
            IntStream.rangeClosed(QUIET - 60, QUIET)
                    .forEach(minute -> readings[minute] = change.applyAsDouble(readings[minute]));
        });
        SignalTable table = line.tableUntil(QUIET);
        line.signals.putAll(kept);
        return new ProcessPredictor(model, table).predict(QUIET, line.samplesUntil(QUIET));
    }
}
