package dev.foamline.topologies.rules.ageing;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.ageing.AgePoint;
import dev.foamline.physics.ageing.AgeingCurve;
import dev.foamline.physics.ageing.EarlierStudies;
import dev.foamline.physics.ageing.Slicing;
import dev.foamline.physics.ageing.Specimens;
import dev.foamline.physics.ageing.Stages;
import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.AgedValue;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.AgeingStage;
import dev.foamline.schemas.StageLines;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Slices that are measured as they age, scaled to the product (ISO 11561, 5). */
final class SlicingMethod {
    private static final int MIN_AGES = 3;
    /** From fresh to fully aged, no foam changes by this much. */
    private static final double MAX_FACTOR = 2.5;

    private static final int CURVE_STEPS = 30;
    /** Half the interval, at which a forecast is as good as the meter. */
    private static final double SUFFICIENT_PRECISION = 0.01;

    private final AgeingCurve curve;
    private final EarlierStudies continued;
    private final double first;
    private final double last;
    private final AgeingResult.Builder result;

    private SlicingMethod(Specimens pooled, List<EarlierStudies.Curve> earlier, AgeingResult.Builder result) {
        this.curve = new AgeingCurve(pooled.points(), pooled.levelError());
        this.first = pooled.points().get(0).day();
        this.last = pooled.points().get(pooled.points().size() - 1).day();
        this.continued = new EarlierStudies(curve, first, last, earlier);
        this.result = result;
    }

    /** Readings that it sets aside are marked in {@code readings}. */
    static void apply(List<StudyReading> readings, AgeingDetails details, AgeingResult.Builder result) {
        AgeingReadings.keepOneTemperature(readings);
        double[] values = AgeingReadings.used(readings).stream()
                .mapToDouble(AgeingReadings::conductivity)
                .toArray();
        double usual = values.length == 0 ? 1 : Statistics.median(values);
        AgeingReadings.exclude(
                readings,
                reading -> Math.abs(StrictMath.log(AgeingReadings.conductivity(reading) / usual))
                        > StrictMath.log(MAX_FACTOR),
                "too far from the study's other readings to be the same foam");
        for (List<StudyReading> specimen : AgeingReadings.bySpecimen(readings)) {
            Set<StudyReading> slips = Specimens.slips(
                            specimen.stream().map(AgeingReadings::point).toList())
                    .stream()
                    .map(specimen::get)
                    .collect(Collectors.toSet());
            AgeingReadings.exclude(
                    readings, slips::contains, "too far from its neighbours to be anything but a mistake");
        }
        result.setStage(AgeingStage.PRIMARY);
        if (Statistics.clusters(AgeingReadings.used(readings), AgeingReadings::day, 0.25)
                        .size()
                < MIN_AGES) {
            result.setReason("method A needs readings at " + MIN_AGES + " ages or more");
            return;
        }
        fit(readings, details, List.of(), result);
    }

    /** For readings that {@link #apply} has found to be enough. Returns false if they contradict the earlier studies. */
    static boolean fit(
            List<StudyReading> readings,
            AgeingDetails details,
            List<EarlierStudies.Curve> earlier,
            AgeingResult.Builder result) {
        Specimens pooled = AgeingReadings.pooled(readings);
        SlicingMethod study = new SlicingMethod(pooled, earlier, result);
        study.stages(pooled.points());
        Double thickness = details.getProductThickness();
        double life = requireNonNull(details.getLife()) / AgeingComputation.SECONDS_PER_DAY;
        double needed = thickness == null ? 0 : Slicing.equivalentAge(life, thickness, Slicing.REFERENCE);
        study.draw(Math.max(needed, study.last));
        if (thickness == null) {
            result.setReason("the product's thickness is not known; give product-thickness");
            return true;
        }
        study.scale(life, thickness);
        study.advise(
                needed,
                Collections.max(
                        AgeingReadings.used(readings),
                        Comparator.comparingDouble(
                                reading -> AgeingReadings.point(reading).day())));
        return !study.continued.areContradicted();
    }

    private void stages(List<AgePoint> points) {
        double initial = Statistics.mean(
                points.stream().filter(point -> point.day() <= 1.1 * first).toList(), AgePoint::conductivity);
        result.setInitialConductivity(initial);
        Stages.transition(points, curve, initial)
                .ifPresent(transition -> result.setStage(AgeingStage.SECONDARY)
                        .setTransitionDays(transition.day())
                        .setLines(Optional.ofNullable(transition.lines())
                                .map(lines -> new StageLines(
                                        lines.firstDay(), lines.ratio(), lines.primarySlope(), lines.secondarySlope()))
                                .orElse(null)));
    }

    private void draw(double until) {
        double from = Math.max(first, Math.min(0.5, until / 10));
        result.setCurve(IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(i -> from * StrictMath.pow(until / from, (double) i / CURVE_STEPS))
                .mapToObj(day -> value(day, continued.at(day)).build())
                .toList());
    }

    private void scale(double life, double thickness) {
        DoubleFunction<AgedValue> at = age -> product(age, thickness, continued::at);
        AgedValue end = at.apply(life);
        result.setEndOfLife(end)
                .setLifeAverage(at.apply(Slicing.averageAge(life)))
                .setFiveYears(at.apply(5 * 365))
                .setTimeAverage(product(life, thickness, continued::averageUntil))
                .setStatus(end.getExtrapolated() ? StudyStatus.FORECAST : StudyStatus.MEASURED);
    }

    private AgedValue product(double age, double thickness, DoubleFunction<Interval> read) {
        double day = Slicing.equivalentAge(age, thickness, Slicing.REFERENCE);
        Interval k = read.apply(day);
        return value(day, k)
                .setProductDays(age)
                .setResistance(thickness / k.value())
                .build();
    }

    /** Half a per cent of slack, because the standard itself rounds day 91.25 to 91. */
    private AgedValue.Builder value(double day, Interval k) {
        return AgedValue.newBuilder()
                .setDay(day)
                .setConductivity(k.value())
                .setLow(k.low())
                .setHigh(k.high())
                .setExtrapolated(day > 1.005 * last || day < 0.995 * first);
    }

    private void advise(double needed, StudyReading furthest) {
        AgedValue end = requireNonNull(result.getEndOfLife());
        double half = (requireNonNull(end.getHigh()) - requireNonNull(end.getLow())) / 2 / end.getConductivity();
        boolean reached = needed <= 1.005 * last;
        boolean secondary = result.getStage() == AgeingStage.SECONDARY;
        double stopDay =
                Slicing.equivalentAge(needed, Slicing.REFERENCE, requireNonNull(furthest.getEffectiveThickness()));
        String forecast = "the end-of-life forecast is within ±" + Display.number(100 * half, 2) + " %";
        result.setDaysLeft(reached ? 0 : stopDay - AgeingReadings.day(furthest))
                .setCanStop(secondary && (reached || half <= SUFFICIENT_PRECISION));
        if (result.getCanStop()) {
            result.setAdvice("the study can stop: it is in the secondary stage, and "
                    + (reached
                            ? "has reached the needed day"
                            : forecast + "; day " + Math.round(stopDay) + " would confirm it"));
        } else {
            result.setAdvice(
                    reached
                            ? "go on until the secondary stage shows; the needed day has been reached"
                            : "go on until day " + Math.round(stopDay) + ", or until "
                                    + (secondary ? "" : "the secondary stage shows and ")
                                    + "the forecast is within ±1 %; so far " + forecast);
        }
    }
}
