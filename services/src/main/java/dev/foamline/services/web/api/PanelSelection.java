package dev.foamline.services.web.api;

import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Hold;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.services.json.RecordJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The panels that one decision on a whole lot or filter would change, with what its maker should know of them. */
final class PanelSelection {
    static final int MAX_PANELS = 100_000;
    private static final int MAX_NAMED = 5;

    private final Disposition wanted;
    private final List<Decision> decisions = new ArrayList<>();
    private final Set<String> failed = new LinkedHashSet<>();

    /** The panels around a failed sample all have the same holds, which are kept once. */
    private final Map<List<Hold>, List<Hold>> sharedHolds = new HashMap<>();

    private final Map<String, Integer> risks = new LinkedHashMap<>();
    private int unchanged;
    private int scrapped;
    private long fingerprint;
    private long newest = Long.MIN_VALUE;

    PanelSelection(Stream<Verdict> matching, Disposition wanted, DecisionCodes codes) {
        this.wanted = wanted;
        matching.forEach(verdict -> add(verdict, codes));
    }

    /** The time after which panels were not in the selection that gave this {@link #token}. */
    static Instant endOf(String token) {
        if (!token.matches("-?\\d{1,18}_\\w+")) {
            throw new IllegalArgumentException("expected the value of selection from a preview");
        }
        return Instant.ofEpochMilli(Long.parseLong(token.substring(0, token.indexOf('_'))));
    }

    /** Changes if another panel, failure or doubt joins the selection, or one leaves it. */
    String token() {
        return (newest == Long.MIN_VALUE ? 0 : newest + 1) + "_" + Long.toHexString(fingerprint);
    }

    List<Decision> decisions(boolean withFailed) {
        return decisions.stream()
                .filter(decision -> withFailed || !failed.contains(decision.getPanel()))
                .toList();
    }

    int failed() {
        return failed.size();
    }

    /** What stays as it is. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (unchanged > 0) {
            remarks.add("already " + RecordJson.symbol(wanted) + ", and left as they are: " + unchanged);
        }
        if (scrapped > 0) {
            remarks.add("scrapped, and left as they are: " + scrapped);
        }
        return remarks;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!failed.isEmpty()) {
            warnings.add(
                    count(failed.size()) + " FAILED " + (failed.size() == 1 ? "its own test: " : "their own tests: ")
                            + failed.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                            + (failed.size() > MAX_NAMED ? " and others" : ""));
        }
        risks.forEach((risk, panels) -> warnings.add(count(panels) + (panels == 1 ? " is " : " are ") + risk));
        return warnings;
    }

    static String count(int panels) {
        return panels + (panels == 1 ? " panel" : " panels");
    }

    private void add(Verdict verdict, DecisionCodes codes) {
        newest = Math.max(newest, verdict.getMadeAt().toEpochMilli());
        if (verdict.getDisposition() == wanted && (wanted != Disposition.HELD || verdict.getDecidedBy() != null)) {
            unchanged++;
            return;
        } else if (verdict.getDisposition() == Disposition.SCRAPPED) {
            scrapped++;
            return;
        }
        Decision decision = codes.decision(verdict, wanted)
                .setDespite(sharedHolds.computeIfAbsent(verdict.getHeldBy(), holds -> holds))
                .build();
        decisions.add(decision);
        fingerprint += Long.parseUnsignedLong(
                ContentHashes.of(Ids.join(
                                verdict.getPanel(),
                                risk(verdict).orElse(""),
                                verdict.getHeldBy() + " " + decision.getDespiteDoubts()))
                        .substring(0, 16),
                16);
        if (verdict.getVerdict() == Outcome.FAIL) {
            failed.add(verdict.getPanel());
        } else {
            risk(verdict).ifPresent(risk -> risks.merge(risk, 1, Integer::sum));
        }
    }

    private Optional<String> risk(Verdict verdict) {
        if (wanted != Disposition.RELEASED) {
            return Optional.of("released now, and may have been shipped")
                    .filter(any -> verdict.getDisposition() == Disposition.RELEASED);
        } else if (!verdict.getHeldBy().isEmpty()) {
            return Optional.of("next to a failed sample, with no good one between");
        } else if (verdict.getDisposition() == Disposition.HELD) {
            return Optional.of(verdict.getDecidedBy() == null ? "predicted to fail" : "held by a person");
        }
        return Optional.of(
                Doubts.standing(verdict.getDoubts()).isEmpty() ? "still waiting for a good sample" : "in doubt");
    }
}
