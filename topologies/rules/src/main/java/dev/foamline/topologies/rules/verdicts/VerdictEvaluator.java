package dev.foamline.topologies.rules.verdicts;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.wire.TextLimits;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A panel's own verdict, as a function of what is known of it. */
final class VerdictEvaluator {
    // With this and the bounds of ShownValues, a verdict takes under 800 kB even if it has every limit and the longest
    // ids.
    private static final int MAX_REASON_BYTES = 1000;

    private final PanelFacts panel;
    private final PlantSpecifications plant;
    private final Optional<ProductVersion> version;
    private final List<Check> checks = new ArrayList<>();
    private final List<Doubt> doubts = new ArrayList<>();
    private final Set<String> inDoubt = new HashSet<>();
    private final @Nullable Doubt unplaced;

    /**
     * Judges a panel.
     *
     * @param similar samples under other ids that may be this panel's
     * @param unplaced why it is not known which panel this is; null if it is known
     */
    VerdictEvaluator(
            PanelFacts panel,
            PlantSpecifications plant,
            List<UnannouncedSamples.Similar> similar,
            @Nullable Doubt unplaced) {
        this.panel = panel;
        this.plant = plant;
        this.version = plant.inForce(panel.product(), panel.madeAt());
        this.unplaced = unplaced == null ? null : panel.accepted().mark(unplaced, null, null);
        Optional.ofNullable(this.unplaced).ifPresent(doubts::add);
        boolean nothingKnown = !panel.isTested() && similar.isEmpty();
        for (Limit limit : limits()) {
            checks.add(nothingKnown ? plant.untestedCheck(limit, same -> check(same, similar)) : check(limit, similar));
        }
        if (checks.isEmpty() && (panel.isTested() || panel.product() != null)) {
            doubts.add(Doubts.of(DoubtKind.NO_LIMITS, noLimits(panel.product())));
        }
    }

    PanelFacts panel() {
        return panel;
    }

    /** One for each limit. */
    List<Check> checks() {
        return checks;
    }

    List<Doubt> doubts() {
        return doubts;
    }

    /** Why it is not known which panel this is, unless an engineer has vouched for it. */
    Optional<String> whyUnplaced() {
        return Optional.ofNullable(unplaced)
                .filter(doubt -> doubt.getAcceptedBy() == null)
                .map(Doubt::getReason);
    }

    List<Limit> limits() {
        return version.map(ProductVersion::getLimits).orElse(List.of());
    }

    /** Still without its disposition. */
    Verdict.Builder verdict() {

        Verdict.Builder verdict = Verdict.newBuilder()
                .setPanel(panel.id())
                .setLine(panel.line())
                .setProduct(panel.product())
                .setLot(lot())
                .setMadeAt(panel.madeAt())
                .setLimitsVersion(limitsVersion())
                .setChecks(checks)
                .setProvisional(
                        panel.results().isEmpty()
                                        || panel.results().stream()
                                                .allMatch(result ->
                                                        result.getEstimates().isEmpty())
                                ? List.of()
                                : limits().stream()
                                        .flatMap(
                                                limit -> new LimitEvaluator(limit, panel, plant).provisional().stream())
                                        .map(estimate -> TextLimits.shorten(estimate, MAX_REASON_BYTES))
                                        .toList())
                .setSimulated(panel.simulated());
        if (!hasEvidence()) {
            return verdict.setVerdict(Outcome.UNTESTED).setReason("no QC test has been run on it");
        }
        if (checks.isEmpty()) {
            return verdict.setVerdict(Outcome.PENDING).setReason(noLimits(panel.product()));
        }
        return verdict.setVerdict(OutcomeRanking.outcome(checks))
                .setReason(OutcomeRanking.deciding(checks).getReason());
    }

    /** Whether measurements that bear on this limit are in doubt or were left out, any of which might fail it. */
    boolean lacksEvidenceFor(Limit limit) {
        return isInDoubt(limit) || (isShrinkage(limit) && ShrinkageLimitEvaluator.isIncomplete(panel.shrinkage()));
    }

    static String noLimits(@Nullable String product) {
        return product == null
                ? "its product is not known, so it has no limits"
                : "product " + product + " has no limits";
    }

    /** Whether it has any QC measurement, or a doubt in place of one. */
    boolean hasEvidence() {
        return panel.isTested() || !inDoubt.isEmpty();
    }

    boolean isInDoubt(Limit limit) {
        return inDoubt.contains(limit.getProperty());
    }

    @Nullable
    Integer limitsVersion() {
        return version.map(ProductVersion::getVersion).orElse(null);
    }

    private Check check(Limit limit, List<UnannouncedSamples.Similar> similar) {
        LimitEvaluator evidence = new LimitEvaluator(limit, panel, plant);
        Check check = evidence.check();
        List<Doubt> found = evidence.doubts();
        ShrinkageResult face = panel.shrinkage();
        if (isShrinkage(limit)) {
            check = Collections.max(List.of(ShrinkageLimitEvaluator.of(limit, face), check), OutcomeRanking.WORST_LAST);
        }
        List<Doubt> others = new ArrayList<>();
        if (isShrinkage(limit) && face != null) {
            face.getDoubts().forEach(doubt -> others.add(panel.accepted().mark(doubt, face.getPanel(), null)));
        }
        similar.stream()
                .filter(other -> appliesTo(limit, other.property()))
                .forEach(other -> others.add(similarId(other)));
        List<Doubt> standing = Doubts.standing(others);
        if (!standing.isEmpty() && check.getOutcome() != Outcome.FAIL) {
            check = Check.newBuilder(check)
                    .setOutcome(Outcome.PENDING)
                    .setWarning(false)
                    .setReason(LimitRules.property(limit).label() + " is in doubt: "
                            + standing.get(0).getReason())
                    .build();
        }
        found.addAll(others);
        doubts.addAll(found);
        if (Doubts.standing(found).stream().anyMatch(Doubts::canBeAccepted)) {
            inDoubt.add(limit.getProperty());
        }
        String reason = TextLimits.shorten(check.getReason(), MAX_REASON_BYTES);
        return reason.equals(check.getReason())
                ? check
                : Check.newBuilder(check).setReason(reason).build();
    }

    private Doubt similarId(UnannouncedSamples.Similar similar) {
        String other = similar.panel();
        Doubt doubt = Doubts.of(
                DoubtKind.SIMILAR_ID,
                "a result for \"" + other
                        + "\", which no line announced, may be this panel's; assign it, or accept that it is another's");
        return panel.accepted()
                .mark(Doubt.newBuilder(doubt).setEdition(similar.edition()).build(), other, null);
    }

    private static boolean appliesTo(Limit limit, String property) {
        return limit.getProperty().equals(property)
                || (limit.getIncrement() != null && property.equals(Property.CONDUCTIVITY))
                || (isShrinkage(limit)
                        && (property.equals(Property.SHRINKAGE) || property.equals(Property.FORECAST_SHRINKAGE)));
    }

    @Nullable
    String lot() {
        String line = panel.line();
        String product = panel.product();
        if (panel.lot() != null || line == null || product == null) {
            return panel.lot();
        }

        return Ids.join(
                line, product, LocalDate.ofInstant(panel.madeAt(), zone()).toString());
    }

    ZoneId zone() {
        return ZoneId.of(version.map(ProductVersion::getZone).orElse("UTC"));
    }

    static boolean isShrinkage(Limit limit) {
        return limit.getProperty().equals(Property.SHRINKAGE)
                || limit.getProperty().equals(Property.FORECAST_SHRINKAGE);
    }
}
