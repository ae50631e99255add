package dev.foamline.topologies.rules.predictions;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.process.Forecast;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.ProcessPredictor;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalHistory;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.ModelStatus;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.stages.LinePanel;
import dev.foamline.schemas.stages.LineSample;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models and the samples of one property of one product on one line, and what they say of a panel. */
final class PropertyForecaster {
    private static final int MAX_WARNINGS = 10;

    /** A model with the first minute that is another's, and what it last said. */
    private static final class InForce {
        final FittedModel record;
        final long first;
        final long until;
        final ProcessPredictor predictor;
        long minute = Long.MIN_VALUE;
        Forecast forecast = new Forecast(null, List.of());

        InForce(FittedModel record, long until, SignalHistory history) {
            ProcessModel model = ModelRecords.fromRecord(record);
            this.record = record;
            this.first = model.firstMinute();
            this.until = until;
            this.predictor = new ProcessPredictor(model, history);
        }
    }

    private final SortedStore<LineUpdate> facts;
    private final SignalHistory history;
    private final String models;
    private final String samples;
    private @Nullable InForce inForce;

    PropertyForecaster(
            String line, String product, String property, SortedStore<LineUpdate> facts, SignalHistory history) {
        this.facts = facts;
        this.history = history;
        this.models = StoreKeys.path("model", line, product, property);
        this.samples = StoreKeys.path("sample", line, product, property);
    }

    static ProcessSample toSample(LineSample sample) {
        return ProcessSample.of(
                sample.getMadeAt().toEpochMilli(), sample.getKnownAt().toEpochMilli(), sample.getValue());
    }

    void add(FittedModel model) {
        facts.first(StoreKeys.of(models, model.getReplacesFrom(), ""), StoreKeys.end(models), Integer.MAX_VALUE)
                .forEach(replaced -> facts.put(replaced.key(), null));
        long first = ModelRecords.fromRecord(model).firstMinute();
        facts.put(modelKey(first), LineUpdate.newBuilder().setModel(model).build());
        inForce = null;
    }

    /** The key sorts as {@link ProcessSample} does, so that the latest are the same ones wherever they are counted. */
    void put(LineSample sample, boolean removed) {
        ProcessSample own = toSample(sample);
        facts.put(
                StoreKeys.of(
                        samples,
                        Minutes.end(own.known()),
                        StoreKeys.path(
                                StoreKeys.sortable(Minutes.end(own.made())),
                                StoreKeys.sortable(own.value()),
                                sample.getId())),
                removed ? null : LineUpdate.newBuilder().setSample(sample).build());
        signalsChanged(false);
    }

    /** {@code ofSamples} is true if they may be those that a sample met. */
    void signalsChanged(boolean ofSamples) {
        if (ofSamples) {
            inForce = null;
        } else if (inForce != null) {
            inForce.minute = Long.MIN_VALUE;
        }
    }

    /** Empty unless a proven model holds for the panel. */
    Optional<PredictedValue> predict(LinePanel panel) {
        long minute = Minutes.overAt(panel.getMadeAt().toEpochMilli());
        InForce model = modelAt(minute);
        if (model == null || model.record.getStatus() != ModelStatus.PROVEN) {
            return Optional.empty();
        } else if (model.minute != minute) {
            model.forecast = model.predictor.predict(minute, knownBy(minute));
            model.minute = minute;
        }
        return Optional.of(toRecord(model.record, model.forecast, panel));
    }

    private static PredictedValue toRecord(FittedModel model, Forecast forecast, LinePanel panel) {
        PredictedValue.Builder value = PredictedValue.newBuilder()
                .setProperty(model.getProperty())
                .setUnit(model.getUnit())
                .setModel(model.getVersion())
                .setWarnings(forecast.warnings().stream()
                        .limit(MAX_WARNINGS)
                        .map(ModelText::warning)
                        .toList());
        Interval interval = forecast.interval();
        if (interval == null) {
            return value.build();
        }
        panel.getLimits().stream()
                .filter(limit -> limit.getProperty().equals(model.getProperty()))
                .findFirst()
                .ifPresent(limit -> {
                    double probability = forecast.probabilityOutside(limit.getMin(), limit.getMax());
                    value.setFailureProbability(probability)
                            .setDeviationsOutside(forecast.deviationsOutside(limit.getMin(), limit.getMax()))
                            .setFailing(probability >= Forecast.FAILURE_PROBABILITY);
                });
        return value.setValue(interval.value())
                .setLow(interval.low())
                .setHigh(interval.high())
                .build();
    }

    private @Nullable InForce modelAt(long minute) {
        if (inForce == null || minute < inForce.first || minute >= inForce.until) {
            long until = facts.first(modelKey(minute + 1), StoreKeys.end(models), 1).stream()
                    .mapToLong(next -> Minutes.overAt(
                            StoreKeys.timeAfter(models, next.key()).toEpochMilli()))
                    .findFirst()
                    .orElse(Long.MAX_VALUE);
            inForce = facts.last(StoreKeys.of(models, ""), modelKey(minute), 1).stream()
                    .map(latest -> new InForce(requireNonNull(latest.value().getModel()), until, history))
                    .findFirst()
                    .orElse(null);
        }
        return inForce;
    }

    private List<ProcessSample> knownBy(long minute) {
        return facts
                .last(
                        StoreKeys.of(samples, ""),
                        StoreKeys.of(samples, Minutes.end(minute + 1), ""),
                        ProcessPredictor.MAX_SAMPLES)
                .stream()
                .map(entry -> toSample(requireNonNull(entry.value().getSample())))
                .sorted()
                .toList();
    }

    private String modelKey(long minute) {
        return StoreKeys.of(models, Minutes.end(minute), "");
    }
}
