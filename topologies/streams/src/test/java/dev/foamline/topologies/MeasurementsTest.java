package dev.foamline.topologies;

import static dev.foamline.topologies.rules.RigTestEvents.MORNING;
import static dev.foamline.topologies.rules.RigTestEvents.meter;
import static dev.foamline.topologies.rules.RigTestEvents.run;
import static dev.foamline.topologies.rules.RigTestEvents.specimen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingReading;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.CurveKnot;
import dev.foamline.schemas.CurvePoint;
import dev.foamline.schemas.GaugePoint;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.topologies.rules.RigTestEvents;
import dev.foamline.topologies.rules.TestEvent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementsTest {
    static {
        GeneratedClasses.trust();
    }

    @TempDir
    Path state;

    private final List<TestPipeline> pipelines = new ArrayList<>();

    @AfterEach
    void stop() {
        pipelines.forEach(TestPipeline::close);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void shuffledAndRepeatedEventsGiveTheSameFinalResults(long seed) {
        List<List<TestEvent>> streams = new ArrayList<>(
                List.of(slice("live-1", 3), slice("live-2", 60), run("qc", meter(specimen("P")), 0.022, 300)));
        // Only a meter's own readings must stay in order. Every other event is shuffled singly, even within its source.
        Stream.of(
                        face("day-1", 0, "P", 1, 1.5),
                        face("day-2", 0, "P", 2, 1.5),
                        face("day-3", 0, "Q", 3, 1.5),
                        face("day-3", 5, "P", 3, 1.5),
                        point("fix", 9, 2, 1.1),
                        face("day-2", 20, "P", 2, 1.5),
                        point("wrong", 10, 1, 7),
                        retraction("wrong", null, 11, false),
                        ages("table", 0, 1, 7, 14, 28),
                        ages("more", 1, 28, 90),
                        retraction("table", 2, 3, false),
                        retraction("table", 2, 4, true),
                        retraction("table", 3, 5, false),
                        retraction("live-2", 1, 6, false),
                        curve("cold", 0, 250, 260),
                        curve("warm", 1, 280, 300),
                        limit("forecast-shrinkage", 0.002))
                .forEach(streams::add);
        TestPipeline ordered = pipeline(streams.stream().flatMap(List::stream).toList());

        Random random = new Random(seed);
        TestPipeline shuffled = pipeline(List.of());
        List<Deque<TestEvent>> queues = Stream.concat(
                        streams.stream(), streams.stream().filter(again -> random.nextBoolean()))
                .map(ArrayDeque::new)
                .collect(Collectors.toList());
        while (!queues.isEmpty()) {
            shuffled.send(List.of(queues.get(random.nextInt(queues.size())).poll()));
            queues.removeIf(Deque::isEmpty);
        }
        assertSame(shuffled, ordered);
        assertThat(ordered.latest(Topics.AGEING).get("pir").getReadings())
                .extracting(StudyReading::getMeasurement)
                .containsExactlyInAnyOrder("live-1/1", "table/1", "table/2", "more/1", "more/2");
        assertThat(ordered.latest(Topics.SHRINKAGE)).containsOnlyKeys("P");
        assertThat(ordered.latest(Topics.SHRINKAGE).get("P").getDays().get(1).toString())
                .as("the correction outlives a repeat of its table")
                .contains("fix/1");
        assertThat(ordered.latest(Topics.CURVES).get("pir").getPoints()).hasSize(4);
    }

    @Test
    void aRetractionLeavesEveryResultAsIfNothingHadBeenSent() {
        List<TestEvent> kept = join(
                limit("shrinkage", 0.002),
                face("day-1", 0, "P", 1, 1.5),
                ages("table", 0, 1, 7, 14, 28),
                curve("cold", 0, 250, 260));
        List<TestEvent> regretted = join(
                point("fix", 1, 1, 0.6),
                face("deep", 2, "Q", 1, 9),
                ages("more", 1, 28, 90),
                slice("live", 60),
                curve("warm", 1, 280, 300),
                run("qc", meter(specimen("R")), 0.03, 300));
        TestPipeline pipeline = pipeline(join(kept, regretted));
        assertThat(pipeline.verdicts().get("Q").getVerdict()).isEqualTo(Outcome.FAIL);
        Stream.of("fix", "deep", "more", "live", "warm", "qc")
                .forEach(source -> pipeline.send(retraction(source, null, 5, false)));
        assertSame(pipeline, pipeline(kept));
        Stream.of("fix", "deep", "more", "live", "warm", "qc")
                .forEach(source -> pipeline.send(retraction(source, null, 6, true)));
        assertSame(pipeline, pipeline(join(kept, regretted)));
    }

    @Test
    void eachSteadyResultOnASliceJoinsItsStudyAndJudgesNoPanel() {
        TestPipeline pipeline =
                pipeline(join(RigTestEvents.limit(1, MORNING, 0.01, null), slice("a", 2), slice("b", 10)));
        assertThat(pipeline.latest(Topics.AGEING).get("pir").getStatus()).isEqualTo(StudyStatus.INCOMPLETE);
        AgeingResult study = pipeline.send(slice("c", 30)).latest(Topics.AGEING).get("pir");
        assertThat(study.getStatus()).isEqualTo(StudyStatus.FORECAST);
        assertThat(study.getReadings()).allSatisfy(reading -> {
            assertThat(reading.getSlice()).as("a stack of three in 30 mm").isCloseTo(0.01, within(1e-12));
            assertThat(reading.getConductivity()).isCloseTo(aged(reading.getDay()), withinPercentage(0.3));
        });
        assertThat(pipeline.verdicts().get("board").getVerdict()).isEqualTo(Outcome.UNTESTED);
    }

    @Test
    void aPanelThatWillShrinkTooFarFailsWhileItIsStillWithinItsLimit() {
        TestPipeline pipeline = pipeline(
                join(limit("forecast-shrinkage", 0.002), face("1", 0, "P", 1, 2.4), face("2", 0, "P", 2, 2.4)));
        assertThat(pipeline.verdicts().get("P").getVerdict()).isEqualTo(Outcome.PENDING);
        assertThat(pipeline.send(face("3", 0, "P", 3, 2.4)).verdicts().get("P").getVerdict())
                .isEqualTo(Outcome.FAIL);
        assertThat(pipeline.latest(Topics.SHRINKAGE).get("P").getDays().get(2).getDepth())
                .isLessThan(0.002);
        for (int day = 1; day <= 3; day++) {
            pipeline.send(join(face("good" + day, 0, "good", day, 1.5), face("close" + day, 0, "close", day, 2)));
        }
        assertThat(pipeline.verdicts().get("good").getVerdict()).isEqualTo(Outcome.PASS);
        assertThat(pipeline.verdicts().get("close").getReason()).contains("on both sides of its limit");
    }

    @Test
    void aPinnedCurveAndIncrementBringAResultToItsLimit() {
        List<CurveKnot> curve = List.of(new CurveKnot(273.15, 0.019), new CurveKnot(303.15, 0.022));
        TestPipeline pipeline = pipeline(join(
                limits(
                        Limit.newBuilder()
                                .setProperty("conductivity")
                                .setMax(0.025)
                                .setAt(303.15)
                                .setCurve(curve)
                                .build(),
                        Limit.newBuilder()
                                .setProperty("aged-conductivity")
                                .setMax(0.025)
                                .setIncrement(0.004)
                                .build()),
                run("a", meter(specimen("P")), 0.022, 300)));
        List<Check> checks = pipeline.verdicts().get("P").getChecks();
        assertThat(checks).extracting(Check::getOutcome).containsExactly(Outcome.PASS, Outcome.FAIL);
        assertThat(checks.get(0).getValue()).isCloseTo(0.022 * 0.022 / 0.020, withinPercentage(0.3));
        assertThat(checks.get(1).getValue()).isCloseTo(0.026, withinPercentage(0.3));
        assertThat(pipeline.drain(Topics.CURVES))
                .as("one temperature writes nothing")
                .isEmpty();
    }

    @Test
    void anEventWithOneUnusableRowIsADeadLetter() {
        TestPipeline pipeline = pipeline(join(
                point("nan", 0, 1, Double.NaN),
                curve("frozen", 0, -20, 280),
                send("blank", 0, specimen("P"), Stream.of(Measurement.newBuilder()))));
        assertThat(pipeline.drain(Topics.DEAD_LETTERS))
                .zipSatisfy(
                        List.of("row 1: the shrinkage is NaN", "row 1: t_hot", "exactly one kind"),
                        (letter, cause) -> assertThat(letter.value.getReason()).contains(cause));
        assertThat(pipeline.latest(Topics.CURVES)).isEmpty();
    }

    @Test
    void aResultTooLargeForKafkaIsADeadLetter() {
        GeneratedClasses.trust();
        TestPipeline pipeline = pipeline(send(
                "long",
                0,
                board(AgeingDetails.newBuilder().setSlice(0.01)).setSpecimen("試".repeat(200)),
                IntStream.range(1, 2000)
                        .mapToObj(day -> Measurement.newBuilder()
                                .setAgeing(AgeingReading.newBuilder()
                                        .setDay((double) day)
                                        .setConductivity(aged(day))
                                        .build()))));
        assertThat(pipeline.latest(Topics.DEAD_LETTERS).get("pir").getReason()).contains("too large");
        assertThat(pipeline.latest(Topics.AGEING)).isEmpty();
    }

    private static void assertSame(TestPipeline one, TestPipeline other) {
        for (Topic<?> topic : List.of(
                Topics.CONDUCTIVITY,
                Topics.AGEING,
                Topics.SHRINKAGE,
                Topics.CURVES,
                Topics.VERDICTS,
                Topics.DEAD_LETTERS)) {
            assertThat(one.latest(topic)).as(topic.name()).isEqualTo(other.latest(topic));
        }
        assertThat(one.latest(Topics.DEAD_LETTERS)).isEmpty();
    }

    private TestPipeline pipeline(List<TestEvent> events) {
        pipelines.add(new TestPipeline(state.resolve("pipeline-" + pipelines.size())));
        return pipelines.get(pipelines.size() - 1).send(events);
    }

    @SafeVarargs
    private static List<TestEvent> join(List<TestEvent>... parts) {
        return Stream.of(parts).flatMap(List::stream).toList();
    }

    private static double aged(double day) {
        return 0.020 + 0.001 * StrictMath.log(1 + day);
    }

    private static TestDetails.Builder board(AgeingDetails.Builder ageing) {
        return specimen("board")
                .setPurpose(Purpose.AGEING_SLICE)
                .setAgeing(ageing.setProductThickness(0.05).setSlicedAt(MORNING).build());
    }

    private static List<TestEvent> slice(String source, int day) {
        GeneratedClasses.trust();
        return run(
                source,
                meter(board(AgeingDetails.newBuilder().setSlices(3))).setOrigin(MORNING.plus(Duration.ofDays(day))),
                aged(day),
                300);
    }

    private static List<TestEvent> ages(String source, int second, double... days) {
        return send(
                source,
                second,
                board(AgeingDetails.newBuilder().setSlice(0.01)),
                Arrays.stream(days)
                        .mapToObj(day -> Measurement.newBuilder()
                                .setAgeing(AgeingReading.newBuilder()
                                        .setDay(day)
                                        .setConductivity(aged(day))
                                        .build())));
    }

    private static List<TestEvent> curve(String source, int second, double... means) {
        return send(
                source,
                second,
                specimen("board"),
                Arrays.stream(means)
                        .mapToObj(mean -> Measurement.newBuilder()
                                .setCurve(new CurvePoint(mean + 5, mean - 5, 8e-5 * mean, null, null, null))));
    }

    private static List<TestEvent> face(String source, int second, String panel, double day, double finalMillimetres) {
        double depth = finalMillimetres / 1000 * (1 - StrictMath.exp(-day / 2));
        return send(
                source,
                second,
                specimen(panel).setWidth(1.0).setThickness(0.2),
                IntStream.range(0, 25).mapToObj(i -> {
                    double u = i % 5 / 2.0 - 1;
                    double v = Math.floorDiv(i, 5) / 2.0 - 1;
                    return Measurement.newBuilder()
                            .setGauge(
                                    new GaugePoint(day, (u + 1) / 2, (v + 1) / 10, null, depth * (1 - u * u - v * v)));
                }));
    }

    /** The middle of panel P. */
    private static List<TestEvent> point(String source, int second, double day, double millimetres) {
        return send(
                source,
                second,
                specimen("P").setWidth(1.0).setThickness(0.2),
                Stream.of(Measurement.newBuilder().setGauge(new GaugePoint(day, 0.5, 0.1, null, millimetres / 1000))));
    }

    private static List<TestEvent> send(
            String source, int second, TestDetails.Builder test, Stream<Measurement.Builder> rows) {
        List<Measurement> numbered = new ArrayList<>();
        rows.forEach(row -> numbered.add(row.setRow(numbered.size() + 1).build()));
        return List.of(new TestEvent(
                Topics.MEASUREMENT_EVENTS,
                source,
                new MeasurementEvent(source, MORNING.plusSeconds(second), false, test.build(), numbered, List.of())));
    }

    private static List<TestEvent> retraction(String source, Integer row, int second, boolean undo) {
        return List.of(new TestEvent(
                Topics.OPERATOR_EVENTS,
                source,
                OperatorEvent.newBuilder()
                        .setId(source + second)
                        .setAt(MORNING.plusSeconds(second))
                        .setBy("tester")
                        .setReason("because")
                        .setRetraction(new Retraction(source, row, undo))
                        .build()));
    }

    private static List<TestEvent> limit(String property, double max) {
        return limits(Limit.newBuilder().setProperty(property).setMax(max).build());
    }

    private static List<TestEvent> limits(Limit... limits) {
        return List.of(new TestEvent(
                Topics.PLANT_EVENTS,
                "pir",
                PlantEvent.newBuilder()
                        .setProduct(new ProductVersion("pir", 1, MORNING, null, List.of(limits), "UTC", null))
                        .build()));
    }
}
