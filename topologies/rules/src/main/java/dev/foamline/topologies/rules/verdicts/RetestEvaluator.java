package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.RetestProgress;
import dev.foamline.schemas.RetestState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.schemas.trust.TypedValues;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.topologies.rules.rig.RetractionRules;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether new tests take the place of one result that failed. They do only if a person ordered them, the limit's policy
 * allows it, enough of them pass, and no other value fails or is in doubt.
 */
final class RetestEvaluator {

    /** A verdict may have a retest for each of its limits, and must fit in a record. */
    private static final int MAX_NOTE_BYTES = 250;

    private static final int MAX_NAME_BYTES = 100;

    private final Limit limit;
    private final Property property;
    private final OperatorEvent action;
    private final MeasuredValue first;
    private final List<MeasuredValue> others;
    private final List<MeasuredValue> passed = new ArrayList<>();
    private @Nullable String note;

    private RetestEvaluator(Limit limit, OperatorEvent action, MeasuredValue first, List<MeasuredValue> all) {
        this.limit = limit;
        this.property = LimitRules.property(limit);
        this.action = action;
        this.first = first;
        this.others = all.stream()
                .filter(value -> !value.equals(first))
                .sorted(Comparator.comparing(
                                (MeasuredValue value) -> value.origin().at())
                        .thenComparing(value -> value.origin().id()))
                .toList();
    }

    /** Adds an order to the facts of its panel, unless a later one is there. */
    static void addTo(SortedStore<PanelUpdate> facts, OperatorEvent action) {
        RetestOrder order = requireNonNull(action.getRetest());
        String key = StoreKeys.path(order.getPanel(), "retest", order.getProperty());
        PanelUpdate known = facts.get(key);
        if (known == null || RetractionRules.BY_TIME.compare(requireNonNull(known.getRetest()), action) < 0) {
            facts.put(key, PanelUpdate.newBuilder().setRetest(action).build());
        }
    }

    /**
     * The check after the retest that {@code action} ordered. An order whose result is gone, or fails no longer, has no effect.
     *
     * @param failed the check of all the values
     * @param judge gives the check of some of them
     */
    static Check apply(
            Limit limit,
            Check failed,
            OperatorEvent action,
            List<MeasuredValue> values,
            Function<List<MeasuredValue>, Check> judge) {
        String id = requireNonNull(action.getRetest()).getResult();
        return values.stream()
                .filter(value -> value.origin().id().equals(id) && LimitRules.excess(limit, value.value()) > 0)
                .findFirst()
                .map(first -> new RetestEvaluator(limit, action, first, values).decide(failed, judge))
                .orElse(failed);
    }

    private Check decide(Check failed, Function<List<MeasuredValue>, Check> judge) {
        RetestPolicy policy = limit.getRetest();
        if (policy == null) {
            note = "its limit allows no retest";
            return with(failed, RetestState.REFUSED);
        }
        Double margin = policy.getMargin();
        if (margin != null && !RetestLimits.isWithinMargin(limit, first.value(), margin)) {
            note = "the first result is more than " + property.formatDifference(margin) + " outside its limit";
            return with(failed, RetestState.REFUSED);
        }
        countNewTests(judge);
        Check rest = judge.apply(others);
        if (rest.getOutcome() == Outcome.FAIL) {
            note = rest.getReason();
            return with(failed, RetestState.FAILED);
        } else if (rest.getOutcome() == Outcome.PENDING && !others.isEmpty()) {
            note = rest.getReason();
        }
        if (rest.getOutcome() != Outcome.PASS || passed.size() < policy.getTests()) {
            return with(failed, RetestState.OPEN);
        }
        note = null;
        return with(
                Check.newBuilder(rest)
                        .setWarning(true)
                        .setReason(
                                rest.getReason() + ", in a retest; the first result, " + property.format(first.value())
                                        + ", was " + LimitRules.side(limit, first.value(), property::format))
                        .build(),
                RetestState.PASSED);
    }

    /** A source is one test, however many values it has. */
    private void countNewTests(Function<List<MeasuredValue>, Check> judge) {
        Set<String> sources = new HashSet<>(requireNonNull(action.getRetest()).getKnownSources());
        sources.add(first.origin().source());
        Set<Double> seen = others.stream()
                .filter(value -> sources.contains(value.origin().source()))
                .map(MeasuredValue::value)
                .collect(Collectors.toCollection(HashSet::new));
        for (MeasuredValue value : others) {
            String source = value.origin().source();
            // A file that is saved again is a new source with the old numbers.
            boolean repeated = !seen.add(value.value()) && !TypedValues.isTyped(source);
            if (sources.contains(source) || passed.size() == RetestLimits.MAX_TESTS) {
                continue;
            }
            String measured = property.format(value.value());
            if (value.origin().at().isBefore(first.origin().at())) {
                note = measured + " does not count, because it was measured before the first result";
            } else if (repeated) {
                note = measured + " does not count, because it is exactly the same as an earlier value";
            } else if (Stream.concat(Stream.of(first), others.stream())
                    .anyMatch(other -> sources.contains(other.origin().source())
                            && other.origin().isSameRunAs(value.origin()))) {
                note = measured + " does not count, because its log has the readings of an earlier test";
            } else if ((TypedValues.isTyped(source) || value.origin().assigned())
                    && value.origin().at().isBefore(action.getAt())) {
                // It was another panel's, or retracted, when the known sources were listed.
                note = measured + " does not count, because it is from before the retest was started";
            } else if (!value.isTrusted()) {
                note = measured + " does not count, because it is in doubt or its calibration was not valid";
            } else if (judge.apply(List.of(value)).getOutcome() == Outcome.PASS) {
                sources.add(source);
                passed.add(value);
            }
        }
    }

    private Check with(Check check, RetestState state) {
        return Check.newBuilder(check)
                .setRetest(RetestProgress.newBuilder()
                        .setState(state)
                        .setFirstResult(first.origin().id())
                        .setFirstValue(first.value())
                        .setNeeded(
                                limit.getRetest() == null
                                        ? 0
                                        : limit.getRetest().getTests())
                        .setPassed(passed.stream().map(MeasuredValue::value).toList())
                        .setBy(TextLimits.shorten(action.getBy(), MAX_NAME_BYTES))
                        .setNote(note == null ? null : TextLimits.shorten(note, MAX_NOTE_BYTES))
                        .build())
                .build();
    }
}
