package dev.foamline.services.alerting;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.physics.spc.NelsonRule;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.services.json.RecordJson;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What in a result calls for an alert. */
final class ResultConditions {
    /** An alert repeats its message in each of the 20 steps of its trail, and must fit in a record. */
    private static final int MAX_TEXT_BYTES = 8000;

    private ResultConditions() {}

    /** With no text so long that its alert could outgrow a record. Different subjects stay different. */
    static Condition bounded(Condition condition) {
        return Condition.newBuilder(condition)
                .setSubject(boundedSubject(condition.getSubject()))
                .setMessage(shorten(condition.getMessage()))
                .setPanel(shorten(condition.getPanel()))
                .setLine(shorten(condition.getLine()))
                .setProduct(shorten(condition.getProduct()))
                .setInstrument(shorten(condition.getInstrument()))
                .build();
    }

    private static String boundedSubject(String subject) {
        if (subject.equals(shorten(subject))) {
            return subject;
        }
        String hash = " " + ContentHashes.of(subject);
        return TextLimits.shorten(subject, MAX_TEXT_BYTES - hash.length()) + hash;
    }

    private static @Nullable String shorten(@Nullable String text) {
        return text == null ? null : TextLimits.shorten(text, MAX_TEXT_BYTES);
    }

    /** The same cause on the same subject always has the same id. */
    static String id(AlertCause cause, String subject) {
        return RecordJson.symbol(cause) + "-" + ContentHashes.of(subject);
    }

    static Condition.Builder condition(AlertCause cause, String subject) {
        return Condition.newBuilder().setCause(cause).setSubject(subject);
    }

    /** The verdict is null if the panel no longer has one. */
    static List<Condition> of(String panel, @Nullable Verdict verdict) {
        if (verdict != null
                && verdict.getVerdict() == Outcome.UNTESTED
                && verdict.getProvisional().isEmpty()) {
            // As for nearly every panel.
            return List.of(none(AlertCause.OUT_OF_SPECIFICATION, panel), none(AlertCause.FORECAST_TO_FAIL, panel));
        }
        return Stream.of(AlertCause.OUT_OF_SPECIFICATION, AlertCause.FORECAST_TO_FAIL)
                .map(cause -> {
                    Condition.Builder condition = condition(cause, panel);
                    List<Check> failed = Stream.ofNullable(verdict)
                            .flatMap(known -> known.getChecks().stream())
                            .filter(check -> check.getOutcome() == Outcome.FAIL
                                    && check.getLimit().getProperty().equals(Property.FORECAST_SHRINKAGE)
                                            == (cause == AlertCause.FORECAST_TO_FAIL))
                            .toList();
                    List<String> failures =
                            failed.stream().map(Check::getReason).toList();
                    List<String> early = verdict == null || cause != AlertCause.OUT_OF_SPECIFICATION
                            ? List.of()
                            : verdict.getProvisional();
                    if (verdict != null && !(failures.isEmpty() && early.isEmpty())) {
                        condition
                                .setProvisional(failures.isEmpty())
                                .setMessage(String.join("; ", failures.isEmpty() ? early : failures))
                                .setLast(failures.size())
                                .setExcess(excess(failed))
                                .setPanel(panel)
                                .setLine(verdict.getLine())
                                .setProduct(verdict.getProduct())
                                .setSimulated(verdict.getSimulated());
                    }
                    return bounded(condition.build());
                })
                .toList();
    }

    private static Condition none(AlertCause cause, String subject) {
        return condition(cause, boundedSubject(subject)).setExcess(Map.of()).build();
    }

    private static Map<String, Double> excess(List<Check> failed) {
        Map<String, Double> excess = new TreeMap<>();
        for (Check check : failed) {
            Limit limit = check.getLimit();
            Double value = check.getValue();
            excess.put(
                    limit.getProperty() + " " + check.getResult(),
                    value == null
                            ? 0
                            : Math.max(
                                    value - requireNonNullElse(limit.getMax(), Double.MAX_VALUE),
                                    requireNonNullElse(limit.getMin(), -Double.MAX_VALUE) - value));
        }
        return excess;
    }

    /** The latest run of signals, even if later points are quiet: a signal needs an answer, and must not slip by between two updates. */
    static List<Condition> of(String id, @Nullable ChartResult chart) {
        Condition.Builder condition = condition(AlertCause.OUT_OF_CONTROL, id);
        if (chart == null) {
            return List.of(bounded(condition.build()));
        }
        Property property = Property.of(chart.getProperty(), chart.getUnit());
        boolean inRun = false;
        for (ChartPoint point : chart.getPoints()) {
            // A moving range mostly repeats what the values show, and would double the false alarms.
            Optional<String> signal =
                    NelsonRule.describe(point.getRules(), point.getSpreadSignal() && chart.getSubgroup() > 1);
            if (signal.isPresent()) {
                condition
                        .setFirst(inRun ? condition.getFirst() : point.getAt().toEpochMilli())
                        .setLast(point.getAt().toEpochMilli())
                        .setMessage(property.label() + " " + property.format(point.getValue()) + " "
                                + (chart.getInstrument() == null
                                        ? "on " + point.getSubject()
                                        : "on check standard " + chart.getStandard())
                                + ": " + signal.get());
            }
            inRun = signal.isPresent();
        }
        return List.of(bounded(condition
                .setLine(chart.getLine())
                .setProduct(chart.getProduct())
                .setInstrument(chart.getInstrument())
                .setSimulated(chart.getSimulated())
                .build()));
    }
}
