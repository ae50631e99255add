package dev.foamline.services.index;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * How one topic is indexed.
 *
 * @param facets what a value can be found and sorted by
 */
public record View<T extends SpecificRecord>(Topic<T> topic, Function<T, Facets> facets) {
    public static final View<ConductivityResult> CONDUCTIVITY = new View<>(
            Topics.CONDUCTIVITY,
            result -> new Facets(
                    result.getTest().getPanel(),
                    result.getStatus(),
                    result.getStartedAt(),
                    result.getProvenance().getSource()));
    public static final View<Verdict> VERDICTS = new View<>(
            Topics.VERDICTS,
            verdict -> new Facets(verdict.getPanel(), verdict.getVerdict(), verdict.getMadeAt(), null));
    public static final View<Alert> ALERTS = new View<>(
            Topics.ALERTS, alert -> new Facets(alert.getPanel(), alert.getState(), alert.getRaisedAt(), null));
    public static final View<DeadLetter> DEAD_LETTERS =
            new View<>(Topics.DEAD_LETTERS, letter -> new Facets(null, null, null, null));
    public static final View<AgeingResult> AGEING =
            new View<>(Topics.AGEING, study -> new Facets(null, study.getStatus(), null, null));
    public static final View<ShrinkageResult> SHRINKAGE =
            new View<>(Topics.SHRINKAGE, face -> new Facets(face.getPanel(), null, face.getFirstSentAt(), null));
    public static final View<ConductivityCurveResult> CURVES =
            new View<>(Topics.CURVES, curve -> new Facets(null, null, null, null));
    public static final View<MeasurementEvent> MEASUREMENTS =
            new View<>(Topics.MEASUREMENT_EVENTS, event -> new Facets(null, null, event.getAt(), event.getSource()));
    public static final View<OperatorEvent> ACTIONS = new View<>(
            Topics.OPERATOR_EVENTS,
            action -> new Facets(
                    null,
                    null,
                    action.getAt(),
                    action.getRetraction() == null
                            ? null
                            : action.getRetraction().getSource()));

    static final List<View<?>> ALL =
            List.of(CONDUCTIVITY, VERDICTS, ALERTS, DEAD_LETTERS, AGEING, SHRINKAGE, CURVES, MEASUREMENTS, ACTIONS);

    /** A null time stands for the record's own. */
    public record Facets(
            @Nullable String panel,
            @Nullable Enum<?> state,
            @Nullable Instant time,
            @Nullable String source) {}
}
