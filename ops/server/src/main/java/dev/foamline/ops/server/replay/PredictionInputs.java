package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.process.ProcessBatcher;
import dev.foamline.physics.process.ProcessPredictor;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.process.ModelSeries;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a replay with a scope needs to predict its panels again. That matters only where a limit holds the panels that are predicted
 * to fail. The live minutes stand in for the raw batches, because no override can change them.
 */
final class PredictionInputs {
    /** More than correct one prediction, because samples need not become known in the order of making. */
    private static final int SAMPLES_AROUND = ProcessPredictor.MAX_SAMPLES + 40;

    private final ResultIndex index;
    private final PlantHistory plant;
    private final ReplayPlan plan;

    PredictionInputs(ResultIndex index, PlantHistory plant, ReplayPlan plan) {
        this.index = index;
        this.plant = plant;
        this.plan = plan;
    }

    /** The properties of a series that have a model, and a limit that holds by it now, did before, or does in the replay. */
    List<ModelSeries> thatHold(ProductSeries series) {
        Set<String> holding = Stream.concat(
                        plant.versions(series.product()).stream(),
                        plan.getPlant().stream()
                                .flatMap(event -> Stream.ofNullable(event.getProduct()))
                                .filter(version -> version.getProduct().equals(series.product())))
                .flatMap(version -> version.getLimits().stream())
                .filter(Limit::getHoldPredicted)
                .map(Limit::getProperty)
                .collect(Collectors.toSet());
        return holding.isEmpty()
                ? List.of()
                : ModelSeries.all(index, series.line()).stream()
                        .filter(each -> each.product().equals(series.product()) && holding.contains(each.property()))
                        .toList();
    }

    /** When the panels were made whose predictions the samples of a period may correct. */
    ProductSeries.Period correctedBy(ModelSeries series, ProductSeries.Period samples) {
        List<Sample> later = index.items(
                IndexedTopic.SAMPLES,
                series.query()
                        .from(Instant.ofEpochMilli(samples.last()))
                        .oldestFirst()
                        .limit(SAMPLES_AROUND));
        long last = later.stream()
                .mapToLong(sample -> requireNonNullElse(sample.getKnownAt(), sample.getMadeAt())
                        .toEpochMilli())
                .max()
                .orElse(0);
        return new ProductSeries.Period(samples.first(), later.size() < SAMPLES_AROUND ? Long.MAX_VALUE : last);
    }

    /** The samples that may correct the panels of a period, newest first. */
    List<Sample> samplesFor(ModelSeries series, ProductSeries.Period panels) {
        Instant first = Instant.ofEpochMilli(panels.first());
        return Stream.concat(
                        index.stream(
                                IndexedTopic.SAMPLES,
                                series.query().from(first).until(Instant.ofEpochMilli(panels.last() + 1))),
                        index.stream(IndexedTopic.SAMPLES, series.query().until(first))
                                .takeWhile(new KnownSampleCounter(first)))
                .toList();
    }

    /** The models that hold for the panels of a period, oldest first. None replaces another. */
    List<FittedModel> modelsFor(ModelSeries series, ProductSeries.Period panels) {
        List<FittedModel> models = new ArrayList<>();
        for (FittedModel model : series.latestModels(index, Integer.MAX_VALUE)) {
            if (model.getEffectiveFrom().toEpochMilli() <= panels.last()) {
                models.add(
                        0,
                        FittedModel.newBuilder(model)
                                .setReplacesFrom(model.getEffectiveFrom())
                                .build());
            }
            if (model.getEffectiveFrom().toEpochMilli() <= panels.first()) {
                break;
            }
        }
        return models;
    }

    /** Gives a line's signals and lots as far back as the panels of a period can have met them, one reading a minute. */
    void forEachBatch(String line, ProductSeries.Period panels, Consumer<ProcessEvent> send) {
        IndexQuery onLine = IndexQuery.ALL.where(IndexField.LINE, line);
        Instant from = Instant.ofEpochMilli(panels.first()).minus(Duration.ofMinutes(SignalTiming.MAX_REACH));
        IndexQuery span =
                onLine.from(from).until(Instant.ofEpochMilli(panels.last() + 1)).oldestFirst();
        ProcessBatcher batcher = new ProcessBatcher(line, false, send);
        Stream.concat(
                        new IndexedSignals(index, plant, line)
                                .history().materials(Long.MAX_VALUE).stream()
                                        .flatMap(material -> index
                                                .first(
                                                        IndexedTopic.MATERIAL_LOTS,
                                                        onLine.where(IndexField.KIND, material)
                                                                .until(from))
                                                .stream()),
                        index.stream(IndexedTopic.MATERIAL_LOTS, span))
                .forEach(start -> {
                    batcher.row(start.getFrom().toEpochMilli());
                    batcher.lot(start.getMaterial(), start.getLot());
                });
        index.stream(IndexedTopic.PROCESS_MINUTES, span).forEach(minute -> {
            batcher.row(minute.getUntil().toEpochMilli());
            minute.getSignals()
                    .forEach(signal -> batcher.reading(signal.getName(), signal.getUnit(), signal.getMean()));
        });
        batcher.flush();
    }

    /** Goes back until enough samples were known at a time. */
    private static final class KnownSampleCounter implements Predicate<Sample> {
        private final Instant at;
        private int known;

        KnownSampleCounter(Instant at) {
            this.at = at;
        }

        @Override
        public boolean test(Sample sample) {
            known += sample.getKnownAt() != null && sample.getKnownAt().isBefore(at) ? 1 : 0;
            return known <= SAMPLES_AROUND;
        }
    }
}
