package dev.foamline.topologies;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.NewBaseline;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Retraction;
import dev.foamline.schemas.StudyCorrected;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.conductivity.ResultStage;
import dev.foamline.topologies.rig.TestDescriptions;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Checks what a person did, and keys it by its subject. Answers to alerts are left to alerting. */
final class OperatorEvents {
    private OperatorEvents() {}

    static void accept(String key, OperatorEvent event, BiConsumer<String, OperatorEvent> out) {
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
                                event.getDesignSaved())
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw new IllegalArgumentException("an operator event must hold exactly one action");
        }
        if (naming != null) {
            TestDescriptions.check(naming.getTest());
            Duration span = Duration.between(naming.getFrom(), naming.getUntil());
            require(
                    span.toMillis() > 0 && span.compareTo(ResultStage.LONGEST_NAMING) <= 0,
                    "a named test must end after it begins, and within 31 days");
            out.accept(Ids.check("instrument", naming.getInstrument()), event);
        } else if (retraction != null) {
            require(requireNonNullElse(retraction.getRow(), 1) > 0, "rows count from 1");
            out.accept(Ids.check("source", retraction.getSource()), event);
        } else if (decision != null) {
            require(
                    EnumSet.of(Disposition.RELEASED, Disposition.SCRAPPED, Disposition.HELD)
                            .contains(decision.getDisposition()),
                    "a person may release, scrap or hold a panel");
            require(
                    !event.getReason().isBlank() && event.getReason().length() <= 2000,
                    "a decision needs a reason of up to 2000 characters");
            Ids.check("person", event.getBy());
            out.accept(Ids.check("panel", decision.getPanel()), event);
        } else if (baseline != null) {
            require(baseline.getChart().matches("\\P{Cc}{1,2000}"), "that is no id of a chart");
            out.accept(baseline.getChart(), event);
        } else if (correction != null) {
            TestDescriptions.check(
                    TestDetails.newBuilder().setAgeing(correction.getAgeing()).build());
            require(correction.getAgeing().getStudy() == null, "a correction cannot rename its study");
            out.accept(Ids.check("study", correction.getStudy()), event);
        }
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
