package dev.foamline.ops.server.models;

import dev.foamline.physics.process.ProcessLearner;
import dev.foamline.schemas.FittedModel;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.process.ModelSeries;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Keeps each line's recorded models the same as {@code analyze process} would fit from its samples and signals. It fits the next
 * model when enough samples are known, and fits the latest few again when something that they rest on comes late or is corrected.
 */
public final class ModelKeeper {
    public static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);

    /** A minute that gains a signal or is corrected changes no count. Finding it means reading every minute of the span. */
    private static final int CHECKS_PER_THOROUGH_CHECK = 15;

    private static final Duration REWRITE_SPAN = Duration.ofDays(3);

    private final ResultIndex index;
    private final PlantHistory plant;
    private final Consumer<FittedModel> publish;

    /** What each series' inputs were at the last look, and when its models were last made to agree with them. */
    private final Map<ModelSeries, Object> seen = new HashMap<>();

    private final Map<ModelSeries, Object> done = new HashMap<>();
    private final Map<ModelSeries, Integer> published = new HashMap<>();
    private final Map<ModelSeries, Instant> rewritten = new HashMap<>();
    private long checks;
    private Map<ModelSeries, SampleStamp> samples = Map.of();
    private BooleanSupplier samplesChanged = () -> true;
    private List<String> lines = List.of();

    private record SampleStamp(ResultIndex.Activity activity, Instant newest) {}

    public ModelKeeper(ResultIndex index, PlantHistory plant, Consumer<FittedModel> publish) {
        this.index = index;
        this.plant = plant;
        this.publish = publish;
    }

    /** Call it only while the index and the pipeline are up to date. A long history is given up when {@code mayGoOn} says so. */
    public void check(BooleanSupplier mayGoOn) {
        List<String> sending = index.values(IndexedTopic.PROCESS_MINUTES, IndexField.LINE);
        if (!sending.equals(lines) || samplesChanged.getAsBoolean()) {
            lines = sending;
            samplesChanged = index.watch(() -> samples = readSampleStamps());
        }
        boolean thorough = ++checks % CHECKS_PER_THOROUGH_CHECK == 0;
        samples.forEach((series, stamp) -> {
            if (thorough || !rewritten.containsKey(series)) {
                rewritten.put(series, lastWritten(series.line(), stamp.newest));
            }
            Object inputs = List.of(
                    stamp,
                    signalsUpTo(series.line(), stamp.newest),
                    rewritten.get(series),
                    plant.signalsOf(series.line()));
            // An import that is under way would have its models fitted again and again. But a busy line may never be
            // still.
            boolean still = inputs.equals(seen.put(series, inputs)) || thorough;
            if (still && !inputs.equals(done.get(series)) && isIndexed(series) && update(series, mayGoOn)) {
                done.put(series, inputs);
            }
        });
    }

    private Map<ModelSeries, SampleStamp> readSampleStamps() {
        Map<ModelSeries, SampleStamp> stamps = new LinkedHashMap<>();
        for (String line : lines) {
            for (ModelSeries series : ModelSeries.of(index, IndexedTopic.SAMPLES, line)) {
                if (index.count(IndexedTopic.SAMPLES, series.query()) >= ProcessLearner.MIN_SAMPLES
                        && !isMeasuredOnMostPanels(series)) {
                    index.first(IndexedTopic.SAMPLES, series.query())
                            .ifPresent(newest -> stamps.put(
                                    series,
                                    new SampleStamp(
                                            index.activity(IndexedTopic.SAMPLES, series.query()), newest.getMadeAt())));
                }
            }
        }
        return stamps;
    }

    /** An inline gauge leaves nothing to predict. A laboratory's list of only the tested panels is far shorter than this. */
    private boolean isMeasuredOnMostPanels(ModelSeries series) {
        long count = index.count(IndexedTopic.SAMPLES, series.query());
        return count > 10L * ProcessLearner.MAX_SAMPLES
                && 10 * count > 9 * index.count(IndexedTopic.VERDICTS, series.panels());
    }

    /** How many minutes and lots the line has up to a time. The whole is counted already, so only the few after it are read. */
    private List<Long> signalsUpTo(String line, Instant time) {
        IndexQuery all = IndexQuery.ALL.where(IndexField.LINE, line);
        return index.inOneSnapshot(() -> Stream.of(IndexedTopic.PROCESS_MINUTES, IndexedTopic.MATERIAL_LOTS)
                .map(view -> index.count(view, all)
                        - index.activity(view, all.from(time.plusMillis(1))).entries())
                .toList());
    }

    private Instant lastWritten(String line, Instant until) {
        IndexQuery span = IndexQuery.ALL
                .where(IndexField.LINE, line)
                .from(until.minus(REWRITE_SPAN))
                .until(until);
        return index.activity(IndexedTopic.PROCESS_MINUTES, span).lastWritten();
    }

    private boolean isIndexed(ModelSeries series) {
        return series.latestModel(index).map(FittedModel::getVersion).orElse(0) >= published.getOrDefault(series, 0);
    }

    private boolean update(ModelSeries series, BooleanSupplier mayGoOn) {
        return new ModelChain(index, new IndexedSignals(index, plant, series.line()), series).update(mayGoOn, model -> {
            publish.accept(model);
            published.put(series, model.getVersion());
        });
    }
}
