package dev.foamline.ops.server.models;

import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.physics.process.LagWindow;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.PanelSignals;
import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalHistory;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.Sample;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.process.ModelSeries;
import dev.foamline.topologies.rules.predictions.LineInputs;
import dev.foamline.topologies.rules.predictions.ModelRecords;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The models of one series, each fitted after the one before. It finds the first whose inputs have changed, and goes on from there. */
final class ModelChain {
    private static final Logger LOG = LoggerFactory.getLogger(ModelChain.class);

    /** Older models are final, so that a late correction cannot rewrite the predictions of a year. */
    private static final int MAX_REVISED = 12;

    /** More than a model takes, because some may have no signals. */
    private static final int EARLIER_SAMPLES_READ = ProcessLearner.MAX_SAMPLES + 200;

    private static final int MAX_SAMPLES_READ = 50_000;

    private final ResultIndex index;
    private final IndexedSignals signals;
    private final ModelSeries series;
    private final Map<ProcessSample, Integer> hashes = new HashMap<>();

    ModelChain(ResultIndex index, IndexedSignals signals, ModelSeries series) {
        this.index = index;
        this.signals = signals;
        this.series = series;
    }

    /** Returns whether it got to the end. */
    boolean update(BooleanSupplier mayGoOn, Consumer<FittedModel> publish) {
        Deque<FittedModel> recorded = new ArrayDeque<>(series.latestModels(index, MAX_REVISED + 1));
        int version = recorded.isEmpty() ? 0 : recorded.getFirst().getVersion();
        ProcessModel previous = recorded.size() > MAX_REVISED || (!recorded.isEmpty() && !isFirst(recorded.getLast()))
                ? ModelRecords.fromRecord(recorded.removeLast())
                : null;
        ProcessLearner learner = new ProcessLearner(samplesFor(previous), signals.history(), signals.timing());
        while (!recorded.isEmpty()
                && recorded.getLast().getFingerprint().equals(fingerprint(learner.nextTrainingSamples(previous)))) {
            previous = ModelRecords.fromRecord(recorded.removeLast());
        }
        Instant outdated = recorded.isEmpty() ? Instant.MAX : recorded.getLast().getEffectiveFrom();
        String unit = index.first(IndexedTopic.SAMPLES, series.query())
                .map(Sample::getUnit)
                .orElse(null);
        for (List<ProcessSample> training = learner.nextTrainingSamples(previous);
                !training.isEmpty();
                training = learner.nextTrainingSamples(previous)) {
            if (!mayGoOn.getAsBoolean()) {
                return false;
            }
            ProcessModel model = learner.next(previous).orElseThrow();
            FittedModel.Builder record = ModelRecords.toRecord(model);
            publish.accept(record.setLine(series.line())
                    .setProduct(series.product())
                    .setProperty(series.property())
                    .setUnit(unit)
                    .setVersion(++version)
                    .setReplacesFrom(Collections.min(List.of(outdated, record.getEffectiveFrom())))
                    .setFingerprint(fingerprint(training))
                    .build());
            if (previous == null || previous.status() != model.status()) {
                LOG.info(
                        "the model of {} for {} on {}: {}",
                        series.property(),
                        series.product(),
                        series.line(),
                        record.getReason());
            }
            outdated = Instant.MAX;
            previous = model;
        }
        return true;
    }

    private static boolean isFirst(FittedModel model) {
        return model.getSamples() == ProcessLearner.MIN_SAMPLES;
    }

    /** All that were made after a model's last sample, and enough of those before. */
    private List<ProcessSample> samplesFor(@Nullable ProcessModel previous) {
        IndexQuery all = series.query();
        Stream<Sample> samples = index.stream(IndexedTopic.SAMPLES, all).limit(MAX_SAMPLES_READ);
        if (previous != null) {
            Instant split = Minutes.end(previous.lastSample().made());
            samples = Stream.concat(
                    index.stream(IndexedTopic.SAMPLES, all.from(split)).limit(MAX_SAMPLES_READ),
                    index.items(IndexedTopic.SAMPLES, all.until(split).limit(EARLIER_SAMPLES_READ)).stream());
        }
        return samples.flatMap(sample -> LineInputs.forModel(sample).stream()).toList();
    }

    private String fingerprint(List<ProcessSample> training) {
        return ContentHashes.of(signals.timing() + " "
                + training.stream()
                        .map(sample -> hashes.computeIfAbsent(sample, this::hash))
                        .toList());
    }

    /** Of its value and times, and of what its panel met. */
    private int hash(ProcessSample sample) {
        SignalHistory history = signals.history();
        PanelSignals panel = new PanelSignals(history, signals.timing(), sample.made());
        int span = signals.timing().maxLag() + LagWindow.MAX_WIDTH;
        int hash = sample.toString().hashCode();
        for (String signal : history.signals(sample.made() - span, sample.made())) {
            double[] means = panel.means(signal, span);
            hash += DoubleStream.of(means).allMatch(Double::isNaN) ? 0 : signal.hashCode() * Arrays.hashCode(means);
        }
        for (String material : history.materials(sample.made())) {
            hash += Objects.hashCode(panel.lot(material, 0));
        }
        return hash;
    }
}
