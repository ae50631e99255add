package dev.foamline.topologies.ageing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.AgeingDetails;
import dev.foamline.schemas.AgeingMethod;
import dev.foamline.schemas.AgeingReading;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Measurement;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.StudyReading;
import dev.foamline.schemas.StudyStatus;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.measurements.Sources;
import dev.foamline.topologies.rig.TestDescriptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The subject is the study. A later source's reading of the same specimen, age and temperature corrects an earlier one. */
public final class Ageing implements Computation<AgeingResult> {
    static final double DAY = 86_400;

    private static final int ALGORITHM = 1;
    private static final double USUAL_LIFE = 25 * 365 * DAY;

    @Override
    public Topic<AgeingResult> topic() {
        return Topics.AGEING;
    }

    @Override
    public Optional<String> subject(TestDetails test, Measurement row) {
        AgeingReading reading = row.getAgeing();
        if (reading == null) {
            return Optional.empty();
        }
        if ((reading.getConductivity() == null) == (reading.getResistance() == null)
                || (reading.getDay() == null && reading.getMeasuredAt() == null)) {
            throw new IllegalArgumentException(
                    "an ageing reading needs its age or time, and either a conductivity or a resistance");
        }
        TestDescriptions.requireWithin("the age in days", reading.getDay(), 0, 36_500);
        TestDescriptions.requireWithin("the conductivity", reading.getConductivity(), 1e-4, 5);
        TestDescriptions.requireWithin("the resistance", reading.getResistance(), 1e-3, 1000);
        TestDescriptions.requireWithin("the slice", reading.getSlice(), 5e-4, 1);
        TestDescriptions.requireWithin("the mean temperature", reading.getMeanTemperature(), 0.1, 3000);
        TestDescriptions.requireWithin("the temperature difference", reading.getTemperatureDifference(), 0, 3000);
        Optional.ofNullable(reading.getSpecimen()).ifPresent(specimen -> Ids.check("specimen", specimen));
        return Optional.of(Stream.of(
                        test.getAgeing() == null ? null : test.getAgeing().getStudy(),
                        test.getProduct(),
                        test.getPanel())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("an ageing reading needs a study, a product or a panel")));
    }

    @Override
    public List<Map.Entry<TestDetails, Measurement.Builder>> rowsOf(ConductivityResult steady) {
        TestDetails test = steady.getTest();
        if (test.getPurpose() != Purpose.AGEING_SLICE) {
            return List.of();
        }
        AgeingDetails ageing = requireNonNullElse(test.getAgeing(), new AgeingDetails());
        return List.of(Map.entry(
                test,
                Measurement.newBuilder()
                        .setAgeing(AgeingReading.newBuilder()
                                .setMeasuredAt(steady.getStartedAt())
                                .setSlice(
                                        ageing.getSlice() == null && ageing.getSlices() != null
                                                ? requireNonNull(test.getThickness()) / ageing.getSlices()
                                                : null)
                                .setConductivity(steady.getConductivity())
                                .setMeanTemperature(steady.getMeanTemperature())
                                .setTemperatureDifference(steady.getTemperatureDifference())
                                .build())));
    }

    @Override
    public AgeingResult compute(String study, List<MeasurementEvent> sources) {
        TestDetails said = Sources.details(sources);
        AgeingDetails details = TestDescriptions.overlay(
                AgeingDetails.newBuilder()
                        .setStudy(study)
                        .setMethod(AgeingMethod.A)
                        .setLife(USUAL_LIFE)
                        .build(),
                requireNonNullElse(said.getAgeing(), AgeingDetails.newBuilder().build()));
        List<StudyReading> readings = new ArrayList<>(Readings.of(sources, details));
        AgeingResult.Builder result = AgeingResult.newBuilder()
                .setStudy(study)
                .setStatus(StudyStatus.INCOMPLETE)
                .setAlgorithm(ALGORITHM)
                .setTest(TestDetails.newBuilder(said)
                        .setAgeing(details)
                        .setSpecimen(null)
                        .setPurpose(Purpose.AGEING_SLICE)
                        .build())
                .setSimulated(Sources.simulated(sources));
        switch (requireNonNull(details.getMethod())) {
            case A -> MethodA.apply(readings, details, result);
            case B -> ShortMethods.methodB(readings, details, result);
            case FACED -> ShortMethods.faced(readings, details, result);
            case CYCLING -> ShortMethods.cycling(readings, result);
            case UNKNOWN -> result.setReason("its method is not known to this version");
        }
        List<String> warnings = Sources.warnings(sources);
        readings.stream()
                .filter(reading -> reading.getExcluded() != null)
                .collect(Collectors.groupingBy(
                        reading -> requireNonNull(reading.getExcluded()),
                        TreeMap::new,
                        Collectors.mapping(StudyReading::getMeasurement, Collectors.toList())))
                .forEach((reason, ids) -> warnings.add("left out " + ids.get(0)
                        + (ids.size() > 1 ? " and " + (ids.size() - 1) + " more" : "") + ": " + reason));
        return result.setReadings(readings)
                .setWarnings(warnings)
                .setDeviations(Deviations.of(readings, details, result))
                .build();
    }
}
