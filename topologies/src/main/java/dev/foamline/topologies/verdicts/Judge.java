package dev.foamline.topologies.verdicts;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A panel's verdict as a function of what is known of it. */
final class Judge {
    private Judge() {}

    /** Empty if no line announced the panel and nothing was measured on it. */
    static Optional<Verdict> verdict(
            String panel,
            @Nullable PanelProduced produced,
            List<ConductivityResult> unordered,
            @Nullable ShrinkageResult shrinkage,
            Function<String, List<ProductVersion>> versions) {
        List<ConductivityResult> results = unordered.stream()
                .sorted(Comparator.comparing(ConductivityResult::getStartedAt).thenComparing(ConductivityResult::getId))
                .toList();
        List<Map.Entry<Instant, TestDetails>> tests = Stream.concat(
                        results.stream().map(result -> Map.entry(result.getStartedAt(), result.getTest())),
                        Stream.ofNullable(shrinkage)
                                .map(gauged -> Map.entry(gauged.getFirstSentAt(), gauged.getTest())))
                .sorted(Map.Entry.comparingByKey())
                .toList();
        if (produced == null && tests.isEmpty()) {
            return Optional.empty();
        }
        Instant madeAt = produced != null ? produced.getMadeAt() : tests.get(0).getKey();
        String product = produced != null ? produced.getProduct() : firstSaid(tests, TestDetails::getProduct);
        Optional<ProductVersion> version =
                Optional.ofNullable(product).flatMap(id -> inForce(versions.apply(id), madeAt));
        List<ConductivityResult> qc = results.stream()
                .filter(result -> result.getTest().getPurpose() == Purpose.QC)
                .toList();
        List<Check> checks = version.map(ProductVersion::getLimits).orElse(List.of()).stream()
                .map(limit -> check(limit, qc, shrinkage))
                .toList();

        Verdict.Builder verdict = Verdict.newBuilder()
                .setPanel(panel)
                .setLine(produced != null ? produced.getLine() : firstSaid(tests, TestDetails::getLine))
                .setProduct(product)
                .setMadeAt(madeAt)
                .setLimitsVersion(version.map(ProductVersion::getVersion).orElse(null))
                .setChecks(checks)
                .setSimulated((produced != null && produced.getSimulated())
                        || (shrinkage != null && shrinkage.getSimulated())
                        || results.stream().anyMatch(ConductivityResult::getSimulated));
        boolean noneMeasured = checks.isEmpty()
                ? qc.isEmpty() && shrinkage == null
                : checks.stream().allMatch(check -> check.getOutcome() == Outcome.UNTESTED);
        if (noneMeasured) {
            return decide(
                    verdict,
                    Outcome.UNTESTED,
                    qc.isEmpty() && shrinkage == null
                            ? "no QC test has been run on it"
                            : checks.get(0).getReason());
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

    private static Check check(Limit limit, List<ConductivityResult> qc, @Nullable ShrinkageResult shrinkage) {
        return switch (limit.getProperty()) {
            case "conductivity", "aged-conductivity" -> ConductivityCheck.of(limit, qc);
            case "shrinkage", "forecast-shrinkage" -> ShrinkageCheck.of(limit, shrinkage);
            default ->
                Check.newBuilder()
                        .setLimit(limit)
                        .setOutcome(Outcome.UNTESTED)
                        .setReason(limit.getProperty() + " has not been measured")
                        .build();
        };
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
            List<Map.Entry<Instant, TestDetails>> tests, Function<TestDetails, @Nullable String> field) {
        return tests.stream()
                .map(test -> field.apply(test.getValue()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
