package dev.foamline.physics.process;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A whole history of one property: its models one after the other, as a running plant would have fitted them. */
public final class ProcessAnalysis {
    private final SignalHistory history;
    private final List<ProcessSample> samples;
    private final NavigableMap<Long, ProcessModel> models = new TreeMap<>();
    private final int usableSamples;
    private @Nullable ProcessModel current;
    private @Nullable ProcessPredictor predictor;

    /** Fits all the models. The samples may be in any order. */
    public ProcessAnalysis(Collection<ProcessSample> samples, SignalHistory history, SignalTiming timing) {
        this.history = history;
        this.samples = samples.stream().sorted().toList();
        ProcessLearner learner = new ProcessLearner(samples, history, timing);
        this.usableSamples = learner.samples().size();
        for (Optional<ProcessModel> model = learner.next(null); model.isPresent(); model = learner.next(model.get())) {
            models.put(model.get().firstMinute(), model.get());
        }
    }

    /** Returns how many of the samples have any signal to learn from. */
    public int usableSamples() {
        return usableSamples;
    }

    /** Returns the model that holds for the panels of a minute, which is empty before the first. */
    public Optional<ProcessModel> modelAt(long minute) {
        return Optional.ofNullable(models.floorEntry(minute)).map(Map.Entry::getValue);
    }

    /** Predicts the panels of a minute from what was known then. It is quickest when minutes are asked for in order. */
    public Forecast predict(long minute) {
        ProcessModel model = modelAt(minute).orElse(null);
        if (model == null) {
            return new Forecast(null, List.of());
        } else if (predictor == null || current == null || current.firstMinute() != model.firstMinute()) {
            current = model;
            predictor = new ProcessPredictor(model, history);
        }
        return predictor.predict(minute, samples);
    }
}
