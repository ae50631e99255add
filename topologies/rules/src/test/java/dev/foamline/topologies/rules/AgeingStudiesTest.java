package dev.foamline.topologies.rules;

import static dev.foamline.topologies.rules.PanelTestEvents.action;
import static dev.foamline.topologies.rules.PanelTestEvents.table;
import static dev.foamline.topologies.rules.RigTestEvents.MORNING;
import static dev.foamline.topologies.rules.RigTestEvents.meter;
import static dev.foamline.topologies.rules.RigTestEvents.specimen;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingReading;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.AgeingStage;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.StudyCorrected;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.rules.ageing.StudyTracker;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies of product "pir", 50 mm thick, on slices of 10 mm unless a test says otherwise. */
class AgeingStudiesTest {
    private final InMemoryPlant plant = new InMemoryPlant();

    @Test
    void methodAReadsTheProductsLifeFromTheDaysThatTheStandardGives() {
        AgeingResult study = study(slices(), agedOn(1, 2, 4, 7, 14, 28, 56, 91, 140, 200, 280, 365));
        // ISO 11561 gives days 365 and 115 for 50 mm and 25 years.
        assertThat(study.getEndOfLife().getDay()).isCloseTo(365, within(1e-6));
        assertThat(study.getLifeAverage().getDay()).isCloseTo(115, within(0.5));
        assertThat(study.getFiveYears().getDay()).isCloseTo(73, within(1e-6));
        assertThat(study.getEndOfLife().getConductivity()).isCloseTo(aged(365), withinPercentage(0.5));
        assertThat(study.getEndOfLife().getResistance()).isCloseTo(0.05 / aged(365), withinPercentage(0.5));
        assertThat(study)
                .returns(StudyStatus.MEASURED, AgeingResult::getStatus)
                .returns(AgeingStage.SECONDARY, AgeingResult::getStage)
                .returns(true, AgeingResult::getCanStop);
        assertThat(study.getDeviations()).isEmpty();
    }

    @Test
    void anEarlyForecastIsMarkedAndSaysHowLongToGoOn() {
        AgeingResult study = study(slices(), agedOn(0.5, 1, 2, 4));
        assertThat(study)
                .returns(StudyStatus.FORECAST, AgeingResult::getStatus)
                .returns(false, AgeingResult::getCanStop);
        assertThat(study.getEndOfLife().getExtrapolated()).isTrue();
        assertThat(study.getDaysLeft()).isCloseTo(365 - 4, within(1e-6));
        assertThat(study.getAdvice()).startsWith("go on until day 365");
        assertThat(study.getDeviations())
                .containsExactly(
                        "the first reading was taken within a day of slicing",
                        "the secondary stage has not been reached");
    }

    @Test
    void aDamagedLayerIsTakenOffTheConductivityAndTheThickness() {
        AgeingResult study = study(slices().setCellSize(0.0005), Stream.of(reading(8.1, 0.028)));
        // k = 9 / (10/0.028 - 1/0.038), and the day of a 10 mm slice is 8.1 · (10/9)².
        assertThat(study.getReadings().get(0).getConductivity()).isCloseTo(0.02720, within(5e-6));
        assertThat(study.getReadings().get(0).getReferenceDay()).isCloseTo(10, within(1e-9));
        assertThat(study.getReason()).isEqualTo("method A needs readings at 3 ages or more");
    }

    @Test
    void methodBAveragesTheStacksThatAreWithinAWeekOfDay91() {
        AgeingResult study = study(
                slices().setMethod(AgeingMethod.B),
                Stream.of(
                        reading(84, 0.024).setSpecimen("a"),
                        reading(98, 0.026).setSpecimen("b"),
                        reading(99, 0.03).setSpecimen("c")));
        assertThat(study.getEndOfLife().getConductivity()).isCloseTo(0.025, within(1e-12));
        // Student's t is 12.706 for one degree of freedom, and the standard error is 0.001.
        assertThat(study.getEndOfLife().getHigh()).isCloseTo(0.025 + 0.012706, within(1e-6));
        assertThat(study.getWarnings()).containsExactly("left out table/3: method B uses only days 84 to 98");
    }

    @Test
    void aCorrectionOfTheMethodAppliesToReadingsThatAreAlreadyThere() {
        study(slices(), agedOn(30));
        plant.send(action(
                5,
                event -> event.setStudyCorrected(new StudyCorrected(
                        "pir",
                        AgeingDetails.newBuilder().setMethod(AgeingMethod.B).build()))));
        assertThat(plant.latest(Topics.AGEING).get("pir"))
                .returns(StudyStatus.INCOMPLETE, AgeingResult::getStatus)
                .returns(61.0, AgeingResult::getDaysLeft);
    }

    @ParameterizedTest
    @CsvSource({"343.15, 0.026", "333.15, 0.028"})
    void aFacedProductTakesTheFirstWeekAfterItsConditioningAndAddsTheIncrement(double oven, double expected) {
        AgeingResult study = study(
                slices().setMethod(AgeingMethod.FACED)
                        .setConditioningTemperature(oven)
                        .setIncrement(0.002),
                Stream.of(reading(62, 0.02), reading(63, 0.023), reading(70, 0.025), reading(90, 0.026)));
        assertThat(study.getEndOfLife().getConductivity()).isCloseTo(expected, within(1e-12));
    }

    @Test
    void aFacedProductWithNoIncrementGivesNoValue() {
        AgeingResult study =
                study(slices().setMethod(AgeingMethod.FACED).setConditioningTemperature(343.15), agedOn(63));
        assertThat(study.getEndOfLife()).isNull();
        assertThat(study.getReason()).contains("needs its increment");
    }

    @Test
    void cyclingComparesOnlySpecimensThatWereMeasuredFreshAndAged() {
        AgeingResult study = study(
                slices().setMethod(AgeingMethod.CYCLING),
                Stream.of(
                        reading(0, 0.020).setSpecimen("a").setMeanTemperature(283.15),
                        reading(2, 0.021).setSpecimen("a").setMeanTemperature(283.15),
                        reading(2, 0.030).setSpecimen("b").setMeanTemperature(283.15),
                        reading(0, 0.018).setSpecimen("a").setMeanTemperature(243.15)));
        assertThat(study.getChanges())
                .singleElement()
                .satisfies(change -> assertThat(change.getChangePercent()).isCloseTo(5, within(1e-9)));
        assertThat(study.getWarnings()).hasSize(2);
    }

    @Test
    void eachDepartureFromTheStandardIsListed() {
        AgeingResult study = study(
                slices().setMethod(AgeingMethod.B)
                        .setProductThickness(0.025)
                        .setSlice(0.005)
                        .setCellSize(0.0003)
                        .setConditioningTemperature(303.15)
                        .setConditioningHumidity(0.6)
                        .setMadeAt(MORNING.minus(Duration.ofDays(400)))
                        .setSlicedAt(MORNING),
                Stream.of(reading(91, 0.025).setMeanTemperature(289.15).setTemperatureDifference(26.0)));
        assertThat(study.getDeviations())
                .zipSatisfy(
                        List.of(
                                "outside 10 ± 2 and 23 ± 2 °C",
                                "outside 5 to 25 K",
                                "not thicker than 25 mm",
                                "thinner than 6 mm",
                                "more than 5 %",
                                "outside 23 ± 2 °C",
                                "outside 50 ± 5 %",
                                "outside 10 ± 1 mm",
                                "more than a year old"),
                        (found, expected) -> assertThat(found).contains(expected));
    }

    @Test
    void aResistanceIsThatOfTheWholeStack() {
        AgeingResult study = study(
                slices().setSlices(3),
                Stream.of(AgeingReading.newBuilder().setDay(7.0).setResistance(1.2)));
        assertThat(study.getReadings().get(0).getConductivity()).isCloseTo(0.03 / 1.2, within(1e-12));
    }

    @Test
    void aSteadyTestOfAStackJoinsTheStudyAtItsAgeSinceSlicing() {
        TestDetails.Builder stack = specimen("board")
                .setPurpose(Purpose.AGEING_SLICE)
                .setAgeing(slices().setSlice(null)
                        .setSlices(3)
                        .setSlicedAt(MORNING.minus(Duration.ofDays(14)))
                        .build());
        plant.send(RigTestEvents.run("log", meter(stack), 0.024, 1000));
        StudyReading reading =
                plant.latest(Topics.AGEING).get("pir").getReadings().get(0);
        assertThat(reading.getDay()).isCloseTo(14, within(0.01));
        assertThat(reading.getSlice()).isCloseTo(0.01, within(1e-12));
        assertThat(reading.getConductivity()).isCloseTo(0.024, withinPercentage(0.3));
    }

    /** Air comes in within weeks, and the blowing agent leaves over years. Each follows the series for a slab. */
    @Test
    void aForecastUsesAFinishedStudyOnlyWhileThatIsOfItsProduct() {
        AgeingResult young = study(slices(), agedOn(1, 2, 4, 7, 14, 28));
        AgeingResult finished = AgeingResult.newBuilder(
                        study(slices(), agedOn(1, 2, 4, 7, 14, 28, 56, 91, 140, 200, 280, 365)))
                .setStudy("old")
                .build();
        Map<String, AgeingResult> published = new HashMap<>();
        InMemoryDeferredWork work = new InMemoryDeferredWork();
        StudyTracker tracker =
                new StudyTracker(new InMemorySortedStore<>(), new InMemorySortedStore<>(), work, published::put);
        BiConsumer<String, AgeingResult> send = (id, result) -> {
            StudyTracker.updates(result).forEach(update -> tracker.apply(id, update));
            work.runAll(tracker::doDeferredWork);
        };

        send.accept("pir", young);
        send.accept("old", finished);
        assertThat(published.get("pir").getEarlier()).containsExactly("old");
        assertThat(published.get("pir").getEndOfLife().getConductivity()).isCloseTo(aged(365), withinPercentage(1));

        send.accept(
                "old",
                AgeingResult.newBuilder(finished)
                        .setTest(TestDetails.newBuilder(finished.getTest())
                                .setProduct("xps")
                                .build())
                        .build());
        assertThat(published.get("pir")).isEqualTo(young);

        send.accept("old", finished);
        send.accept("old", null);
        assertThat(published).containsEntry("pir", young).containsEntry("old", null);
    }

    private static double aged(double day) {
        return 0.020 + 0.005 * exchanged(day / 8) + 0.006 * exchanged(day / 3000);
    }

    private static double exchanged(double timeConstants) {
        return 1
                - IntStream.range(0, 200)
                        .map(i -> 2 * i + 1)
                        .mapToDouble(m -> 8 / (Math.PI * Math.PI * m * m) * StrictMath.exp(-timeConstants * m * m))
                        .sum();
    }

    private static Stream<AgeingReading.Builder> agedOn(double... days) {
        return Arrays.stream(days).mapToObj(day -> reading(day, aged(day)));
    }

    private static AgeingReading.Builder reading(double day, double conductivity) {
        return AgeingReading.newBuilder().setDay(day).setConductivity(conductivity);
    }

    private static AgeingDetails.Builder slices() {
        return AgeingDetails.newBuilder().setProductThickness(0.05).setSlice(0.01);
    }

    private AgeingResult study(AgeingDetails.Builder details, Stream<AgeingReading.Builder> readings) {
        return plant.send(List.of(table(
                        "table",
                        1,
                        TestDetails.newBuilder().setProduct("pir").setAgeing(details.build()),
                        readings.map(reading -> Measurement.newBuilder().setAgeing(reading.build())))))
                .latest(Topics.AGEING)
                .get("pir");
    }
}
