package dev.foamline.topologies.rules.predictions;

import static java.util.Objects.requireNonNull;

import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.ProcessPredictor;
import dev.foamline.physics.process.ProcessSample;
import dev.foamline.physics.process.SignalTiming;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.PredictedValue;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.stages.LinePanel;
import dev.foamline.schemas.stages.LineSample;
import dev.foamline.schemas.stages.LineUpdate;
import dev.foamline.schemas.stages.MinuteSums;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.topologies.rules.store.DeferredWork;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the signals, models, samples and panels of the lines of one partition. It predicts a panel when it hears of it, and again
 * whenever something arrives late that was true before the panel was made.
 */
public final class PredictionTracker {
    private static final String PANELS = "panel";
    private static final int PANELS_PER_SWEEP = 50;

    /** Predicting a panel takes about as long as so many reads of a store. */
    private static final int COST_OF_A_PANEL = 10;

    private static final int MAX_LINES_CACHED = 16;

    /** Keeps a prediction within a record. A product has no more limits. */
    private static final int MAX_PROPERTIES = 100;

    /** Hears of each result that changes. A value is null if there is none any more. */
    public interface Listener {
        void minuteChanged(String key, ProcessMinute minute);

        void lotChanged(String key, @Nullable MaterialLot lot);

        void predictionChanged(String key, @Nullable Prediction before, @Nullable Prediction after);
    }

    /** What is in memory of one line. Its forecasters are by product and property. */
    private record Line(String id, LineHistory history, Map<List<String>, PropertyForecaster> forecasters) {}

    private final SortedStore<LineUpdate> facts;
    private final SortedStore<String> index;
    private final DeferredWork deferredWork;
    private final Listener listener;
    private final Map<String, Line> lines = new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Line> eldest) {
            return size() > MAX_LINES_CACHED;
        }
    };

    public PredictionTracker(
            SortedStore<LineUpdate> facts, SortedStore<String> index, DeferredWork deferredWork, Listener listener) {
        this.facts = facts;
        this.index = index;
        this.deferredWork = deferredWork;
        this.listener = listener;
    }

    public void apply(String lineId, LineUpdate update) {
        Line line = line(lineId);
        Optional.ofNullable(update.getMinute()).ifPresent(minute -> addMinute(line, minute));
        Optional.ofNullable(update.getPanel()).ifPresent(panel -> putPanel(line, panel, update.getRemoved()));
        Optional.ofNullable(update.getSample()).ifPresent(sample -> putSample(line, sample, update.getRemoved()));
        Optional.ofNullable(update.getModel()).ifPresent(model -> addModel(line, model));
    }

    /** Predicts some panels of a range again, and returns what that cost. */
    public int doDeferredWork(String from, String until) {
        List<SortedStore.Entry<LineUpdate>> found = facts.first(from, until, PANELS_PER_SWEEP + 1);
        if (found.size() > PANELS_PER_SWEEP) {
            deferredWork.addRange(found.get(PANELS_PER_SWEEP).key(), until);
        }
        Line line = line(from.split("\0", -1)[1]);
        found.stream()
                .limit(PANELS_PER_SWEEP)
                .forEach(entry -> predict(line, requireNonNull(entry.value().getPanel()), entry.value()));
        return COST_OF_A_PANEL * found.size();
    }

    private void addMinute(Line line, MinuteSums sums) {
        long minute = Minutes.overAt(sums.getUntil().toEpochMilli());
        line.history.add(sums, listener).ifPresent(last -> {
            boolean ofSamples = minute <= highest(line, "made");
            line.forecasters.values().forEach(forecaster -> forecaster.signalsChanged(ofSamples));
            // A sample that met these signals corrects panels for long after.
            long reach =
                    SignalTiming.MAX_REACH + (ofSamples ? highest(line, "delay") + ProcessPredictor.MAX_SAMPLE_AGE : 0);
            predictAgain(line, minute, last == Long.MAX_VALUE ? last : last + reach);
        });
    }

    private void putSample(Line line, LineSample sample, boolean removed) {
        ProcessSample own = PropertyForecaster.toSample(sample);
        raise(line, "made", own.made());
        raise(line, "delay", own.known() - own.made());
        forecaster(line, sample.getProduct(), sample.getProperty()).put(sample, removed);
        if (index.get(StoreKeys.of(modelled(line, sample.getProduct()), sample.getProperty())) != null) {
            predictAgain(line, own.known(), own.known() + ProcessPredictor.MAX_SAMPLE_AGE);
        }
    }

    private void addModel(Line line, FittedModel model) {
        index.putIfAbsent(StoreKeys.of(modelled(line, model.getProduct()), model.getProperty()), model.getProperty());
        forecaster(line, model.getProduct(), model.getProperty()).add(model);
        predictAgain(line, Minutes.overAt(model.getReplacesFrom().toEpochMilli()), Long.MAX_VALUE);
    }

    private void putPanel(Line line, LinePanel panel, boolean removed) {
        String key = panelKey(line, panel);
        LineUpdate stored = facts.get(key);
        Prediction before = stored == null ? null : stored.getPrediction();
        if (removed) {
            facts.put(key, null);
            publish(line, panel, before, null);
        } else if (deferredWork.isInBurst()) {
            // The signals, samples and models of an import or a backlog are likely to follow.
            facts.put(
                    key,
                    LineUpdate.newBuilder()
                            .setPanel(panel)
                            .setPrediction(before)
                            .build());
            Instant hour = panel.getMadeAt().truncatedTo(ChronoUnit.HOURS);
            deferredWork.addRange(
                    StoreKeys.of(panelsOf(line), hour, ""),
                    StoreKeys.of(panelsOf(line), hour.plus(1, ChronoUnit.HOURS), ""));
        } else {
            predict(line, panel, stored);
        }
    }

    private void predict(Line line, LinePanel panel, @Nullable LineUpdate stored) {
        String owner = modelled(line, panel.getProduct());
        List<PredictedValue> values =
                index.first(StoreKeys.of(owner, ""), StoreKeys.end(owner), MAX_PROPERTIES).stream()
                        .flatMap(property ->
                                forecaster(line, panel.getProduct(), property.value()).predict(panel).stream())
                        .toList();
        Prediction after = values.isEmpty()
                ? null
                : new Prediction(
                        panel.getPanel(), line.id, panel.getProduct(), panel.getMadeAt(), values, panel.getSimulated());
        LineUpdate updated =
                LineUpdate.newBuilder().setPanel(panel).setPrediction(after).build();
        if (!updated.equals(stored)) {
            facts.put(panelKey(line, panel), updated);
            publish(line, panel, stored == null ? null : stored.getPrediction(), after);
        }
    }

    /** The key has the line too. Otherwise two partitions would write it when a panel is corrected to another line. */
    private void publish(Line line, LinePanel panel, @Nullable Prediction before, @Nullable Prediction after) {
        if (!Objects.equals(before, after)) {
            listener.predictionChanged(Ids.join(panel.getPanel(), line.id), before, after);
        }
    }

    /** The panels for which these minutes, both included, were the latest to be over. */
    private void predictAgain(Line line, long first, long last) {
        String from = StoreKeys.of(panelsOf(line), Minutes.end(first), "");
        String until = last == Long.MAX_VALUE
                ? StoreKeys.end(panelsOf(line))
                : StoreKeys.of(panelsOf(line), Minutes.end(last + 1), "");
        if (!facts.first(from, until, 1).isEmpty()) {
            deferredWork.addRange(from, until);
        }
    }

    /** Of all the samples that the line has had, in minutes. It stays after a retraction, because needless work changes nothing. */
    private long highest(Line line, String what) {
        return Optional.ofNullable(index.get(StoreKeys.path("highest", line.id, what)))
                .map(Long::parseLong)
                .orElse(Long.MIN_VALUE);
    }

    private void raise(Line line, String what, long minutes) {
        if (minutes > highest(line, what)) {
            index.put(StoreKeys.path("highest", line.id, what), String.valueOf(minutes));
        }
    }

    private Line line(String id) {
        return lines.computeIfAbsent(id, first -> new Line(id, new LineHistory(id, facts, index), new HashMap<>()));
    }

    private PropertyForecaster forecaster(Line line, String product, String property) {
        if (line.forecasters.size() > MAX_PROPERTIES) {
            line.forecasters.clear();
        }
        return line.forecasters.computeIfAbsent(
                List.of(product, property),
                first -> new PropertyForecaster(line.id, product, property, facts, line.history.signals()));
    }

    private static String modelled(Line line, String product) {
        return StoreKeys.path("modelled", line.id, product);
    }

    private static String panelsOf(Line line) {
        return StoreKeys.of(PANELS, line.id);
    }

    private static String panelKey(Line line, LinePanel panel) {
        return StoreKeys.of(panelsOf(line), panel.getMadeAt(), panel.getPanel());
    }
}
