package dev.foamline.services.readmodel.views;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.TestNamed;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A name that no test has taken yet. The components are the fields of its JSON.
 *
 * @param id of the action that made it
 * @param conflicts the tests that began in its period, and kept the panels that they name themselves
 */
public record WaitingName(
        String id,
        String instrument,
        @Nullable String panel,
        Instant from,
        Instant until,
        String by,
        List<String> conflicts) {
    private static final Duration MAX_PERIOD = Duration.ofDays(31);

    /** Newest first. */
    public static List<WaitingName> all(ResultIndex index, Instant now) {
        IndexQuery recent = IndexQuery.ALL.from(now.minus(MAX_PERIOD));
        Set<String> cancelled = index.stream(
                        IndexedTopic.ACTIONS, recent.where(IndexField.KIND, ActionKind.NAME_CANCELLED))
                .map(action -> requireNonNull(action.getNamingCancelled()).getNaming())
                .collect(Collectors.toSet());
        return index.items(IndexedTopic.ACTIONS, recent.where(IndexField.KIND, ActionKind.NAME_WAITING)).stream()
                .filter(action ->
                        requireNonNull(action.getTestNamed()).getUntil().isAfter(now)
                                && !cancelled.contains(action.getId()))
                .flatMap(action -> unlessTaken(index, action).stream())
                .toList();
    }

    private static Optional<WaitingName> unlessTaken(ResultIndex index, OperatorEvent action) {
        TestNamed naming = requireNonNull(action.getTestNamed());
        List<ConductivityResult> tests = index.items(
                IndexedTopic.CONDUCTIVITY,
                IndexQuery.ALL
                        .where(IndexField.INSTRUMENT, naming.getInstrument())
                        .from(naming.getFrom())
                        .until(naming.getUntil()));
        if (tests.stream().anyMatch(test -> test.getNamings().contains(action.getId()))) {
            return Optional.empty();
        }
        return Optional.of(new WaitingName(
                action.getId(),
                naming.getInstrument(),
                naming.getTest().getPanel(),
                naming.getFrom(),
                naming.getUntil(),
                action.getBy(),
                tests.stream()
                        .map(test -> requireNonNullElse(test.getProvenance().getFileName(), test.getId())
                                + " names its own panel, " + test.getTest().getPanel())
                        .distinct()
                        .toList()));
    }
}
