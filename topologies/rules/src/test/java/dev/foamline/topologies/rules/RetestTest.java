package dev.foamline.topologies.rules;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.decision;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.dispositions;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.panels;
import static dev.foamline.topologies.rules.PanelTestEvents.sent;
import static dev.foamline.topologies.rules.PanelTestEvents.table;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.physics.steady.FourierSlab;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.RetestProgress;
import dev.foamline.schemas.RetestState;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Density must be 30 to 40 kg/m³. P-3 fails with 29, between the good samples P-1 and P-5. */
class RetestTest {
    private final InMemoryPlant plant = new InMemoryPlant();
    private int minute = 100;

    @Test
    void twoNewTestsThatPassReleaseThePanelAndItsNeighboursAndTheFirstResultStaysVisible() {
        failUnder(policy(2, null));
        order();
        test("second", 33);
        assertThat(run()).isEqualTo("RHHHR");
        assertThat(retest().getState()).isEqualTo(RetestState.OPEN);

        test("third", 31);

        assertThat(run()).isEqualTo("RRRRR");
        assertThat(check().getOutcome()).isEqualTo(Outcome.PASS);
        assertThat(check().getWarning()).isTrue();
        assertThat(check().getReason())
                .isEqualTo(
                        "density 31 kg/m³ is within its limit, in a retest; the first result, 29 kg/m³, was below the limit of 30 kg/m³");
        assertThat(retest().getPassed()).containsExactly(33.0, 31.0);
        assertThat(plant.latest(Topics.SAMPLES).get("P-3/density").getValue()).isEqualTo((29 + 33 + 31) / 3.0);
    }

    @Test
    void newTestsChangeNothingWithoutAnOrder() {
        failUnder(policy(1, null));
        test("second", 33);
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void aTestThatWasKnownAtTheOrderIsNotANewOne() {
        failUnder(policy(1, null));
        test("second", 33);
        order("second");
        assertThat(retest().getPassed()).isEmpty();
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void aSecondFailureEndsTheRetestHoweverManyPassAndWhicheverIsOrderedNext() {
        failUnder(policy(1, null));
        order();
        test("second", 33);
        assertThat(run()).isEqualTo("RRRRR");
        test("third", 29.5);
        assertThat(retest().getState()).isEqualTo(RetestState.FAILED);
        plant.send(action(++minute, event -> event.setRetest(new RetestOrder("P-3", "density", "third/1", List.of()))));
        test("fourth", 34);
        assertThat(run()).isEqualTo("RHHHR");
    }

    @ParameterizedTest
    @CsvSource({"1, PASSED", "0.9, REFUSED"})
    void onlyAResultWithinTheMarginCanBeRetested(double margin, RetestState state) {
        failUnder(policy(1, margin));
        order();
        test("second", 33);
        assertThat(retest().getState()).isEqualTo(state);
        assertThat(run()).isEqualTo(state == RetestState.PASSED ? "RRRRR" : "RHHHR");
    }

    @Test
    void aLimitWithNoPolicyRefusesTheOrder() {
        failUnder(density());
        order();
        test("second", 33);
        assertThat(retest().getState()).isEqualTo(RetestState.REFUSED);
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void aFileCountsOnceHoweverManyValuesItHasAndHoweverOftenItIsSaved() {
        failUnder(policy(2, null));
        order();
        for (String source : List.of("sheet", "sheet saved again")) {
            plant.send(List.of(table(
                    source,
                    ++minute,
                    TestDetails.newBuilder(),
                    Stream.of(33, 34)
                            .map(value -> Measurement.newBuilder()
                                    .setPlain(value(3, "density", value).build())))));
        }
        assertThat(retest().getPassed()).hasSize(1);
        assertThat(retest().getNote()).contains("exactly the same");
    }

    @Test
    void oneRunOfARigIsOneTestHoweverItsLogIsExported() {
        orderRetestOfConductivity(2);
        FourierSlab slab = new FourierSlab();
        slab.thickness = 0.03;
        slab.conductivity = 0.022;
        slab.interval = 8;
        Random noise = new Random(1);
        List<double[]> rows = slab.log(4800);
        rows.forEach(row -> IntStream.range(1, row.length).forEach(i -> row[i] += 0.005 * noise.nextGaussian()));
        List<double[]> rounded = rows.stream()
                .map(row -> DoubleStream.of(row)
                        .map(value -> Math.round(value * 1000) / 1000.0)
                        .toArray())
                .toList();

        plant.send(RigTestEvents.log("a whole log", meter(0.03), rows, 100))
                .send(RigTestEvents.log("exported early", meter(0.03), rows.subList(0, 540), 100))
                .send(RigTestEvents.log("with fewer digits", meter(0.03), rounded, 100))
                .send(RigTestEvents.log("with another thickness", meter(0.03001), rows, 100));
        assertThat(retest().getPassed()).hasSize(1);
        assertThat(retest().getNote()).contains("the readings of an earlier test");

        plant.send(RigTestEvents.run("another run", meter(0.03), 0.02202, 100));
        assertThat(retest().getState()).isEqualTo(RetestState.PASSED);
    }

    @Test
    void aLogFromBeforeTheOrderIsNoRetestWhenItIsMovedFromAnotherPanel() {
        orderRetestOfConductivity(1);
        plant.send(RigTestEvents.run(
                "good", RigTestEvents.meter(RigTestEvents.specimen("P-4")).setInstrument("other"), 0.022, 100));

        plant.send(action(
                ++minute,
                event -> event.setTestNamed(new TestNamed(
                        "other",
                        RigTestEvents.MORNING,
                        RigTestEvents.MORNING.plusSeconds(60),
                        TestDetails.newBuilder().setPanel("P-3").build(),
                        "good",
                        false))));

        assertThat(retest().getState()).isEqualTo(RetestState.OPEN);
        assertThat(retest().getNote()).contains("before the retest was started");
    }

    @Test
    void twoTypedValuesMayBeEqual() {
        failUnder(policy(2, null));
        order();
        test("entry-1", 33);
        test("entry-2", 33);
        assertThat(run()).isEqualTo("RRRRR");
    }

    @Test
    void aValueThatWasTypedBeforeTheOrderIsNoRetestEvenIfThePanelDidNotHaveItThen() {
        failUnder(policy(1, null));
        test("entry-1", 33);
        order();
        assertThat(retest().getNote()).contains("before the retest was started");
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void anEarlierTestThatArrivesLateIsNoRetest() {
        failUnder(policy(1, null));
        order();
        plant.send(sent("late", 50, value(3, "density", 33)));
        assertThat(retest().getNote()).contains("measured before the first result");
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void aValueInTheGuardBandKeepsThePanelHeld() {
        failUnder(policy(1, null).setGuardBand(1.0));
        order();
        test("second", 30.5);
        test("third", 35);
        assertThat(retest().getNote()).contains("guard band");
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void retractingANewTestHoldsThePanelsAgain() {
        failUnder(policy(1, null));
        order();
        test("second", 33);
        plant.send(action(++minute, event -> event.setRetraction(new Retraction("second", null, false))));
        assertThat(run()).isEqualTo("RHHHR");
    }

    @Test
    void theOrderMayArriveBeforeEverythingElse() {
        order();
        plant.send(sent("second", 200, value(3, "density", 33)));
        failUnder(policy(1, null));
        assertThat(run()).isEqualTo("RRRRR");
    }

    @Test
    void aVerdictHasTheCodesOfItsDecisionAndASampleItsInstrument() {
        failUnder(density());
        plant.send(sent("gauged", 200, value(2, "density", 33).setInstrument("scale")));
        plant.send(action(
                201,
                event -> event.setDecision(Decision.newBuilder(decision("P-3", Disposition.SCRAPPED, List.of()))
                        .setCause("Voids")
                        .setAction("Ground up")
                        .build())));
        assertThat(plant.latest(Topics.VERDICTS).get("P-3"))
                .extracting(Verdict::getCause, Verdict::getAction)
                .containsExactly("Voids", "Ground up");
        assertThat(plant.latest(Topics.SAMPLES).get("P-2/density").getInstrument())
                .isEqualTo("scale");
        assertThat(plant.latest(Topics.SAMPLES).get("P-3/density").getInstrument())
                .isNull();
    }

    private static SourceStart.Builder meter(double thickness) {
        return RigTestEvents.meter(RigTestEvents.specimen("P-3").setThickness(thickness));
    }

    private static Limit.Builder policy(int tests, Double margin) {
        return density().setRetest(new RetestPolicy(tests, margin));
    }

    private void failUnder(Limit.Builder limit) {
        plant.send(limits(1, limit))
                .send(panels(1, 5))
                .send(sent("before", 90, value(1, "density", 35)))
                .send(sent("after", 90, value(5, "density", 35)))
                .send(sent("first", 90, value(3, "density", 29)));
    }

    private void orderRetestOfConductivity(int tests) {
        plant.send(limits(
                        1,
                        Limit.newBuilder()
                                .setProperty("conductivity")
                                .setMax(0.023)
                                .setRetest(new RetestPolicy(tests, null))))
                .send(panels(3, 3))
                .send(RigTestEvents.run("first", meter(0.03), 0.0234, 100));
        String failed = check().getResult();
        plant.send(
                action(++minute, event -> event.setRetest(new RetestOrder("P-3", "conductivity", failed, List.of()))));
    }

    private void order(String... known) {
        plant.send(action(
                ++minute, event -> event.setRetest(new RetestOrder("P-3", "density", "first/1", List.of(known)))));
    }

    private void test(String source, double density) {
        plant.send(sent(source, ++minute, value(3, "density", density)));
    }

    private Check check() {
        return plant.latest(Topics.VERDICTS).get("P-3").getChecks().get(0);
    }

    private RetestProgress retest() {
        return check().getRetest();
    }

    private String run() {
        return dispositions(plant.latest(Topics.VERDICTS), 5);
    }
}
