package dev.foamline.services.floor;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import java.time.Instant;
import java.util.Optional;

/** The panels that an alert is about. */
public final class Holds {
    private Holds() {}

    /** Those still held between the good samples on either side of its panel, oldest first. Empty if its panel has not failed. */
    public static Optional<Query> of(Index index, Alert alert) {
        return Optional.ofNullable(alert.getPanel())
                .flatMap(panel -> index.get(View.VERDICTS, panel))
                .filter(verdict -> verdict.getVerdict() == Outcome.FAIL)
                .map(verdict -> around(index, verdict));
    }

    private static Query around(Index index, Verdict failed) {
        Query held = Query.ALL.where(Facet.DISPOSITION, Disposition.HELD).oldestFirst();
        if (failed.getLine() == null) {
            return held.where(Facet.KEY, failed.getPanel());
        }
        Query run = Query.ALL.where(Facet.LINE, failed.getLine()).where(Facet.PRODUCT, failed.getProduct());
        long from = Long.MAX_VALUE;
        long until = Long.MIN_VALUE;
        for (Check check : failed.getChecks()) {
            if (check.getOutcome() == Outcome.FAIL) {
                Query good =
                        run.where(Facet.KIND, check.getLimit().getProperty()).where(Facet.STATE, Outcome.PASS);
                from = Math.min(
                        from,
                        index.first(View.SAMPLES, good.until(failed.getMadeAt()))
                                .map(sample -> sample.getMadeAt().toEpochMilli())
                                .orElse(Long.MIN_VALUE));
                until = Math.max(
                        until,
                        index.first(
                                        View.SAMPLES,
                                        good.from(failed.getMadeAt().plusMillis(1))
                                                .oldestFirst())
                                .map(sample -> sample.getMadeAt().toEpochMilli() + 1)
                                .orElse(Long.MAX_VALUE));
            }
        }
        return held.where(Facet.LINE, failed.getLine())
                .where(Facet.PRODUCT, failed.getProduct())
                .from(Instant.ofEpochMilli(from))
                .until(Instant.ofEpochMilli(until));
    }
}
