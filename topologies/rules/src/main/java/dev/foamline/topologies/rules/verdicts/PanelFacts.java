package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known of a panel. Results, values and mentions are oldest first. Retests are by property. */
record PanelFacts(
        String id,
        @Nullable PanelProduced produced,
        List<ConductivityResult> results,
        List<PropertyValue> values,
        @Nullable ShrinkageResult shrinkage,
        List<Mention> mentions,
        AcceptedDoubts accepted,
        Map<String, OperatorEvent> retests) {
    /** What one test says of where the panel came from. */
    record Mention(
            Instant at,
            @Nullable String line,
            @Nullable String product,
            @Nullable String lot) {}

    static PanelFacts of(String id, PanelState state, List<PanelUpdate> facts) {
        List<ConductivityResult> results = new ArrayList<>();
        List<PropertyValue> values = new ArrayList<>();
        Map<String, OperatorEvent> retests = new HashMap<>();
        for (PanelUpdate fact : facts) {
            Optional.ofNullable(fact.getRetest())
                    .ifPresent(order ->
                            retests.put(requireNonNull(order.getRetest()).getProperty(), order));
            Optional.ofNullable(fact.getConductivity()).ifPresent(results::add);
            Optional.ofNullable(fact.getPlain()).ifPresent(values::add);
        }
        results.sort(Comparator.comparing(ConductivityResult::getStartedAt));
        values.sort(Comparator.comparing(value -> requireNonNull(value.getMeasuredAt())));
        return new PanelFacts(
                id,
                state.getProduced(),
                results,
                values,
                state.getShrinkage(),
                mentions(state.getProduced(), results, values, state.getShrinkage()),
                AcceptedDoubts.of(facts, 1 + state.getEarlier().size()),
                retests);
    }

    /** One of the panels that have had this id, with its share of the measurements. */
    PanelFacts forAnnouncement(
            PanelProduced made,
            List<ConductivityResult> ownResults,
            List<PropertyValue> ownValues,
            @Nullable ShrinkageResult ownShrinkage) {
        return new PanelFacts(
                id,
                made,
                ownResults,
                ownValues,
                ownShrinkage,
                mentions(made, ownResults, ownValues, ownShrinkage),
                accepted,
                retests);
    }

    /** False if no line announced it and nothing was measured on it. */
    boolean exists() {
        return produced != null || shrinkage != null || !results.isEmpty() || !values.isEmpty();
    }

    List<ConductivityResult> qcResults() {
        return results.stream()
                .filter(result -> result.getTest().getPurpose() == Purpose.QC)
                .toList();
    }

    boolean isTested() {
        return shrinkage != null
                || !values.isEmpty()
                || (!results.isEmpty() && !qcResults().isEmpty());
    }

    Instant madeAt() {
        return mentions.get(0).at;
    }

    @Nullable
    String line() {
        return firstStated(Mention::line);
    }

    @Nullable
    String product() {
        return firstStated(Mention::product);
    }

    @Nullable
    String lot() {
        return firstStated(Mention::lot);
    }

    /** Changes when a result is added or taken away. */
    String edition() {
        return ShortHash.of(Stream.concat(
                                results.stream().map(ConductivityResult::getId),
                                values.stream().map(PropertyValue::getMeasurement))
                        .sorted()
                        .toList()
                + (shrinkage == null ? "" : " " + shrinkage.getDays().size()));
    }

    boolean simulated() {
        return (produced != null && produced.getSimulated())
                || (shrinkage != null && shrinkage.getSimulated())
                || (!results.isEmpty() && results.stream().anyMatch(ConductivityResult::getSimulated))
                || (!values.isEmpty() && values.stream().anyMatch(PropertyValue::getSimulated));
    }

    private @Nullable String firstStated(Function<Mention, @Nullable String> field) {
        for (Mention mention : mentions) {
            String said = field.apply(mention);
            if (said != null) {
                return said;
            }
        }
        return null;
    }

    /** A line's word is the only one that counts. */
    private static List<Mention> mentions(
            @Nullable PanelProduced produced,
            List<ConductivityResult> results,
            List<PropertyValue> values,
            @Nullable ShrinkageResult shrinkage) {
        if (produced != null) {
            return List.of(
                    new Mention(produced.getMadeAt(), produced.getLine(), produced.getProduct(), produced.getLot()));
        }
        return Stream.of(
                        results.stream().map(result -> mention(result.getStartedAt(), result.getTest())),
                        Stream.ofNullable(shrinkage).map(face -> mention(face.getFirstSentAt(), face.getTest())),
                        values.stream()
                                .map(value -> new Mention(
                                        requireNonNull(value.getMeasuredAt()),
                                        value.getLine(),
                                        value.getProduct(),
                                        value.getLot())))
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(Mention::at))
                .toList();
    }

    private static Mention mention(Instant at, TestDetails test) {
        return new Mention(at, test.getLine(), test.getProduct(), null);
    }
}
