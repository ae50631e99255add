package dev.foamline.services.readmodel.process;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.Prediction;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One property of one product on one line, which is what a process model is of. */
public record ModelSeries(String line, String product, String property) {

    /** Those that have a model. */
    public static List<ModelSeries> all(ResultIndex index, @Nullable String line) {
        return of(index, IndexedTopic.PROCESS_MODELS, line);
    }

    /** Those that have entries in a topic whose kind is the property. */
    public static List<ModelSeries> of(ResultIndex index, IndexedTopic<?> view, @Nullable String line) {
        return index.groups(view, IndexQuery.ALL.where(IndexField.LINE, line)).stream()
                .map(group -> new ModelSeries(
                        group.get(IndexField.LINE), group.get(IndexField.PRODUCT), group.get(IndexField.KIND)))
                .filter(series -> !series.product.isEmpty())
                .distinct()
                .sorted(Comparator.comparing(ModelSeries::toString))
                .toList();
    }

    /** For its samples or its models. */
    public IndexQuery query() {
        return panels().where(IndexField.KIND, property);
    }

    /** For its verdicts or its predictions. */
    public IndexQuery panels() {
        return IndexQuery.ALL.where(IndexField.LINE, line).where(IndexField.PRODUCT, product);
    }

    /** What a panel's prediction says of this property, if it has a value. */
    public Optional<Interval> intervalIn(Prediction prediction) {
        return prediction.getValues().stream()
                .filter(value -> value.getProperty().equals(property) && value.getValue() != null)
                .findFirst()
                .map(value -> new Interval(
                        requireNonNull(value.getValue()),
                        requireNonNull(value.getLow()),
                        requireNonNull(value.getHigh())));
    }

    /** The latest models that no other has replaced, newest first. The first has the highest version. */
    public List<FittedModel> latestModels(ResultIndex index, int max) {
        List<FittedModel> holding = new ArrayList<>();
        Instant replaced = Instant.MAX;
        for (ResultIndex.Row row : byVersion(index)) {
            FittedModel model = read(index, row);
            if (model.getEffectiveFrom().isBefore(replaced)) {
                holding.add(model);
            }
            replaced = Collections.min(List.of(replaced, model.getReplacesFrom()));
            if (holding.size() == max) {
                break;
            }
        }
        return holding;
    }

    /** The one that holds for the newest panels. */
    public Optional<FittedModel> latestModel(ResultIndex index) {
        return latestModels(index, 1).stream().findFirst();
    }

    private List<ResultIndex.Row> byVersion(ResultIndex index) {
        List<ResultIndex.Row> rows = new ArrayList<>();
        index.scan(IndexedTopic.PROCESS_MODELS, query(), rows::add);
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> -requireNonNull(row.number())))
                .toList();
    }

    private FittedModel read(ResultIndex index, ResultIndex.Row row) {
        Instant from = Instant.ofEpochMilli(row.position().time());
        return index.stream(
                        IndexedTopic.PROCESS_MODELS,
                        query().from(from).until(from.plusMillis(1)).limit(10))
                .filter(model -> model.getVersion() == requireNonNull(row.number()))
                .findFirst()
                .orElseThrow();
    }
}
