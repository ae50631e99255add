package dev.foamline.physics.spc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SpcTest {
    private static final Baseline STANDARD = new Baseline(0, 1);

    @ParameterizedTest
    @CsvSource({"10, 2.066", "15, 1.867", "20, 1.765", "30, 1.657", "50, 1.559", "100, 1.470"})
    void toleranceFactorsMatchThePublishedTable(int count, double factor) {
        assertThat(DeclaredValue.toleranceFactor(count)).isCloseTo(factor, within(6e-4));
    }

    @Test
    void conductivityIsRoundedUpAndResistanceDownButNeitherOffAnExactStep() {
        assertThat(new DeclaredValue(10, 0.0221, 0, 2).declared()).isEqualTo(0.023);
        assertThat(new DeclaredValue(10, 0.021, 0.0005, 2).declared()).isEqualTo(0.022);
        assertThat(new DeclaredValue(10, 0.0221, 0, 2).declaredResistance(0.1)).isEqualTo(4.5);
        assertThat(DeclaredValue.of(new double[9])).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0 3.1
            2 | .1 .5 .2 .6 .5 .2 .3 .1 .2
            3 | -.5 -.4 -.1 .2 .3 .5
            4 | 1.1 -.5 .5 -.5 .5 -.5 .5 -.5 .5 -.5 .5 -.5 .5 -.5
            5 | -2.1 0 -2.2
            6 | 1.1 1.2 0 1.3 1.2
            7 | .1 .1 -.1 -.1 .1 .1 -.1 -.1 .1 .1 -.1 -.1 .1 .1 -.1
            8 | 1.1 1.1 -1.1 -1.1 1.1 1.1 -1.1 -1.1
            """)
    void eachRuleSignalsAloneAtThePointThatCompletesItsPattern(int rule, String values) {
        List<Subgroup> points = Arrays.stream(values.split(" "))
                .map(value -> Subgroup.of(Double.parseDouble(value)))
                .toList();
        assertThat(ControlChart.shewhart(points, STANDARD, EnumSet.allOf(NelsonRule.class))
                        .signals())
                .containsExactly(new ControlChart.Signal(points.size(), rule));
    }

    /** The factors of any handbook: D₄ for moving ranges and ranges of 5, and B₃ and B₄ for 10. */
    @Test
    void spreadChartsHaveTheirTextbookLimits() {
        BiFunction<Spread, Integer, ControlChart.Point> limits = (spread, size) -> ControlChart.spread(
                        Collections.nCopies(2, new Subgroup(size, 0, 1, 1)), STANDARD, spread)
                .points()
                .get(0);
        assertThat(List.of(
                        limits.apply(Spread.MOVING_RANGE, 1),
                        limits.apply(Spread.RANGE, 5),
                        limits.apply(Spread.DEVIATION, 10)))
                .zipSatisfy(
                        List.of(3.267, 2.114, 1.716),
                        (point, factor) ->
                                assertThat(point.upperLimit() / point.center()).isCloseTo(factor, within(0.002)));
        assertThat(limits.apply(Spread.DEVIATION, 10).lowerLimit()).isCloseTo(0.284 * 0.9727, within(0.001));
    }

    @ParameterizedTest
    @EnumSource(Spread.class)
    void everySpreadFindsSigmaAlsoWhereSizesDiffer(Spread spread) {
        Random random = new Random(1);
        List<Subgroup> subgroups = Stream.generate(() ->
                        Subgroup.of(DoubleStream.generate(() -> 5 + 2 * random.nextGaussian())
                                .limit(spread == Spread.MOVING_RANGE ? 1 : 1 + random.nextInt(10))
                                .toArray()))
                .limit(20_000)
                .toList();
        assertThat(Baseline.sigma(subgroups, spread)).isCloseTo(2, withinPercentage(1.5));
        assertThat(Capability.overallSigma(subgroups)).isCloseTo(2, withinPercentage(1.5));
    }

    @Test
    void oneLimitGivesOnlyTheActualCapability() {
        assertThat(Capability.of(10, 1, null, 16.0)).isEqualTo(new Capability(null, 2.0));
        assertThat(Capability.of(10, 1, 7.0, 19.0)).isEqualTo(new Capability(2.0, 1.0));
    }
}
