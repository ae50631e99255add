package dev.foamline.topologies.rules.ageing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.ageing.EarlierStudies;
import dev.foamline.physics.fitting.Interval;
import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Layer;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Narrows a study's forecast with finished studies of the same product. */
public final class StudyContinuation {
    /** The latest so many are used, because a recipe changes over the years. */
    public static final int MAX_EARLIER = 10;

    /** Slices that are kept or tested further apart than this, in kelvin, age or read differently. */
    private static final double MAX_TEMPERATURE_DIFFERENCE = 3;

    private StudyContinuation() {}

    /** Whether earlier studies could change it. */
    public static boolean isForecast(AgeingResult study) {
        return study.getStatus() == StudyStatus.FORECAST && isOfSlices(study);
    }

    /** Whether it has reached the day that it needs. Its result then depends on no other study. */
    public static boolean isFinished(AgeingResult study) {
        return study.getStatus() == StudyStatus.MEASURED && isOfSlices(study);
    }

    /** Why {@code earlier} says nothing of {@code study}. Empty if it may. */
    public static Optional<String> whyNotComparable(AgeingResult study, AgeingResult earlier) {
        if (!isOfSlices(earlier)) {
            return Optional.of("it is not a study by method A with readings at 3 ages or more");
        } else if (earlier.getSimulated() && !study.getSimulated()) {
            return Optional.of("it is simulated");
        } else if (lastDay(earlier) <= 1.01 * lastDay(study)) {
            return Optional.of("it goes no further than this one");
        } else if (differ(
                details(study).getConditioningTemperature(), details(earlier).getConditioningTemperature())) {
            return Optional.of("its slices were kept at another temperature");
        } else if (differ(testTemperature(study), testTemperature(earlier))) {
            return Optional.of("it was tested at another temperature");
        }
        return requireNonNullElse(details(study).getLayer(), Layer.CORE)
                        == requireNonNullElse(details(earlier).getLayer(), Layer.CORE)
                ? Optional.empty()
                : Optional.of("its slices are from another layer");
    }

    /** The study with its forecast continued by those of the others that are comparable. They are given oldest first. */
    public static AgeingResult of(AgeingResult study, List<AgeingResult> others) {
        List<AgeingResult> comparable = others.stream()
                .filter(other ->
                        isForecast(study) && whyNotComparable(study, other).isEmpty())
                .toList();
        List<AgeingResult> earlier =
                comparable.subList(Math.max(0, comparable.size() - MAX_EARLIER), comparable.size());
        if (earlier.isEmpty()) {
            return study;
        }
        List<String> names = earlier.stream().map(AgeingResult::getStudy).toList();
        AgeingResult.Builder result = AgeingResult.newBuilder(study);
        if (!SlicingMethod.fit(
                study.getReadings(),
                details(study),
                earlier.stream().map(StudyContinuation::curve).toList(),
                result)) {
            List<String> warnings = new ArrayList<>(study.getWarnings());
            warnings.add("it ages differently from the earlier studies (" + String.join(", ", names)
                    + "), so its forecast does not use them");
            return AgeingResult.newBuilder(study).setWarnings(warnings).build();
        }
        return Objects.equals(result.getEndOfLife(), study.getEndOfLife())
                ? study
                : result.setEarlier(names).build();
    }

    /** When its slices were cut, or else first measured. It is the epoch if it has no dates. */
    static Instant begunAt(AgeingResult study) {
        return Stream.concat(
                        Stream.of(details(study).getSlicedAt()),
                        study.getReadings().stream().map(StudyReading::getMeasuredAt))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
    }

    private static boolean isOfSlices(AgeingResult study) {
        return details(study).getMethod() == AgeingMethod.A && study.getCurve().size() > 1;
    }

    private static EarlierStudies.Curve curve(AgeingResult study) {
        NavigableMap<Double, Interval> points = new TreeMap<>();
        study.getCurve()
                .forEach(point -> points.put(
                        requireNonNull(point.getDay()),
                        new Interval(
                                point.getConductivity(),
                                requireNonNull(point.getLow()),
                                requireNonNull(point.getHigh()))));
        return new EarlierStudies.Curve(points);
    }

    private static double lastDay(AgeingResult study) {
        return AgeingReadings.used(study.getReadings()).stream()
                .mapToDouble(reading -> AgeingReadings.point(reading).day())
                .max()
                .orElse(0);
    }

    private static @Nullable Double testTemperature(AgeingResult study) {
        return AgeingReadings.used(study.getReadings()).stream()
                .map(StudyReading::getMeanTemperature)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static boolean differ(@Nullable Double one, @Nullable Double other) {
        return one != null && other != null && Math.abs(one - other) > MAX_TEMPERATURE_DIFFERENCE;
    }

    private static AgeingDetails details(AgeingResult study) {
        return requireNonNull(study.getTest().getAgeing());
    }
}
