package dev.foamline.physics.process;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a line's model is fitted again, and to which samples. A model depends only on the one before it and on what was
 * known by its {@link ProcessModel#firstMinute}, so a history that is cut anywhere gives the same models up to there.
 */
public final class ProcessLearner {
    /** The first model is fitted to this many samples. */
    public static final int MIN_SAMPLES = 16;

    /** A model is fitted to at most this many, which are the latest. */
    public static final int MAX_SAMPLES = 400;

    /** The next fit comes when the samples have grown by a tenth, within these bounds. */
    private static final int MIN_NEW_SAMPLES = 4;

    private static final int MAX_NEW_SAMPLES = 24;

    /** A model that has all its samples is kept for at least so many minutes, however quickly new ones come. */
    private static final int MIN_MODEL_LIFE = 24 * 60;

    /** Of a gauge that measures every panel, one sample in so many minutes is learnt from. The others met the same signals. */
    private static final int MIN_SPACING = 4;

    private final SignalHistory history;
    private final SignalTiming timing;
    private final List<ProcessSample> samples;

    /** The samples may be in any order. Those for whose panels no signal was read are left out. */
    public ProcessLearner(Collection<ProcessSample> samples, SignalHistory history, SignalTiming timing) {
        this.history = history;
        this.timing = timing;
        Set<Long> stretches = new HashSet<>();
        List<ProcessSample> usable = new ArrayList<>();
        for (ProcessSample sample : samples.stream().sorted().toList()) {
            long stretch = Math.floorDiv(sample.made(), MIN_SPACING);
            if (!stretches.contains(stretch) && hasSignals(sample)) {
                stretches.add(stretch);
                usable.add(sample);
            }
        }
        this.samples = List.copyOf(usable);
    }

    /** Returns the samples that count, as they became known. */
    public List<ProcessSample> samples() {
        return samples;
    }

    /** Returns the samples that the model after {@code previous}, or the first, is fitted to. It is empty until enough are known. */
    public List<ProcessSample> nextTrainingSamples(@Nullable ProcessModel previous) {
        int end = previous == null
                ? MIN_SAMPLES
                : seenBy(previous) + Math.max(MIN_NEW_SAMPLES, Math.min(MAX_NEW_SAMPLES, previous.samplesSeen() / 10));
        while (previous != null
                && previous.samplesSeen() == MAX_SAMPLES
                && end <= samples.size()
                && Math.abs(samples.get(end - 1).made() - previous.lastSample().made()) < MIN_MODEL_LIFE) {
            end++;
        }
        return end > samples.size() || end < MIN_SAMPLES
                ? List.of()
                : samples.subList(Math.max(0, end - MAX_SAMPLES), end);
    }

    /** Returns the model after {@code previous}, or the first if that is null. It is empty until enough samples are known. */
    public Optional<ProcessModel> next(@Nullable ProcessModel previous) {
        List<ProcessSample> training = nextTrainingSamples(previous);
        if (training.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ProcessModel(
                RegressionFitter.fit(training, history, timing),
                training.get(training.size() - 1),
                training.size(),
                previous == null ? TrackRecord.NONE : previous.record().with(trials(previous, training))));
    }

    private int seenBy(ProcessModel model) {
        return (int) samples.stream()
                .filter(sample -> sample.compareTo(model.lastSample()) <= 0)
                .count();
    }

    /** Tries a model on the samples that came after it, each with what was known when its panel was made. */
    private List<TrackRecord.Trial> trials(ProcessModel model, List<ProcessSample> training) {
        List<TrackRecord.Trial> trials = new ArrayList<>();
        ProcessPredictor predictor = new ProcessPredictor(model, history);
        for (int i = 0; i < training.size() && !model.regression().influences().isEmpty(); i++) {
            ProcessSample sample = training.get(i);
            // A history that is imported is all known at once. Its samples are then tried in the order of making.
            long cut = Math.max(sample.made(), model.firstMinute());
            List<ProcessSample> known = training.subList(0, i).stream()
                    .filter(each -> each.known() <= cut)
                    .toList();
            if (sample.compareTo(model.lastSample()) > 0 && !known.isEmpty()) {
                double last = Collections.max(known, Comparator.comparingLong(ProcessSample::made))
                        .value();
                predictor
                        .tryOn(sample.made(), known)
                        .ifPresent(tried -> trials.add(new TrackRecord.Trial(
                                tried.value() - sample.value(), tried.deviation(), last - sample.value())));
            }
        }
        return trials;
    }

    private boolean hasSignals(ProcessSample sample) {
        int span = SignalProfile.MAX_INTERVAL;
        return history.signals(sample.made() - span + 1, sample.made()).stream()
                .anyMatch(signal -> DoubleStream.of(history.means(signal, sample.made(), span))
                        .anyMatch(mean -> !Double.isNaN(mean)));
    }
}
