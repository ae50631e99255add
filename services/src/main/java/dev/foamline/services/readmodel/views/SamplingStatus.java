package dev.foamline.services.readmodel.views;

import dev.foamline.schemas.Limit;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.SamplingPlan;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * When a line next owes a sample of one property of a product.
 *
 * @param newest the latest panel, which was made after the last sample
 * @param dueAt null if the plan sets no time
 * @param panelsLeft how many more panels may be made; negative once there are too many, and null if the plan sets no number
 */
public record SamplingStatus(
        String line,
        String product,
        String property,
        Optional<Sample> last,
        Verdict newest,
        @Nullable Instant dueAt,
        @Nullable Integer panelsLeft,
        boolean overdue) {

    /** For the limits that have a sampling plan. A line that has made nothing since its last sample owes none. */
    public static Stream<SamplingStatus> all(ResultIndex index, PlantHistory plant, Instant now) {
        return forLimits(index, plant, null, now, limit -> limit.getSampling() != null);
    }

    /** Of one line, or else of all. */
    static Stream<SamplingStatus> forLimits(
            ResultIndex index, PlantHistory plant, @Nullable String line, Instant now, Predicate<Limit> wanted) {
        return index.groups(IndexedTopic.VERDICTS, IndexQuery.ALL).stream()
                .map(group -> List.of(group.get(IndexField.LINE), group.get(IndexField.PRODUCT)))
                .distinct()
                .filter(run -> !run.get(0).isEmpty() && (line == null || line.equals(run.get(0))))
                .flatMap(run -> plant.limits(run.get(1)).stream()
                        .filter(wanted)
                        .flatMap(limit -> of(index, run.get(0), run.get(1), limit, now).stream()));
    }

    private static Optional<SamplingStatus> of(
            ResultIndex index, String line, String product, Limit limit, Instant now) {
        Optional<SamplingPlan> plan = Optional.ofNullable(limit.getSampling());
        IndexQuery run = IndexQuery.ALL.where(IndexField.LINE, line).where(IndexField.PRODUCT, product);
        Optional<Sample> last = index.first(IndexedTopic.SAMPLES, run.where(IndexField.KIND, limit.getProperty()));
        IndexQuery since =
                last.map(sample -> run.from(sample.getMadeAt().plusMillis(1))).orElse(run);
        return index.first(IndexedTopic.VERDICTS, since.oldestFirst()).map(first -> {
            Verdict newest = index.first(IndexedTopic.VERDICTS, since).orElse(first);
            Instant dueAt = plan.map(SamplingPlan::getEvery)
                    .map(every -> last.map(Sample::getMadeAt)
                            .orElse(first.getMadeAt())
                            .plusMillis(Math.round(1000 * every)))
                    .orElse(null);
            Integer panelsLeft = plan.map(SamplingPlan::getPanels)
                    .map(panels -> panels - index.countUpToLimit(IndexedTopic.VERDICTS, since.limit(panels + 1)))
                    .orElse(null);
            boolean late =
                    dueAt != null && (now.isAfter(dueAt) || newest.getMadeAt().isAfter(dueAt));
            return new SamplingStatus(
                    line,
                    product,
                    limit.getProperty(),
                    last,
                    newest,
                    dueAt,
                    panelsLeft,
                    late || (panelsLeft != null && panelsLeft < 0));
        });
    }
}
