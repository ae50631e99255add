package dev.foamline.services.readmodel.process;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.process.Forecast;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Panels of one line and product, made one after the other, that are predicted to fail on one property.
 *
 * @param worst the one that is furthest outside the limit, and so the one to test
 */
public record FailingRun(ModelSeries series, int panels, Prediction first, Prediction last, Prediction worst) {
    /** So many of a line's latest failing panels are read. */
    private static final int MAX_READ = 5000;

    /** Runs are listed for this long before the line's newest panel. */
    private static final Duration MAX_AGE = Duration.ofDays(3);

    /** The recent ones, of one line or else of all, oldest first. */
    public static List<FailingRun> recent(ResultIndex index, @Nullable String line) {
        List<FailingRun> runs = new ArrayList<>();
        for (String each :
                line == null ? index.values(IndexedTopic.PREDICTED_FAILURES, IndexField.LINE) : List.of(line)) {
            IndexQuery onLine = IndexQuery.ALL.where(IndexField.LINE, each);
            index.first(IndexedTopic.PREDICTIONS, onLine).ifPresent(newest -> {
                Instant since = newest.getMadeAt().minus(MAX_AGE);
                // From a day sooner, so that a run does not become another as its first panels age.
                List<Prediction> failing = new ArrayList<>(
                        index.stream(IndexedTopic.PREDICTED_FAILURES, onLine.from(since.minus(Duration.ofDays(1))))
                                .limit(MAX_READ)
                                .toList());
                Collections.reverse(failing);
                of(index, failing).stream()
                        .filter(run -> run.last.getMadeAt().isAfter(since))
                        .forEach(runs::add);
            });
        }
        return runs;
    }

    /** The one that an alert is about, while it is recent. */
    public static Optional<FailingRun> of(ResultIndex index, Alert alert) {
        return recent(index, alert.getLine()).stream()
                .filter(run -> run.subject().equals(alert.getSubject()))
                .findFirst();
    }

    /** That of its alert. */
    public String subject() {
        return Ids.join(
                "predicted",
                series.line(),
                series.product(),
                series.property(),
                first.getMadeAt().toString());
    }

    /** What is predicted of the worst panel. */
    public PredictedValue value() {
        return valueOf(worst);
    }

    /** For the run's verdicts or samples. */
    public IndexQuery query() {
        return series.panels().from(first.getMadeAt()).until(last.getMadeAt().plusMillis(1));
    }

    /** The latest test of one of its panels. */
    public Optional<Sample> sample(ResultIndex index) {
        return index.first(IndexedTopic.SAMPLES, query().where(IndexField.KIND, series.property()));
    }

    private static List<FailingRun> of(ResultIndex index, List<Prediction> oldestFirst) {
        List<FailingRun> ended = new ArrayList<>();
        Map<ModelSeries, FailingRun> open = new LinkedHashMap<>();
        for (Prediction panel : oldestFirst) {
            for (PredictedValue value : panel.getValues()) {
                ModelSeries series = new ModelSeries(panel.getLine(), panel.getProduct(), value.getProperty());
                FailingRun run = open.get(series);
                boolean joins = run != null && run.isFollowedBy(index, panel);
                if (run != null && !joins) {
                    ended.add(run);
                }
                open.put(
                        series,
                        run != null && joins ? run.with(panel) : new FailingRun(series, 1, panel, panel, panel));
            }
        }
        ended.addAll(open.values());
        ended.sort(Comparator.comparing(run -> run.first.getMadeAt()));
        return ended;
    }

    /** A line that is slow, or has stood still, goes on with the same run if it made no other panel in between. */
    private boolean isFollowedBy(ResultIndex index, Prediction panel) {
        return Duration.between(last.getMadeAt(), panel.getMadeAt()).toMinutes() <= Forecast.MAX_GAP_IN_RUN
                || index.countUpToLimit(
                                IndexedTopic.PREDICTIONS,
                                series.panels()
                                        .from(last.getMadeAt().plusMillis(1))
                                        .until(panel.getMadeAt())
                                        .limit(1))
                        == 0;
    }

    private FailingRun with(Prediction panel) {
        boolean worse = requireNonNullElse(valueOf(panel).getDeviationsOutside(), 0.0)
                > requireNonNullElse(value().getDeviationsOutside(), 0.0);
        return new FailingRun(series, panels + 1, first, panel, worse ? panel : worst);
    }

    private PredictedValue valueOf(Prediction panel) {
        return panel.getValues().stream()
                .filter(value -> value.getProperty().equals(series.property()))
                .findFirst()
                .orElseThrow();
    }
}
