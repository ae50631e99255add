package dev.foamline.topologies.rules;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.decision;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.measured;
import static dev.foamline.topologies.rules.PanelTestEvents.minute;
import static dev.foamline.topologies.rules.PanelTestEvents.panels;
import static dev.foamline.topologies.rules.PanelTestEvents.retracted;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.LotCheck;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.SamplingPlan;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A run of panels is written as one letter each: Released, Held, Waiting or Scrapped. */
class DispositionsTest {
    private final InMemoryPlant plant = new InMemoryPlant().send(limits(1, density()));
    private int minutes = 100;

    @Test
    void aFailedSampleHoldsEveryPanelBetweenTheGoodOnes() {
        plant.send(panels(1, 12)).send(measured(3, "density", 35));
        assertThat(run()).isEqualTo("RRRWWWWWWWWW");
        plant.send(measured(6, "density", 41));
        assertThat(run()).isEqualTo("RRRHHHHHHHHH");
        plant.send(measured(10, "density", 40));
        assertThat(run()).isEqualTo("RRRHHHHHHRWW");
        assertThat(verdict(9).getHeldBy())
                .extracting(Hold::getPanel, Hold::getProperty)
                .containsExactly(tuple("P-6", "density"));
        assertThat(verdict(9).getVerdict()).isEqualTo(Outcome.UNTESTED);
        plant.send(retracted(6, "density"));
        assertThat(run()).isEqualTo("RRRRRRRRRRWW");
    }

    @Test
    void aGoodSampleOfOnePropertyEndsNoHoldOnAnother() {
        plant.send(limits(
                        2,
                        density(),
                        Limit.newBuilder().setProperty("thickness").setMax(0.052)))
                .send(panels(1, 5));
        IntStream.rangeClosed(1, 5).forEach(i -> plant.send(measured(i, "thickness", 0.05)));
        plant.send(measured(1, "density", 35)).send(measured(3, "density", 20));
        assertThat(run()).isEqualTo("RHHHH");
    }

    @Test
    void anotherLineIsNotHeld() {
        plant.send(panels(1, 3))
                .send(measured(value(2, "density", 50)))
                .send(measured(value(4, "density", 35)
                        .setLine("other")
                        .setProduct("pir")
                        .setMeasuredAt(minute(1))));
        assertThat(run()).isEqualTo("HHHR");
    }

    @Test
    void aValueInTheGuardBandReleasesNothingAndOneInTheWarningBandPasses() {
        plant.send(limits(2, density().setGuardByUncertainty(true).setWarnMax(38.0)))
                .send(panels(1, 5))
                .send(measured(value(1, "density", 39.7).setUncertainty(0.3)))
                .send(measured(value(3, "density", 39.8).setUncertainty(0.3)))
                .send(measured(value(5, "density", 35).setUncertainty(0.3)));
        assertThat(run()).isEqualTo("RWWWR");
        assertThat(verdict(1).getChecks())
                .extracting(Check::getWarning, Check::getValue, Check::getUncertainty)
                .containsExactly(tuple(true, 39.7, 0.3));
        assertThat(verdict(3).getReason())
                .isEqualTo("density 39.8 kg/m³ is within its limit, but inside the guard band of 0.3 kg/m³");
    }

    @Test
    void aPropertyThatIsNotAwaitedHoldsButDoesNotDelay() {
        plant.send(limits(2, density().setSampling(new SamplingPlan(null, null, false))))
                .send(panels(1, 3));
        assertThat(run()).isEqualTo("RRR");
        plant.send(measured(2, "density", 50));
        assertThat(run()).isEqualTo("HHH");
    }

    @Test
    void aReleaseDoesNotCoverAWorseFailureOfTheSameProperty() {
        plant.send(panels(1, 2)).send(measured(2, "density", 29.9));
        plant.send(PanelTestEvents.released(10, verdict(1))).send(PanelTestEvents.released(11, verdict(2)));
        assertThat(run()).isEqualTo("RR");
        plant.send(PanelTestEvents.sent("again", 20, value(2, "density", 15)));
        assertThat(run()).isEqualTo("HH");
    }

    @Test
    void aReleaseCoversAMilderFailureButNoneOnTheOtherSideOfTheLimit() {
        plant.send(panels(1, 2)).send(measured(2, "density", 20));
        plant.send(PanelTestEvents.released(10, verdict(1))).send(PanelTestEvents.released(11, verdict(2)));
        plant.send(PanelTestEvents.sent("milder", 20, value(2, "density", 29)));
        assertThat(run()).isEqualTo("RR");
        plant.send(PanelTestEvents.sent("heavy", 21, value(2, "density", 41)));
        assertThat(run()).isEqualTo("HH");
        assertThat(verdict(2).getReason()).contains("20 kg/m³ is below", "41 kg/m³ is above");
    }

    @Test
    void aLapsedCalibrationPassesNothingUntilItIsRenewed() {
        plant.send(panels(1, 2))
                .send(measured(value(2, "density", 35).setInstrument("meter")))
                .send(RigTestEvents.calibration(1, 1, minute(-1)));
        assertThat(run()).isEqualTo("WW");
        plant.send(RigTestEvents.calibration(2, 1, PanelTestEvents.SENT.plusSeconds(1)));
        assertThat(run()).isEqualTo("RR");
    }

    @Test
    void aReleaseCoversOnlyTheFailuresThatWereKnown() {
        List<Hold> known = List.of(new Hold("P-1", "density", null));
        plant.send(panels(1, 4))
                .send(measured(1, "density", 50))
                .send(action(10, event -> event.setDecision(decision("P-1", Disposition.SCRAPPED, known))))
                .send(action(11, event -> event.setDecision(decision("P-2", Disposition.RELEASED, known))));
        assertThat(run()).isEqualTo("SRHH");
        assertThat(verdict(2).getDecidedBy()).isEqualTo("supervisor");
        plant.send(measured(4, "density", 50));
        assertThat(run()).isEqualTo("SHHH");
    }

    @Test
    void aNewFailureBehindAKnownOneHoldsAReleasedPanelAgain() {
        plant.send(panels(1, 7)).send(measured(3, "density", 29.9)).send(measured(5, "density", 29.9));
        release(2, 6);
        assertThat(run()).isEqualTo("HRHHHRH");

        plant.send(measured(4, "density", 20));

        assertThat(run()).isEqualTo("HHHHHHH");
        assertThat(verdict(6).getHeldBy()).extracting(Hold::getPanel).containsExactly("P-5", "P-4", "P-3");
        assertThat(verdict(2).getDispositionReason())
                .isEqualTo(
                        "sample P-3 failed on density; sample P-4 failed on density, which was not all known when supervisor released it");
    }

    @Test
    void aWorseValueOfAFartherSampleHoldsAReleasedPanelAgain() {
        plant.send(panels(1, 3)).send(measured(2, "density", 29.9)).send(measured(3, "density", 29.9));
        release(1);
        assertThat(run()).isEqualTo("RHH");
        plant.send(PanelTestEvents.sent("again", 20, value(3, "density", 15)));
        assertThat(run()).isEqualTo("HHH");
    }

    @Test
    void aReleaseStandsWhenOneOfItsKnownFailuresGoes() {
        plant.send(panels(1, 5));
        IntStream.of(2, 3, 5).forEach(i -> plant.send(measured(i, "density", 29)));
        release(1);
        plant.send(retracted(2, "density"));
        assertThat(run()).isEqualTo("RHHHH");
        plant.send(measured(4, "density", 35));
        assertThat(run()).isEqualTo("RHHRH");
    }

    @Test
    void aReleaseIsOfTheTenNearestFailedSamplesOnEitherSide() {
        plant.send(panels(1, 23));
        IntStream.rangeClosed(1, 9)
                .forEach(i -> plant.send(measured(12 - i, "density", 29)).send(measured(12 + i, "density", 29)));
        for (int tenth : List.of(2, 22)) {
            release(12);
            plant.send(measured(tenth, "density", 29));
            assertThat(verdict(12).getDisposition()).isEqualTo(Disposition.HELD);
        }
        release(12);

        plant.send(measured(1, "density", 29)).send(measured(23, "density", 29));

        assertThat(verdict(12).getHeldBy()).hasSize(20);
        assertThat(verdict(12).getDisposition()).isEqualTo(Disposition.RELEASED);
    }

    @Test
    void aPanelAmongMoreFailuresThanItsVerdictListsCanBeReleased() {
        List<String> properties = IntStream.range(0, 21).mapToObj(i -> "p" + i).toList();
        plant.send(limits(
                        2,
                        properties.stream()
                                .map(property -> density().setProperty(property))
                                .toArray(Limit.Builder[]::new)))
                .send(panels(1, 11));
        IntStream.rangeClosed(2, 11).forEach(i -> properties.forEach(each -> plant.send(measured(i, each, 29))));
        assertThat(verdict(1).getHeldBy())
                .hasSize(200)
                .filteredOn(hold -> hold.getPanel().equals("P-2"))
                .hasSize(21);
        release(1);
        assertThat(verdict(1).getDisposition()).isEqualTo(Disposition.RELEASED);
    }

    @Test
    void aReleaseByTheFirstVersionNamesOnlyTheNearestFailureAndStands() {
        List<Hold> nearest = List.of(new Hold("P-2", "density", null));
        plant.send(panels(1, 3))
                .send(measured(2, "density", 29))
                .send(measured(3, "density", 29))
                .send(action(10, event -> event.setDecision(decision("P-1", Disposition.RELEASED, nearest))));
        assertThat(run()).isEqualTo("RHH");
    }

    @Test
    void aLotIsADayInThePlantsZoneAndHasItsWorstValue() {
        // Midnight in Tokyo is 420 minutes after 08:00 UTC.
        plant.send(panels(416, 421))
                .send(measured(416, "density", 31))
                .send(measured(418, "density", 37))
                .send(measured(421, "density", 45));
        Map<String, Lot> lots = plant.latest(Topics.LOTS);
        assertThat(lots.values())
                .extracting(Lot::getId, Lot::getVerdict, Lot::getDisposition, Lot::getReleased, Lot::getHeld)
                .containsExactly(
                        tuple("line/pir/2026-03-02", Outcome.PASS, Disposition.HELD, 3, 1),
                        tuple("line/pir/2026-03-03", Outcome.FAIL, Disposition.HELD, 0, 2));
        assertThat(lots.get("line/pir/2026-03-02").getChecks())
                .extracting(LotCheck::getPanel, LotCheck::getSamples)
                .containsExactly(tuple("P-416", 2));
    }

    private void release(int... panels) {
        IntStream.of(panels).forEach(panel -> plant.send(PanelTestEvents.released(++minutes, verdict(panel))));
    }

    private Verdict verdict(int panel) {
        return plant.verdicts().get("P-" + panel);
    }

    private String run() {
        return PanelTestEvents.dispositions(plant.verdicts(), plant.verdicts().size());
    }
}
