package dev.foamline.topologies.rules;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.decision;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.measured;
import static dev.foamline.topologies.rules.PanelTestEvents.table;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static dev.foamline.topologies.rules.RigTestEvents.MORNING;
import static dev.foamline.topologies.rules.RigTestEvents.channels;
import static dev.foamline.topologies.rules.RigTestEvents.meter;
import static dev.foamline.topologies.rules.RigTestEvents.specimen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.ChartSettings;
import dev.foamline.schemas.ChartType;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.StudyCorrected;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.events.SampleValidator;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusedEventsTest {
    private final InMemoryPlant plant = new InMemoryPlant();

    static Stream<Arguments> unusableEvents() {
        return Stream.of(
                Arguments.of(
                        "needs a min or a max", limits(1, Limit.newBuilder().setProperty("density"))),
                Arguments.of("finite numbers", limits(1, density().setGuardBand(Double.NaN))),
                Arguments.of(
                        "only aged-conductivity has an increment",
                        limits(1, density().setIncrement(1.0))),
                Arguments.of(
                        "does not suit",
                        limits(
                                1,
                                density()
                                        .setChart(ChartSettings.newBuilder()
                                                .setType(ChartType.XBAR_R)
                                                .build()))),
                Arguments.of("exactly one of product", plantEvent(PlantEvent.newBuilder())),
                Arguments.of(
                        "time zone",
                        plantEvent(PlantEvent.newBuilder()
                                .setProduct(new ProductVersion("pir", 1, MORNING, null, List.of(), "Nowhere", null)))),
                Arguments.of("exactly one action", action(1, event -> event)),
                Arguments.of(
                        "rows count from 1", action(1, event -> event.setRetraction(new Retraction("lab", 0, false)))),
                Arguments.of(
                        "release, scrap or hold",
                        action(1, event -> event.setDecision(decision("P-1", Disposition.WAITING, List.of())))),
                Arguments.of(
                        "needs a reason",
                        action(
                                1,
                                event -> event.setReason(" ")
                                        .setDecision(decision("P-1", Disposition.HELD, List.of())))),
                Arguments.of(
                        "within 31 days",
                        action(
                                1,
                                event -> event.setTestNamed(new TestNamed(
                                        "meter",
                                        MORNING,
                                        MORNING.plus(Duration.ofDays(32)),
                                        new TestDetails(),
                                        null,
                                        false)))),
                Arguments.of(
                        "cannot rename",
                        action(
                                1,
                                event -> event.setStudyCorrected(new StudyCorrected(
                                        "pir",
                                        AgeingDetails.newBuilder()
                                                .setStudy("pur")
                                                .build())))),
                Arguments.of(
                        "is empty",
                        List.of(new TestEvent(Topics.PANEL_EVENTS, "P-1", new PanelEvent("P-1", null, false)))),
                Arguments.of("outside 0.001 to 5", measured(1, "conductivity", 22)),
                Arguments.of("needs a panel", measured(value(1, "density", 35).setPanel(null))),
                Arguments.of(
                        "exactly one kind of measurement",
                        List.of(table("blank", 1, specimen("P"), Stream.of(Measurement.newBuilder())))),
                Arguments.of(
                        "one kind of heat signal",
                        RigTestEvents.log(
                                "log",
                                meter(specimen("P")).setChannels(channels("x", "W/m2")),
                                List.<double[]>of(new double[5]),
                                1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unusableEvents")
    void anUnusableEventIsRefusedWithItsReason(String reason, List<TestEvent> events) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> plant.send(events))
                .withMessageContaining(reason);
    }

    @Test
    void aSampleThatCouldBreakTheKeysOfAStoreIsRefused() {
        Sample sample =
                plant.send(measured(1, "density", 35)).latest(Topics.SAMPLES).get("P-1/density");
        SampleValidator.check(sample);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SampleValidator.check(
                        Sample.newBuilder(sample).setLine("a\0b").build()))
                .withMessageContaining("control characters");
        assertThat(SampleValidator.checkKey("k".repeat(1000))).hasSize(1000);
        assertThatIllegalArgumentException().isThrownBy(() -> SampleValidator.checkKey("k".repeat(1001)));
    }

    private static List<TestEvent> plantEvent(PlantEvent.Builder event) {
        return List.of(new TestEvent(Topics.PLANT_EVENTS, "pir", event.build()));
    }
}
