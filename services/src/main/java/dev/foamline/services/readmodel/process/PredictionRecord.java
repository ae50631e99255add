package dev.foamline.services.readmodel.process;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.process.PredictionScores;
import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.ModelStatus;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.SignalInfluence;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the predictions of one property have done against the samples that came after them, in SI units.
 *
 * @param model the latest; null if there is none yet
 * @param reason why it predicts or does not, in words
 * @param scored how many of the latest 100 samples had a prediction
 * @param error the root mean square of those predictions' errors; null with none
 * @param lastSampleError that of holding the last sample that was known
 * @param coverage the share of those samples that were within their interval
 * @param samples those 100, oldest first
 */
public record PredictionRecord(
        String line,
        String product,
        String property,
        @Nullable String unit,
        @Nullable Integer model,
        ModelStatus status,
        String reason,
        List<SignalInfluence> influences,
        int scored,
        @Nullable Double error,
        @Nullable Double lastSampleError,
        @Nullable Double coverage,
        List<PredictedSample> samples) {
    private static final int MAX_SAMPLES = 100;

    /** A sample, with what was predicted for its panel. That is null if nothing was. */
    public record PredictedSample(
            String panel,
            Instant madeAt,
            double value,
            boolean failed,
            @Nullable Double predicted,
            @Nullable Double low,
            @Nullable Double high) {}

    /** For each property that is sampled on a line with signals: on one line, or else on all. */
    public static List<PredictionRecord> all(ResultIndex index, @Nullable String line) {
        return index.values(IndexedTopic.PROCESS_MINUTES, IndexField.LINE).stream()
                .filter(each -> line == null || line.equals(each))
                .flatMap(each -> ModelSeries.of(index, IndexedTopic.SAMPLES, each).stream())
                .map(series -> of(index, series))
                .toList();
    }

    public static PredictionRecord of(ResultIndex index, ModelSeries series) {
        List<Sample> latest = index.items(IndexedTopic.SAMPLES, series.query().limit(MAX_SAMPLES));
        List<PredictedSample> samples = new ArrayList<>();
        Map<ProcessSample, @Nullable Interval> predictions = new HashMap<>();
        for (Sample sample : latest) {
            Double value = sample.getValue();
            Instant knownAt = sample.getKnownAt();
            if (value != null && knownAt != null && sample.getAnnounced()) {
                Interval predicted = index.get(IndexedTopic.PREDICTIONS, Ids.join(sample.getPanel(), series.line()))
                        .filter(prediction -> prediction.getMadeAt().equals(sample.getMadeAt()))
                        .flatMap(series::intervalIn)
                        .orElse(null);
                predictions.put(
                        ProcessSample.of(sample.getMadeAt().toEpochMilli(), knownAt.toEpochMilli(), value), predicted);
                boolean failed = sample.getCheck() != null && sample.getCheck().getOutcome() == Outcome.FAIL;
                samples.add(
                        0,
                        predicted == null
                                ? new PredictedSample(
                                        sample.getPanel(), sample.getMadeAt(), value, failed, null, null, null)
                                : new PredictedSample(
                                        sample.getPanel(),
                                        sample.getMadeAt(),
                                        value,
                                        failed,
                                        predicted.value(),
                                        predicted.low(),
                                        predicted.high()));
            }
        }
        PredictionScores scores = new PredictionScores();
        scores.addAll(predictions.keySet(), predictions::get);
        Optional<FittedModel> model = series.latestModel(index);
        return new PredictionRecord(
                series.line(),
                series.product(),
                series.property(),
                latest.stream().findFirst().map(Sample::getUnit).orElse(null),
                model.map(FittedModel::getVersion).orElse(null),
                model.map(FittedModel::getStatus).orElse(ModelStatus.LEARNING),
                model.map(FittedModel::getReason)
                        .orElse("a first model needs " + ProcessLearner.MIN_SAMPLES
                                + " samples of announced panels, with signals from when they were made"),
                model.map(FittedModel::getInfluences).orElse(List.of()),
                scores.count(),
                scores.error(),
                scores.lastSampleError(),
                scores.coverage(),
                samples);
    }
}
