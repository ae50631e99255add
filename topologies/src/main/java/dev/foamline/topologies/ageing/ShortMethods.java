package dev.foamline.topologies.ageing;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.fitting.Statistics;
import dev.foamline.schemas.AgedValue;
import dev.foamline.schemas.AgeingChange;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The methods that need no curve. Readings that they set aside are marked in the list that they are given. */
final class ShortMethods {
    private static final double METHOD_B_DAY = 91;
    static final double SLACK = 7;
    /** Kelvin within which conditioning counts as at 70 or 60 °C. */
    private static final double OVEN = 2;

    private ShortMethods() {}

    /** The mean of stacks of slices after 91 ± 7 days (ISO 11561, 6). */
    static void methodB(List<StudyReading> readings, AgeingDetails details, AgeingResult.Builder result) {
        Readings.keepOneTemperature(readings);
        double oldest = oldest(readings);
        Readings.exclude(
                readings,
                reading -> Math.abs(Readings.day(reading) - METHOD_B_DAY) > SLACK,
                "method B uses only days 84 to 98");
        if (Readings.used(readings).isEmpty()) {
            result.setReason("method B needs a reading after 91 ± 7 days")
                    .setDaysLeft(oldest < METHOD_B_DAY ? METHOD_B_DAY - oldest : null);
        } else {
            average(readings, 0, details, result);
        }
    }

    /** The mean after 63 days at 70 °C or 90 days at 60 °C, plus the product's increment. */
    static void faced(List<StudyReading> readings, AgeingDetails details, AgeingResult.Builder result) {
        double celsius = requireNonNullElse(details.getConditioningTemperature(), 0.0) - 273.15;
        if (details.getIncrement() == null || Math.min(Math.abs(celsius - 70), Math.abs(celsius - 60)) > OVEN) {
            result.setReason("a faced product needs its increment, and a conditioning temperature of 70 or 60 °C");
            return;
        }
        int days = conditioningDays(details);
        Readings.keepOneTemperature(readings);
        double oldest = oldest(readings);
        Readings.exclude(readings, reading -> Readings.day(reading) < days, "conditioning takes " + days + " days");
        double earliest = Readings.used(readings).stream()
                .mapToDouble(Readings::day)
                .min()
                .orElse(days);
        Readings.exclude(
                readings,
                reading -> Readings.day(reading) > earliest + SLACK,
                "it is from long after the conditioning");
        if (Readings.used(readings).isEmpty()) {
            result.setReason("it needs a reading after " + days + " days of conditioning")
                    .setDaysLeft(days - oldest);
        } else {
            average(readings, details.getIncrement(), details, result);
        }
    }

    /** At each temperature, the youngest readings against the oldest. */
    static void cycling(List<StudyReading> readings, AgeingResult.Builder result) {
        List<AgeingChange> changes = new ArrayList<>();
        ToDoubleFunction<StudyReading> temperature = reading -> requireNonNullElse(reading.getMeanTemperature(), 0.0);
        for (List<StudyReading> same : Statistics.clusters(Readings.used(readings), temperature, 2)) {
            // Specimens differ by more than they change, so where some were measured twice, only those count.
            List<StudyReading> paired = Readings.bySpecimen(same).stream()
                    .filter(specimen ->
                            Statistics.clusters(specimen, Readings::day, 0.5).size() > 1)
                    .flatMap(List::stream)
                    .toList();
            if (!paired.isEmpty()) {
                Readings.exclude(
                        readings,
                        reading -> same.contains(reading) && !paired.contains(reading),
                        "its specimen lacks a fresh or an aged reading");
            }
            List<List<StudyReading>> ages = Statistics.clusters(paired.isEmpty() ? same : paired, Readings::day, 0.5);
            if (ages.size() < 2) {
                Readings.exclude(
                        readings, Set.copyOf(same)::contains, "its temperature lacks a fresh or an aged reading");
                continue;
            }
            double fresh = Statistics.mean(ages.get(0), Readings::conductivity);
            double aged = Statistics.mean(ages.get(ages.size() - 1), Readings::conductivity);
            changes.add(new AgeingChange(
                    same.get(0).getMeanTemperature() == null ? null : Statistics.mean(same, temperature),
                    fresh,
                    aged,
                    aged - fresh,
                    100 * (aged / fresh - 1)));
        }
        if (changes.isEmpty()) {
            result.setReason("it needs a fresh and an aged reading at the same temperature");
        } else {
            result.setChanges(changes).setStatus(StudyStatus.MEASURED).setCanStop(true);
        }
    }

    static int conditioningDays(AgeingDetails details) {
        return requireNonNullElse(details.getConditioningTemperature(), 0.0) > 273.15 + 65 ? 63 : 90;
    }

    private static double oldest(List<StudyReading> readings) {
        return Readings.used(readings).stream().mapToDouble(Readings::day).max().orElse(0);
    }

    /** Each specimen counts once, and their scatter gives the interval. */
    private static void average(
            List<StudyReading> readings, double increment, AgeingDetails details, AgeingResult.Builder result) {
        Collection<List<StudyReading>> specimens = Readings.bySpecimen(readings);
        List<Double> values = specimens.size() > 1
                ? specimens.stream()
                        .map(specimen -> Statistics.mean(specimen, Readings::conductivity))
                        .toList()
                : Readings.used(readings).stream().map(Readings::conductivity).toList();
        double mean = Statistics.mean(values, value -> value) + increment;
        AgedValue.Builder aged = AgedValue.newBuilder()
                .setConductivity(mean)
                .setExtrapolated(false)
                .setResistance(details.getProductThickness() == null ? null : details.getProductThickness() / mean);
        Statistics.halfWidthOfMean(values)
                .ifPresent(half -> aged.setLow(mean - half).setHigh(mean + half));
        result.setEndOfLife(aged.build())
                .setStatus(StudyStatus.MEASURED)
                .setCanStop(true)
                .setDaysLeft(0.0);
    }
}
