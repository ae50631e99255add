package dev.foamline.services.readmodel.views;

import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.FailingRun;
import java.time.Instant;
import java.util.Optional;

/** The panels that an alert is about. */
public final class AffectedPanels {
    private AffectedPanels() {}

    /** Those still held between the good samples on either side of its panel, oldest first. For a prediction, those of its run. Empty if its panel has not failed. */
    public static Optional<IndexQuery> of(ResultIndex index, Alert alert) {
        if (alert.getCause() == AlertCause.PREDICTED_TO_FAIL) {
            return FailingRun.of(index, alert)
                    .map(run -> run.query()
                            .where(IndexField.DISPOSITION, Disposition.HELD)
                            .oldestFirst());
        }
        return Optional.ofNullable(alert.getPanel())
                .flatMap(panel -> index.get(IndexedTopic.VERDICTS, panel))
                .filter(verdict -> verdict.getVerdict() == Outcome.FAIL)
                .map(verdict -> around(index, verdict));
    }

    private static IndexQuery around(ResultIndex index, Verdict failed) {
        IndexQuery held =
                IndexQuery.ALL.where(IndexField.DISPOSITION, Disposition.HELD).oldestFirst();
        if (failed.getLine() == null) {
            return held.where(IndexField.KEY, failed.getPanel());
        }
        IndexQuery run =
                IndexQuery.ALL.where(IndexField.LINE, failed.getLine()).where(IndexField.PRODUCT, failed.getProduct());
        long from = Long.MAX_VALUE;
        long until = Long.MIN_VALUE;
        for (Check check : failed.getChecks()) {
            if (check.getOutcome() == Outcome.FAIL) {
                IndexQuery good = run.where(IndexField.KIND, check.getLimit().getProperty())
                        .where(IndexField.STATE, Outcome.PASS);
                from = Math.min(
                        from,
                        index.first(IndexedTopic.SAMPLES, good.until(failed.getMadeAt()))
                                .map(sample -> sample.getMadeAt().toEpochMilli())
                                .orElse(Long.MIN_VALUE));
                until = Math.max(
                        until,
                        index.first(
                                        IndexedTopic.SAMPLES,
                                        good.from(failed.getMadeAt().plusMillis(1))
                                                .oldestFirst())
                                .map(sample -> sample.getMadeAt().toEpochMilli() + 1)
                                .orElse(Long.MAX_VALUE));
            }
        }
        return held.where(IndexField.LINE, failed.getLine())
                .where(IndexField.PRODUCT, failed.getProduct())
                .from(Instant.ofEpochMilli(from))
                .until(Instant.ofEpochMilli(until));
    }
}
