package dev.foamline.services.readmodel.history;

import dev.foamline.schemas.Disposition;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The panels that one line made of one product, by what may be done with them now. A name that is not known is empty. */
public record ProductionCounts(
        String line, String product, long made, long released, long waiting, long held, long scrapped) {
    /** By line, and then by product. */
    public static List<ProductionCounts> of(ResultIndex index, IndexQuery query) {
        return index.countByGroup(IndexedTopic.VERDICTS, query).stream()
                .collect(Collectors.toMap(
                        group -> List.of(group.get(IndexField.LINE), group.get(IndexField.PRODUCT)),
                        ProductionCounts::of,
                        ProductionCounts::plus))
                .values()
                .stream()
                .sorted(Comparator.comparing(ProductionCounts::line).thenComparing(ProductionCounts::product))
                .toList();
    }

    public static ProductionCounts total(List<ProductionCounts> parts) {
        return parts.stream().reduce(new ProductionCounts("", "", 0, 0, 0, 0, 0), ProductionCounts::plus);
    }

    private static ProductionCounts of(ResultIndex.Group group) {
        ToLongFunction<Disposition> count =
                disposition -> group.get(IndexField.DISPOSITION).equals(disposition.name()) ? group.size() : 0;
        return new ProductionCounts(
                group.get(IndexField.LINE),
                group.get(IndexField.PRODUCT),
                group.size(),
                count.applyAsLong(Disposition.RELEASED),
                count.applyAsLong(Disposition.WAITING),
                count.applyAsLong(Disposition.HELD),
                count.applyAsLong(Disposition.SCRAPPED));
    }

    public ProductionCounts minus(ProductionCounts part) {
        return plus(new ProductionCounts(
                line, product, -part.made, -part.released, -part.waiting, -part.held, -part.scrapped));
    }

    private ProductionCounts plus(ProductionCounts other) {
        return new ProductionCounts(
                line,
                product,
                made + other.made,
                released + other.released,
                waiting + other.waiting,
                held + other.held,
                scrapped + other.scrapped);
    }
}
