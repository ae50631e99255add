package dev.foamline.services.index;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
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
            result -> new Facets(result.getTest().getPanel(), result.getStatus(), result.getStartedAt()));
    public static final View<Verdict> VERDICTS = new View<>(
            Topics.VERDICTS, verdict -> new Facets(verdict.getPanel(), verdict.getVerdict(), verdict.getMadeAt()));
    public static final View<Alert> ALERTS =
            new View<>(Topics.ALERTS, alert -> new Facets(alert.getPanel(), alert.getState(), alert.getRaisedAt()));
    public static final View<DeadLetter> DEAD_LETTERS =
            new View<>(Topics.DEAD_LETTERS, letter -> new Facets(null, null, null));

    static final List<View<?>> ALL = List.of(CONDUCTIVITY, VERDICTS, ALERTS, DEAD_LETTERS);

    /** A null time stands for the record's own. */
    public record Facets(
            @Nullable String panel,
            @Nullable Enum<?> state,
            @Nullable Instant time) {}
}
