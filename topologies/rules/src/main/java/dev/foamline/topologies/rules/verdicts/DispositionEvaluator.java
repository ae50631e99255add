package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What may be done with a panel. Each limit must be met by the panel itself, or by the samples on both sides of it. */
final class DispositionEvaluator {
    /** More than a person's longest reason. The failures are all in {@code heldBy}. */
    private static final int MAX_REASON_BYTES = 16_000;

    private static final int MAX_DOUBTS = 20;
    private static final int MAX_HOLDS = 2 * LimitRules.MAX_LIMITS;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final Verdict.Builder verdict;
    private final SampleNeighbours neighbours;
    private final Set<Hold> holds = new LinkedHashSet<>();

    /** Failed samples beyond the nearest. They do not change why it is held, but a release must have known of them. */
    private final List<Hold> fartherHolds = new ArrayList<>();

    private final List<String> reasonsToWait = new ArrayList<>();
    private final List<String> reasonsToRelease = new ArrayList<>();
    private final List<Doubt> doubts = new ArrayList<>();

    /** Says which of the holds are an earlier panel's. */
    private String holdsNote = "";

    private DispositionEvaluator(VerdictEvaluator evaluated, SampleNeighbours neighbours) {
        this.verdict = evaluated.verdict();
        this.neighbours = neighbours;
        doubts.addAll(evaluated.doubts());
        evaluated.whyUnplaced().ifPresent(reasonsToWait::add);
        if (evaluated.limits().isEmpty()) {
            reasonsToWait.add(VerdictEvaluator.noLimits(verdict.getProduct()));
        }
        for (int i = 0; i < evaluated.limits().size(); i++) {
            Limit limit = evaluated.limits().get(i);
            addLimit(limit, evaluated.checks().get(i), evaluated.lacksEvidenceFor(limit));
        }
    }

    /** {@code earlier} are the other panels that have had the id. Nobody can tell them apart, so the worst counts. */
    static Verdict.Builder of(
            VerdictEvaluator evaluated,
            List<VerdictEvaluator> earlier,
            SampleNeighbours neighbours,
            List<Doubt> predictedFailures,
            @Nullable OperatorEvent decision) {
        DispositionEvaluator dispositions = new DispositionEvaluator(evaluated, neighbours);
        AcceptedDoubts accepted = evaluated.panel().accepted();
        earlier.forEach(other -> dispositions.include(other, accepted));
        if (earlier.size() >= PanelAnnouncements.MAX_EARLIER) {
            dispositions.reasonsToWait.add(
                    "its id has been announced over " + PanelAnnouncements.MAX_EARLIER + " times");
        }
        dispositions.verdict.setAlsoMadeAt(
                earlier.isEmpty()
                        ? List.of()
                        : earlier.stream()
                                .map(other -> other.panel().madeAt())
                                .sorted()
                                .toList());
        dispositions.doubts.addAll(predictedFailures);
        dispositions.conclude(Doubts.standing(predictedFailures));
        Optional.ofNullable(decision).ifPresent(dispositions::applyDecision);
        return dispositions.verdict;
    }

    private void include(VerdictEvaluator other, AcceptedDoubts accepted) {
        DispositionEvaluator its = new DispositionEvaluator(other, neighbours);
        String which = "a panel with the same id was made at "
                + TIME.format(other.panel().madeAt().atZone(other.zone()));
        other.checks().stream()
                .filter(check -> check.getOutcome() == Outcome.FAIL)
                .forEach(this::showFailure);
        boolean worse = !holds.containsAll(its.holds)
                || (holds.isEmpty() && reasonsToWait.isEmpty() && !its.reasonsToWait.isEmpty());
        if (worse) {
            Doubt reuse = Doubts.of(
                    DoubtKind.REUSED_ID,
                    which + " and is not released; if that was a mistake, announce it again as a correction");
            doubts.add(accepted.mark(reuse, null, null));
        }
        boolean reuseAccepted = accepted.includes(DoubtKind.REUSED_ID, null);
        if (!reuseAccepted) {
            fartherHolds.addAll(its.fartherHolds);
        }
        if (worse && reuseAccepted) {
            its.holds.stream()
                    .filter(hold -> hold.getPanel().equals(verdict.getPanel()))
                    .forEach(holds::add);
        } else if (worse) {
            holds.addAll(its.holds);
            holdsNote = " (" + which + ")";
            its.reasonsToWait.stream()
                    .limit(1)
                    .forEach(wait -> reasonsToWait.add(which + ", and for that one " + wait));
        }
    }

    /** A failure under this id stays in its verdict, and so keeps its alert. */
    private void showFailure(Check failure) {
        List<Check> checks = new ArrayList<>(verdict.getChecks());
        int at = checks.stream()
                .map(check -> check.getLimit().getProperty())
                .toList()
                .indexOf(failure.getLimit().getProperty());
        if (at >= 0) {
            checks.set(at, Collections.max(List.of(checks.get(at), failure), OutcomeRanking.WORST_LAST));
        } else if (checks.size() < LimitRules.MAX_LIMITS) {
            checks.add(failure);
        }
        verdict.setChecks(checks)
                .setVerdict(Outcome.FAIL)
                .setReason(OutcomeRanking.deciding(checks).getReason());
    }

    private void addLimit(Limit limit, Check check, boolean lacksEvidence) {
        String property = limit.getProperty();
        String label = LimitRules.property(limit).label();
        if (check.getOutcome() == Outcome.PASS) {
            reasonsToRelease.add(label + ": it passed");
            return;
        } else if (check.getOutcome() == Outcome.FAIL) {
            holds.add(new Hold(verdict.getPanel(), property, FailureId.of(check)));
            return;
        }
        String line = verdict.getLine();
        SampleNeighbours.Stretch around = line == null
                ? SampleNeighbours.Stretch.EMPTY
                : neighbours.around(
                        line,
                        requireNonNull(verdict.getProduct()),
                        property,
                        StoreKeys.position(verdict.getMadeAt(), verdict.getPanel()),
                        check.getOutcome());
        holds.addAll(around.failed());
        fartherHolds.addAll(around.failedFarther());
        if (limit.getSampling() != null && !limit.getSampling().getAwaited() && !lacksEvidence) {
            return;
        } else if (check.getOutcome() == Outcome.PENDING || line == null) {
            reasonsToWait.add(check.getReason());
        } else if (around.goodAfter() == null) {
            reasonsToWait.add("no later sample has passed on " + label + " yet");
        } else if (around.undecided() != null) {
            reasonsToWait.add("sample " + around.undecided() + " is not decided on " + label);
        } else {
            reasonsToRelease.add(label + ": "
                    + (around.goodBefore() == null
                            ? "before good sample "
                            : "between good samples " + around.goodBefore() + " and ")
                    + around.goodAfter());
        }
    }

    private void conclude(List<Doubt> predictedFailures) {
        verdict.setHeldBy(
                holds.isEmpty()
                        ? List.of()
                        : Stream.concat(holds.stream(), fartherHolds.stream())
                                .distinct()
                                .limit(MAX_HOLDS)
                                .toList());
        verdict.setDoubts(
                doubts.isEmpty()
                        ? List.of()
                        : doubts.stream()
                                .distinct()
                                .sorted(Comparator.comparing(doubt -> doubt.getAcceptedBy() != null))
                                .limit(MAX_DOUBTS)
                                .toList());
        if (!holds.isEmpty()) {
            set(
                    Disposition.HELD,
                    holds.stream().map(this::inWords).distinct().collect(Collectors.joining("; ")) + holdsNote);
        } else if (!predictedFailures.isEmpty()) {
            set(
                    Disposition.HELD,
                    predictedFailures.stream().map(Doubt::getReason).collect(Collectors.joining("; ")));
        } else if (!reasonsToWait.isEmpty()) {
            set(Disposition.WAITING, reasonsToWait.get(0));
        } else {
            set(
                    Disposition.RELEASED,
                    reasonsToRelease.isEmpty() ? "no sample is waited for" : String.join("; ", reasonsToRelease));
        }
    }

    /** A release covers only the failures, the doubts and the panels that the person knew of. */
    private void applyDecision(OperatorEvent action) {
        Decision decision = requireNonNull(action.getDecision());
        Optional<Hold> unknown = unknownFailure(decision);
        if (decision.getDisposition() != Disposition.RELEASED
                || (unknown.isEmpty() && knewOfDoubts(decision) && knewOfPanels(decision, action.getAt()))) {
            set(decision.getDisposition(), action.getReason());
            verdict.setDecidedBy(action.getBy())
                    .setDecidedAt(action.getAt())
                    .setCause(decision.getCause())
                    .setAction(decision.getAction());
        } else if (verdict.getDisposition() != Disposition.RELEASED) {
            set(
                    verdict.getDisposition(),
                    verdict.getDispositionReason()
                            + unknown.filter(hold -> !holds.contains(hold))
                                    .map(hold -> "; " + inWords(hold))
                                    .orElse("") + ", which was not all known when " + action.getBy() + " released it");
        }
    }

    private Optional<Hold> unknownFailure(Decision decision) {
        List<Hold> known = decision.getDespite();
        // Version 0.1.0 stored no id of a failure, and only the nearest samples.
        boolean nearestOnly = known.stream().anyMatch(hold -> hold.getFailure() == null);
        return Stream.concat(holds.stream(), nearestOnly ? Stream.empty() : verdict.getHeldBy().stream())
                .filter(hold -> !FailureId.isAmong(hold, known))
                .findFirst();
    }

    private boolean knewOfDoubts(Decision decision) {
        List<String> known = decision.getDespiteDoubts();
        return known == null
                || Doubts.standing(verdict.getDoubts()).stream()
                        .filter(Doubts::canBeAccepted)
                        .allMatch(doubt -> known.contains(Doubts.key(doubt)));
    }

    private boolean knewOfPanels(Decision decision, Instant at) {
        List<Instant> others = verdict.getAlsoMadeAt();
        Integer known = decision.getPanelsKnown();
        return known != null
                ? others.size() < known
                : others.isEmpty()
                        || Stream.concat(others.stream(), Stream.of(verdict.getMadeAt()))
                                .noneMatch(at::isBefore);
    }

    private String inWords(Hold hold) {
        return (hold.getPanel().equals(verdict.getPanel()) ? "it" : "sample " + hold.getPanel()) + " failed on "
                + hold.getProperty().replace('-', ' ');
    }

    private void set(Disposition disposition, String reason) {
        verdict.setDisposition(disposition).setDispositionReason(TextLimits.shorten(reason, MAX_REASON_BYTES));
    }
}
