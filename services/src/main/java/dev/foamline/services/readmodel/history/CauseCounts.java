package dev.foamline.services.readmodel.history;

import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Outcome;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Why panels were lost or needed a person, largest first.
 *
 * @param causes panels by the cause code of the decision that stands. Scrapped panels with no code have an empty name
 * @param failures failed samples by their property
 */
public record CauseCounts(List<Count> causes, List<Count> failures) {
    /** One bar of a Pareto chart. */
    public record Count(String name, long count) {}

    /** {@code query} may name a line, a product, a shift and a range of the times of making. */
    public static CauseCounts of(ResultIndex index, IndexQuery query) {
        return new CauseCounts(
                sum(
                        index.countByGroup(IndexedTopic.VERDICTS, query).stream()
                                .filter(group -> !group.get(IndexField.CAUSE).isEmpty()
                                        || group.get(IndexField.DISPOSITION).equals(Disposition.SCRAPPED.name())),
                        IndexField.CAUSE),
                sum(
                        index.countByGroup(IndexedTopic.SAMPLES, query.where(IndexField.STATE, Outcome.FAIL)).stream(),
                        IndexField.KIND));
    }

    public static List<Count> sum(Stream<ResultIndex.Group> groups, IndexField by) {
        return groups
                .collect(Collectors.groupingBy(group -> group.get(by), Collectors.summingLong(ResultIndex.Group::size)))
                .entrySet()
                .stream()
                .map(sum -> new Count(sum.getKey(), sum.getValue()))
                .sorted(Comparator.comparingLong(Count::count).reversed().thenComparing(Count::name))
                .toList();
    }
}
