package dev.foamline.topologies.rules.events;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Assignment;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.NewBaseline;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.StudyCorrected;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.topologies.rules.conductivity.TestNameResolver;
import dev.foamline.topologies.rules.measurements.MeasurementSources;
import dev.foamline.topologies.rules.rig.TestDetailsRules;
import dev.foamline.topologies.rules.verdicts.LimitRules;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what a person did, and keys it by its subject. Answers to alerts are left to alerting. */
public final class OperatorEventValidator {
    /** A panel is held by at most the failed sample on either side, for each limit. */
    private static final int MAX_HOLDS = 2 * LimitRules.MAX_LIMITS;

    /** Enough for the longest name and reason of a decision. */
    private static final int MAX_TEXT_BYTES = 6000;

    private static final int MAX_FAILURE_LENGTH = 16;
    private static final int MAX_DOUBTS = 100;

    /** A kind, and the id of a result, which has up to three parts. */
    private static final int MAX_DOUBT_KEY = 4 * Ids.LONGEST;

    private OperatorEventValidator() {}

    public static void accept(String key, OperatorEvent event, BiConsumer<String, OperatorEvent> out) {
        route(event, subject -> out.accept(subject, bounded(event)));
    }

    /**
     * Cut rather than refused, because a hold or a retraction must not be lost for being long. The raw topic keeps the whole. A
     * failure that is left out of {@code despite} can only hold a panel.
     */
    private static OperatorEvent bounded(OperatorEvent event) {
        OperatorEvent.Builder bounded = OperatorEvent.newBuilder(event)
                .setBy(TextLimits.shorten(event.getBy(), MAX_TEXT_BYTES))
                .setReason(TextLimits.shorten(event.getReason(), MAX_TEXT_BYTES));
        Decision decision = event.getDecision();
        if (decision != null) {
            List<Hold> despite = decision.getDespite().stream()
                    .filter(hold -> hold.getPanel().length() <= Ids.LONGEST
                            && hold.getProperty().length() <= Ids.LONGEST
                            && String.valueOf(hold.getFailure()).length() <= MAX_FAILURE_LENGTH)
                    .distinct()
                    .limit(MAX_HOLDS)
                    .toList();
            List<String> doubts = decision.getDespiteDoubts();
            bounded.setDecision(Decision.newBuilder(decision)
                    .setDespite(despite)
                    .setDespiteDoubts(
                            doubts == null
                                    ? null
                                    : doubts.stream()
                                            .filter(key -> key.length() <= MAX_DOUBT_KEY)
                                            .limit(MAX_DOUBTS)
                                            .toList())
                    .setCause(boundedCode(decision.getCause()))
                    .setAction(boundedCode(decision.getAction()))
                    .setPartOf(null)
                    .build());
        }
        return bounded.build();
    }

    private static @Nullable String boundedCode(@Nullable String code) {
        return code == null ? null : TextLimits.shorten(code, 3 * Ids.LONGEST);
    }

    private static void check(RetestOrder order) {
        Ids.check("property", order.getProperty());
        require(
                order.getKnownSources().size() <= RetestLimits.MAX_KNOWN_SOURCES
                        && order.getResult().length() <= MAX_DOUBT_KEY
                        && order.getKnownSources().stream().allMatch(source -> source.length() <= Ids.LONGEST),
                "a retest names one result, and at most " + RetestLimits.MAX_KNOWN_SOURCES + " known sources");
    }

    /** Gives {@code out} the event's subject, if a stage needs the event. */
    private static void route(OperatorEvent event, Consumer<String> out) {
        Ids.check("event's id", event.getId());
        TestNamed naming = event.getTestNamed();
        Retraction retraction = event.getRetraction();
        Decision decision = event.getDecision();
        NewBaseline baseline = event.getNewBaseline();
        StudyCorrected correction = event.getStudyCorrected();
        if (Stream.of(
                                naming,
                                retraction,
                                decision,
                                baseline,
                                correction,
                                event.getAlertAction(),
                                event.getReplayApplied(),
                                event.getDesignSaved(),
                                event.getNamingCancelled(),
                                event.getAssignment(),
                                event.getAcceptance(),
                                event.getChangeNoted(),
                                event.getRetest(),
                                event.getNote())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw new IllegalArgumentException("an operator event must hold exactly one action");
        }
        if (naming != null) {
            TestDetailsRules.check(naming.getTest());
            Duration span = Duration.between(naming.getFrom(), naming.getUntil());
            require(
                    span.toMillis() > 0 && span.compareTo(TestNameResolver.MAX_NAMING_PERIOD) <= 0,
                    "a named test must end after it begins, and within 31 days");
            Optional.ofNullable(naming.getSource()).ifPresent(source -> Ids.check("source", source));
            out.accept(Ids.check("instrument", naming.getInstrument()));
        } else if (retraction != null) {
            require(requireNonNullElse(retraction.getRow(), 1) > 0, "rows count from 1");
            out.accept(Ids.check("source", retraction.getSource()));
        } else if (decision != null) {
            require(
                    EnumSet.of(Disposition.RELEASED, Disposition.SCRAPPED, Disposition.HELD)
                            .contains(decision.getDisposition()),
                    "a person may release, scrap or hold a panel");
            requireReason(event);
            out.accept(Ids.check("panel", decision.getPanel()));
        } else if (event.getAcceptance() != null) {
            List<String> doubts = event.getAcceptance().getDoubts();
            requireReason(event);
            require(
                    doubts.size() <= MAX_DOUBTS && doubts.stream().allMatch(key -> key.length() <= MAX_DOUBT_KEY),
                    "an acceptance may name at most " + MAX_DOUBTS + " doubts, each as KIND/ABOUT");
            out.accept(Ids.check("panel", event.getAcceptance().getPanel()));
        } else if (event.getRetest() != null) {
            requireReason(event);
            check(event.getRetest());
            out.accept(Ids.check("panel", event.getRetest().getPanel()));
        } else if (event.getAssignment() != null) {
            Assignment assignment = event.getAssignment();
            Ids.check("panel", assignment.getPanel());
            require(
                    assignment.getRows().size() <= MeasurementSources.MAX_ROWS
                            && assignment.getRows().stream().allMatch(row -> row > 0),
                    "an assignment may name at most " + MeasurementSources.MAX_ROWS + " rows, which count from 1");
            out.accept(Ids.check("source", assignment.getSource()));
        } else if (event.getNamingCancelled() != null) {
            Ids.check("naming's id", event.getNamingCancelled().getNaming());
            out.accept(Ids.check("instrument", event.getNamingCancelled().getInstrument()));
        } else if (baseline != null) {
            require(baseline.getChart().matches("\\P{Cc}{1,2000}"), "that is no id of a chart");
            out.accept(baseline.getChart());
        } else if (correction != null) {
            TestDetailsRules.check(
                    TestDetails.newBuilder().setAgeing(correction.getAgeing()).build());
            require(correction.getAgeing().getStudy() == null, "a correction cannot rename its study");
            out.accept(Ids.check("study", correction.getStudy()));
        } else if (event.getDesignSaved() != null) {
            require(
                    event.getDesignSaved().getName().length() <= Ids.LONGEST,
                    "a design's name may have at most " + Ids.LONGEST + " characters");
        }
    }

    private static void requireReason(OperatorEvent event) {
        require(
                !event.getReason().isBlank() && event.getReason().length() <= 2000,
                "a decision needs a reason of up to 2000 characters");
        Ids.check("person", event.getBy());
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
