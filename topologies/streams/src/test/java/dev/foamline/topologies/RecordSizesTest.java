package dev.foamline.topologies;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.decision;
import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.longestId;
import static dev.foamline.topologies.rules.PanelTestEvents.measured;
import static dev.foamline.topologies.rules.PanelTestEvents.minute;
import static dev.foamline.topologies.rules.PanelTestEvents.panels;
import static dev.foamline.topologies.rules.PanelTestEvents.table;
import static dev.foamline.topologies.rules.PanelTestEvents.value;
import static dev.foamline.topologies.rules.RigTestEvents.meter;
import static dev.foamline.topologies.rules.RigTestEvents.run;
import static dev.foamline.topologies.rules.RigTestEvents.specimen;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.Approval;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.LotCheck;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Reanalysis;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.SetPointSummary;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.TestEvent;
import dev.foamline.topologies.rules.plateaus.ReanalysisRules;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The largest input that intake accepts. {@link TestPipeline} checks the size of all that comes of it. */
class RecordSizesTest {
    private static final String PANEL = longestId("panel");
    private static final String PRODUCT = longestId("product");
    private static final String LINE = longestId("line");
    private static final String UNIT = "度".repeat(60);

    private TestPipeline pipeline;

    @BeforeEach
    void start(@TempDir Path state) {
        pipeline = new TestPipeline(state);
    }

    @AfterEach
    void stop() {
        pipeline.close();
    }

    @Test
    void aPanelWithEveryLimitTheLongestIdsAndALongDecisionIsJudgedOnAllOfIt() {
        List<Hold> despite = IntStream.range(0, 600)
                .mapToObj(i -> new Hold(longestId(i), property(i), null))
                .toList();
        // Straight into the store, which spares the test 199 verdicts on the way.
        KeyValueStore<String, PanelUpdate> facts = pipeline.store("panel-facts");
        for (int i = 1; i < 200; i++) {
            PropertyValue value = longValue(i)
                    .setMeasurement(longestId("source") + "/" + i)
                    .setMeasuredAt(minute(0))
                    .build();
            facts.put(
                    StoreKeys.path(PANEL, "value", value.getMeasurement()),
                    PanelUpdate.newBuilder().setPlain(value).build());
        }
        pipeline.send(product(PRODUCT, 0, 100))
                .send(List.of(table(longestId("last"), 1, TestDetails.newBuilder(), Stream.of(row(longValue(0))))))
                .send(action(3, event -> event.setDecision(decision(PANEL, Disposition.RELEASED, despite))));

        Verdict verdict = pipeline.verdicts().get(PANEL);
        assertThat(verdict.getDisposition()).isEqualTo(Disposition.HELD);
        assertThat(verdict.getHeldBy()).hasSize(100);
        assertThat(verdict.getMeasurements()).hasSizeBetween(40, 199);
        assertThat(pipeline.latest(Topics.SAMPLES)).hasSize(100);
        assertThat(pipeline.latest(Topics.LOTS).values()).singleElement().returns(1, Lot::getHeld);
        assertThat(pipeline.drain(Topics.DEAD_LETTERS)).isEmpty();

        pipeline.send(
                action(4, event -> event.setDecision(decision(PANEL, Disposition.RELEASED, verdict.getHeldBy()))));
        assertThat(pipeline.verdicts().get(PANEL).getDisposition()).isEqualTo(Disposition.RELEASED);
    }

    @Test
    void samplesThatWereFiledApartGoWithTheirValues() {
        pipeline.send(List.of(table(
                "many", 1, TestDetails.newBuilder(), IntStream.range(0, 20).mapToObj(i -> row(value(1, "p" + i, 1))))));
        assertThat(pipeline.latest(Topics.SAMPLES)).hasSize(20);

        pipeline.send(List.of(table("many", 2, TestDetails.newBuilder(), Stream.of(row(value(1, "p0", 1))))));

        assertThat(pipeline.latest(Topics.SAMPLES)).containsOnlyKeys("P-1/p0");
    }

    @Test
    void aPanelOfTheFirstReleaseKeepsItsDecision() {
        pipeline.send(limits(1, density())).send(panels(1, 1));
        KeyValueStore<String, PanelState> store = pipeline.store("panels");
        TestEvent hold = action(1, event -> event.setDecision(decision("P-1", Disposition.HELD, List.of())))
                .get(0);
        store.put(
                "P-1",
                PanelState.newBuilder(store.get("P-1"))
                        .setDecision((OperatorEvent) hold.value())
                        .build());

        pipeline.send(measured(1, "density", 35)).send(measured(1, "thickness", 0.05));

        assertThat(pipeline.verdicts().get("P-1"))
                .returns(Outcome.PASS, Verdict::getVerdict)
                .returns(Disposition.HELD, Verdict::getDisposition);
    }

    @Test
    void tooManyLimitsOrTooLongAUnitIsADeadLetter() {
        pipeline.send(product("pir", 0, 101))
                .send(limits(1, density().setProperty("own").setUnit("kPa" + " ".repeat(60))))
                .send(measured(value(1, "own", 1).setUnit("kPa" + " ".repeat(60))));

        assertThat(reasons())
                .containsExactly(
                        "a product may have at most 100 limits",
                        "a unit may have at most 60 characters",
                        "row 1: a unit may have at most 60 characters");
    }

    @Test
    void aLotFailsOnALimitBeyondThoseThatItHasRoomFor() {
        for (int i = 0; i < 3; i++) {
            pipeline.send(product("product-" + i, 100 * i, 100 * i + 100))
                    .send(measured(value(i, property(100 * i + 99), i)
                            .setUnit(UNIT)
                            .setProduct("product-" + i)
                            .setLot("mixed")));
        }

        Lot lot = pipeline.latest(Topics.LOTS).get("mixed");
        assertThat(lot.getVerdict()).isEqualTo(Outcome.FAIL);
        assertThat(lot.getChecks()).hasSize(200).first().returns("P-2", LotCheck::getPanel);
    }

    @Test
    void theTextOfManyNamingsStopsGrowingAndSaysSo() {
        pipeline.send(run("a", meter(specimen("P")), 0.022, 600));
        for (int i = 1; i <= 40; i++) {
            TestDetails said = TestDetails.newBuilder()
                    .setAgeing(AgeingDetails.newBuilder()
                            .setReport(Map.of("item-" + i, "文".repeat(9900)))
                            .build())
                    .build();
            pipeline.sendWithoutDeferredWork(action(
                    i, event -> event.setTestNamed(new TestNamed("meter", minute(0), minute(1), said, null, false))));
        }
        pipeline.takeTurn();

        assertThat(pipeline.results().iterator().next().getTest().getAgeing().getReport())
                .containsKeys("item-40", "left-out");
    }

    @Test
    void bytesThatTripleWhenTheyAreWrittenAgainStopNothing() {
        String junk = "~".repeat(400_000);
        TestEvent start = run("a", meter(specimen("P")), 0.022, 600).get(0);
        PlantEvent limits = (PlantEvent) limits(1, density()).get(0).value();
        pipeline.send(measured(1, "density", 35));

        sendMangled(action(1, event -> event.setReason(junk).setRetraction(new Retraction("density P-1", null, false)))
                .get(0));
        sendMangled(new TestEvent(
                Topics.INSTRUMENT_EVENTS,
                "a",
                InstrumentEvent.newBuilder((InstrumentEvent) start.value())
                        .setEdition(junk)
                        .build()));
        sendMangled(new TestEvent(
                Topics.PLANT_EVENTS,
                "pir",
                PlantEvent.newBuilder(limits)
                        .setApproval(new Approval("r", minute(1), "me", junk))
                        .build()));

        assertThat(pipeline.verdicts()).as("the retraction counts").isEmpty();
        assertThat(reasons())
                .containsExactly("the source's start is larger than 512 KiB", "the event is larger than 512 KiB");
    }

    @Test
    void aReanalysisWithEndlessWarningsIsADeadLetter() {
        List<TestEvent> log = run("a", meter(specimen("P")), 0.022, 600);
        ReanalysisRules.Rerun rerun = new ReanalysisRules.Rerun(source -> Optional.empty());
        log.forEach(event -> rerun.add((InstrumentEvent) event.value()));
        InstrumentEvent event =
                rerun.event("a", new Approval("r", minute(1), "me", "why")).orElseThrow();
        SetPointSummary summary = SetPointSummary.newBuilder(
                        event.getReanalysis().getSetPoints().get(0))
                .setWarnings(List.of("~".repeat(200_000)))
                .build();
        Reanalysis wordy = Reanalysis.newBuilder(event.getReanalysis())
                .setSetPoints(List.of(summary))
                .build();

        pipeline.send(log);
        sendMangled(new TestEvent(
                Topics.INSTRUMENT_EVENTS,
                "a",
                InstrumentEvent.newBuilder(event).setReanalysis(wordy).build()));

        assertThat(reasons()).containsExactly("the reanalysis of a set point is larger than 128 KiB");
    }

    @Test
    void aStrangersSampleWithAKeySeparatorInItIsADeadLetter() {
        pipeline.send(limits(1, density())).send(panels(1, 1)).send(measured(1, "density", 35));
        Sample sample = Sample.newBuilder(pipeline.latest(Topics.SAMPLES).get("P-1/density"))
                .setLine("a\0b")
                .build();

        pipeline.send(List.of(new TestEvent(Topics.SAMPLES, "x", sample), new TestEvent(Topics.SAMPLES, "x", sample)));

        assertThat(reasons()).hasSize(2).allMatch(reason -> reason.contains("control characters"));
    }

    /** With bytes that are not UTF-8 in place of its runs of tildes. */
    private void sendMangled(TestEvent event) {
        byte[] bytes = pipeline.bytesOf(event);
        for (int i = 0; i + 2 < bytes.length; i++) {
            if (bytes[i] == '~' && bytes[i + 1] == '~' && bytes[i + 2] == '~') {
                bytes[i] = (byte) 0xFF;
            }
        }
        pipeline.sendBytes(event.topic(), event.key(), bytes);
    }

    private List<String> reasons() {
        return pipeline.drain(Topics.DEAD_LETTERS).stream()
                .map(letter -> letter.value.getReason())
                .toList();
    }

    private static String property(int number) {
        return "性".repeat(57) + (100 + number);
    }

    /** Each limit is a maximum of 1.5. */
    private static List<TestEvent> product(String id, int firstProperty, int untilProperty) {
        List<Limit> limits = IntStream.range(firstProperty, untilProperty)
                .mapToObj(i -> Limit.newBuilder()
                        .setProperty(property(i))
                        .setUnit(UNIT)
                        .setMax(1.5)
                        .build())
                .toList();
        ProductVersion version = new ProductVersion(id, 1, Instant.EPOCH, null, limits, "UTC", null);
        return List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                id,
                PlantEvent.newBuilder().setProduct(version).build()));
    }

    private static PropertyValue.Builder longValue(int number) {
        return value(0, property(number % 100), 2)
                .setUnit(UNIT)
                .setPanel(PANEL)
                .setLine(LINE)
                .setProduct(PRODUCT)
                .setLot(longestId("lot"))
                .setInstrument(longestId("instrument"));
    }

    private static Measurement.Builder row(PropertyValue.Builder value) {
        return Measurement.newBuilder().setPlain(value.build());
    }
}
