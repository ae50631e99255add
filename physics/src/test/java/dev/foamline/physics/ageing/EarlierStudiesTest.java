package dev.foamline.physics.ageing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foamline.physics.fitting.Interval;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EarlierStudiesTest {
    private static final double[] DAYS = {1, 2, 4, 7, 10, 14, 21, 28, 42, 63, 91, 130, 180, 270, 365};

    /** 25 years of a 50 mm board. */
    private static final double END_OF_LIFE = 365;

    private static final double BATCH_SPREAD = 0.06;

    private final Random random = new Random(1);

    @Test
    void threeFinishedStudiesBringFourWeeksToWithinThreePerCentAndHoldTheTruth() {
        int products = 30;
        int held = 0;
        int narrow = 0;
        for (int i = 0; i < products; i++) {
            FourGasFoam product = new FourGasFoam(random);
            FourGasFoam batch = batchOf(product, 1);
            Interval forecast = continued(batch, finishedStudies(product)).at(END_OF_LIFE);
            double truth = batch.conductivity(END_OF_LIFE);
            held += forecast.low() <= truth && truth <= forecast.high() ? 1 : 0;
            narrow += halfWidth(forecast) <= 0.03 ? 1 : 0;
        }

        assertThat(held).isGreaterThanOrEqualTo(27);
        assertThat(narrow).isGreaterThanOrEqualTo(29);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 2.5})
    void aBatchThatAgesQuiteDifferentlyGetsItsOwnWideIntervalAgain(double airSpeed) {
        for (int i = 0; i < 4; i++) {
            FourGasFoam product = new FourGasFoam(random);
            EarlierStudies study = continued(batchOf(product, airSpeed), finishedStudies(product));

            assertThat(study.areContradicted()).isTrue();
            assertThat(halfWidth(study.at(END_OF_LIFE))).isGreaterThan(0.03);
        }
    }

    @Test
    void batchesThatAgreeExactlyStillLeaveRoomForTheNextToDiffer() {
        FourGasFoam product = new FourGasFoam(random);
        EarlierStudies.Curve same = finished(product);

        assertThat(halfWidth(continued(product, List.of(same, same, same)).at(END_OF_LIFE)))
                .isGreaterThan(0.008);
    }

    private FourGasFoam batchOf(FourGasFoam product, double airSpeed) {
        return new FourGasFoam(product, random, BATCH_SPREAD, airSpeed);
    }

    private List<EarlierStudies.Curve> finishedStudies(FourGasFoam product) {
        return Stream.generate(() -> finished(batchOf(product, 1))).limit(3).toList();
    }

    private EarlierStudies continued(FourGasFoam batch, List<EarlierStudies.Curve> earlier) {
        return new EarlierStudies(measured(batch, 28), 1, 28, earlier);
    }

    private EarlierStudies.Curve finished(FourGasFoam batch) {
        AgeingCurve curve = measured(batch, END_OF_LIFE);
        NavigableMap<Double, Interval> points = new TreeMap<>();
        DoubleStream.of(DAYS).forEach(day -> points.put(day, curve.at(day)));
        return new EarlierStudies.Curve(points);
    }

    private AgeingCurve measured(FourGasFoam batch, double until) {
        return new AgeingCurve(
                DoubleStream.of(DAYS)
                        .filter(day -> day <= until)
                        .mapToObj(
                                day -> new AgePoint(day, batch.conductivity(day) * (1 + 0.003 * random.nextGaussian())))
                        .toList(),
                0);
    }

    private static double halfWidth(Interval k) {
        return (k.high() - k.low()) / 2 / k.value();
    }
}
