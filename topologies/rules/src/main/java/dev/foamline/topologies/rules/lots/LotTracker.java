package dev.foamline.topologies.rules.lots;

import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.LotCheck;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.LotUpdate;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import dev.foamline.topologies.rules.store.StoredCounts;
import dev.foamline.topologies.rules.verdicts.OutcomeRanking;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps counts and sorted checks for each lot, so that one change costs the same in a lot of any size. */
public final class LotTracker {
    private static final int MAX_NAMES = 200;

    /** Something that a panel counts towards. */
    private record Count(String heading, String name) {}

    private final SortedStore<String> index;
    private final SortedStore<LotCheck> checks;
    private final StoredCounts tally;

    public LotTracker(SortedStore<String> index, SortedStore<LotCheck> checks) {
        this.index = index;
        this.checks = checks;
        this.tally = new StoredCounts(index);
    }

    /** Only what a lot must know of a change to a verdict, because two whole ones may not fit in a record. Empty if that is nothing. */
    public static Optional<LotUpdate> update(@Nullable Verdict before, @Nullable Verdict after) {
        // Most changes are to the disposition of an untested panel.
        boolean sameChecks = before != null
                && after != null
                && before.getChecks().equals(after.getChecks())
                && Objects.equals(before.getLimitsVersion(), after.getLimitsVersion());
        LotUpdate update = new LotUpdate(asEvidence(before, !sameChecks), asEvidence(after, !sameChecks));
        return Objects.equals(update.getBefore(), update.getAfter()) ? Optional.empty() : Optional.of(update);
    }

    private static @Nullable Verdict asEvidence(@Nullable Verdict verdict, boolean withChecks) {
        if (verdict == null) {
            return null;
        }
        return Verdict.newBuilder()
                .setPanel(verdict.getPanel())
                .setLine(verdict.getLine())
                .setProduct(verdict.getProduct())
                .setMadeAt(verdict.getMadeAt())
                .setVerdict(verdict.getVerdict())
                .setReason("")
                .setLimitsVersion(verdict.getLimitsVersion())
                .setChecks(withChecks ? verdict.getChecks() : List.of())
                // The builder would copy each default, which takes longer than all the rest.
                .setMeasurements(List.of())
                .setHeldBy(List.of())
                .setProvisional(List.of())
                .setDoubts(List.of())
                .setAlsoMadeAt(List.of())
                .setDispositionReason("")
                .setDisposition(verdict.getDisposition())
                .setSimulated(verdict.getSimulated())
                .build();
    }

    /** Replaces one panel's verdict. Null means that the panel was not, or is no longer, in the lot. */
    public void apply(String lot, @Nullable Verdict before, @Nullable Verdict after) {
        Set<Count> countedBefore = counts(before);
        Set<Count> countedAfter = counts(after);
        for (Count count : countedBefore) {
            if (!countedAfter.remove(count)) {
                tally.add(StoreKeys.of(lot, count.heading), count.name, -1);
            }
        }
        countedAfter.forEach(count -> tally.add(StoreKeys.of(lot, count.heading), count.name, 1));
        index.replace(productionOrderEntry(lot, before), productionOrderEntry(lot, after));
        checks.replace(checksByRank(lot, before), checksByRank(lot, after));
    }

    private static Map<String, String> productionOrderEntry(String lot, @Nullable Verdict verdict) {
        return verdict == null
                ? Map.of()
                : Map.of(
                        StoreKeys.of(productionOrderKey(lot), verdict.getMadeAt(), verdict.getPanel()),
                        verdict.getMadeAt().toString());
    }

    private static Set<Count> counts(@Nullable Verdict verdict) {
        if (verdict == null) {
            return new HashSet<>();
        }
        Set<Count> counts = new LinkedHashSet<>(
                List.of(new Count("disposition", verdict.getDisposition().name())));
        Optional.ofNullable(verdict.getLine()).ifPresent(line -> counts.add(new Count("line", line)));
        Optional.ofNullable(verdict.getProduct()).ifPresent(product -> counts.add(new Count("product", product)));
        if (verdict.getSimulated()) {
            counts.add(new Count("simulated", ""));
        }
        for (Check check : verdict.getChecks()) {
            counts.add(new Count("limit", check.getLimit().getProperty()));
            if (check.getOutcome() != Outcome.UNTESTED) {
                counts.add(new Count("samples", check.getLimit().getProperty()));
            }
        }
        return counts;
    }

    private static Map<String, LotCheck> checksByRank(String lot, @Nullable Verdict verdict) {
        if (verdict == null) {
            return Map.of();
        }
        Map<String, LotCheck> ranked = new HashMap<>();
        verdict.getChecks()
                .forEach(check -> ranked.put(
                        StoreKeys.path(
                                lot, check.getLimit().getProperty(), OutcomeRanking.rank(check), verdict.getPanel()),
                        new LotCheck(verdict.getPanel(), verdict.getLimitsVersion(), check, 0)));
        return ranked;
    }

    /** Null if the lot has no panels left. */
    public @Nullable Lot summarize(String lot) {
        List<SortedStore.Entry<String>> first =
                index.first(productionOrderKey(lot), StoreKeys.end(productionOrderKey(lot)), 1);
        if (first.isEmpty()) {
            return null;
        }
        List<LotCheck> worst = tally.names(StoreKeys.of(lot, "limit"), Integer.MAX_VALUE).stream()
                .map(property -> worstCheck(lot, property))
                .toList();
        List<Check> plain = worst.stream().map(LotCheck::getCheck).toList();
        ToIntFunction<Disposition> panels = disposition -> count(lot, "disposition", disposition.name());
        return Lot.newBuilder()
                .setId(lot)
                .setLines(names(lot, "line"))
                .setProducts(names(lot, "product"))
                .setFirstMadeAt(Instant.parse(first.get(0).value()))
                .setLastMadeAt(
                        Instant.parse(index.last(productionOrderKey(lot), StoreKeys.end(productionOrderKey(lot)), 1)
                                .get(0)
                                .value()))
                .setChecks(checksThatFit(worst))
                .setVerdict(OutcomeRanking.outcome(plain))
                .setReason(
                        plain.isEmpty()
                                ? "it has no limits"
                                : OutcomeRanking.deciding(plain).getReason())
                .setDisposition(Stream.of(Disposition.HELD, Disposition.WAITING, Disposition.RELEASED)
                        .filter(each -> panels.applyAsInt(each) > 0)
                        .findFirst()
                        .orElse(Disposition.SCRAPPED))
                .setPanels(Stream.of(Disposition.values()).mapToInt(panels).sum())
                .setWaiting(panels.applyAsInt(Disposition.WAITING))
                .setReleased(panels.applyAsInt(Disposition.RELEASED))
                .setHeld(panels.applyAsInt(Disposition.HELD))
                .setScrapped(panels.applyAsInt(Disposition.SCRAPPED))
                .setSimulated(count(lot, "simulated", "") > 0)
                .build();
    }

    /** All count towards the verdict. If there are too many for a record, the worst are listed. */
    private static List<LotCheck> checksThatFit(List<LotCheck> checks) {
        if (checks.size() <= MAX_NAMES) {
            return checks;
        }
        return checks.stream()
                .sorted(Comparator.comparing(LotCheck::getCheck, OutcomeRanking.DECIDING_LAST.reversed()))
                .limit(MAX_NAMES)
                .toList();
    }

    private LotCheck worstCheck(String lot, String property) {
        String owner = StoreKeys.of(lot, property);
        return LotCheck.newBuilder(
                        checks.last(owner, StoreKeys.end(owner), 1).get(0).value())
                .setSamples(count(lot, "samples", property))
                .build();
    }

    private int count(String lot, String heading, String name) {
        return Math.toIntExact(tally.get(StoreKeys.of(lot, heading), name));
    }

    private List<String> names(String lot, String heading) {
        return tally.names(StoreKeys.of(lot, heading), MAX_NAMES);
    }

    private static String productionOrderKey(String lot) {
        return StoreKeys.of("made", lot);
    }
}
