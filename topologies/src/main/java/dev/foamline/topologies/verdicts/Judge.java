package dev.foamline.topologies.verdicts;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A panel's verdict as a function of what is known of it. */
final class Judge {
    private Judge() {}

    /** Empty if no line announced the panel and nothing was measured on it. */
    static Optional<Verdict> verdict(
            String panel,
            @Nullable PanelProduced produced,
            List<ConductivityResult> unordered,
            Function<String, List<ProductVersion>> versions) {
        List<ConductivityResult> results = unordered.stream()
                .sorted(Comparator.comparing(ConductivityResult::getStartedAt).thenComparing(ConductivityResult::getId))
                .toList();
        if (produced == null && results.isEmpty()) {
            return Optional.empty();
        }
        Instant madeAt =
                produced != null ? produced.getMadeAt() : results.get(0).getStartedAt();
        String product = produced != null ? produced.getProduct() : firstSaid(results, TestDetails::getProduct);
        Optional<ProductVersion> version =
                Optional.ofNullable(product).flatMap(id -> inForce(versions.apply(id), madeAt));
        List<ConductivityResult> qc = results.stream()
                .filter(result -> result.getTest().getPurpose() == Purpose.QC)
                .toList();
        List<Check> checks = version.map(ProductVersion::getLimits).orElse(List.of()).stream()
                .map(limit -> ConductivityCheck.of(limit, qc))
                .toList();

        Verdict.Builder verdict = Verdict.newBuilder()
                .setPanel(panel)
                .setLine(produced != null ? produced.getLine() : firstSaid(results, TestDetails::getLine))
                .setProduct(product)
                .setMadeAt(madeAt)
                .setLimitsVersion(version.map(ProductVersion::getVersion).orElse(null))
                .setChecks(checks)
                .setSimulated((produced != null && produced.getSimulated())
                        || results.stream().anyMatch(ConductivityResult::getSimulated));
        if (qc.isEmpty()) {
            return decide(verdict, Outcome.UNTESTED, "no QC test has been run on it");
        }
        if (checks.isEmpty()) {
            return decide(
                    verdict,
                    Outcome.PENDING,
                    product == null
                            ? "its product is not known, so it has no limits"
                            : "product " + product + " has no limits");
        }
        Check worst = Collections.min(
                checks,
                Comparator.comparingInt(check -> List.of(Outcome.FAIL, Outcome.PENDING, Outcome.UNTESTED, Outcome.PASS)
                        .indexOf(check.getOutcome())));
        return decide(
                verdict,
                worst.getOutcome() == Outcome.UNTESTED ? Outcome.PENDING : worst.getOutcome(),
                worst.getReason());
    }

    private static Optional<Verdict> decide(Verdict.Builder verdict, Outcome outcome, String reason) {
        Disposition disposition = switch (outcome) {
            case PASS -> Disposition.RELEASED;
            case FAIL -> Disposition.HELD;
            default -> Disposition.WAITING;
        };
        return Optional.of(verdict.setVerdict(outcome)
                .setDisposition(disposition)
                .setReason(reason)
                .build());
    }

    /** The highest version in effect. The first also holds for all earlier time. */
    private static Optional<ProductVersion> inForce(List<ProductVersion> versions, Instant madeAt) {
        Comparator<ProductVersion> byVersion = Comparator.comparingInt(ProductVersion::getVersion);
        return versions.stream()
                .filter(version -> !version.getEffectiveFrom().isAfter(madeAt))
                .max(byVersion)
                .or(() -> versions.stream().min(byVersion));
    }

    private static @Nullable String firstSaid(
            List<ConductivityResult> results, Function<TestDetails, @Nullable String> field) {
        return results.stream()
                .map(result -> field.apply(result.getTest()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
