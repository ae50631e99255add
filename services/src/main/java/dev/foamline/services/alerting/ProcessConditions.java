package dev.foamline.services.alerting;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.Condition;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.LineSignals;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.SignalSettings;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.process.FailingRun;
import dev.foamline.services.readmodel.process.ModelSeries;
import dev.foamline.services.readmodel.process.SignalLimits;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The causes of alerts in the lines' signals: runs of panels that are predicted to fail, and signals outside their limits. */
final class ProcessConditions {
    /** A signal counts as outside its limit for this many minutes after it last was, so that a short excursion is not missed. */
    private static final int MINUTES_WATCHED = 15;

    /** The runs are read again at least this often, so that old ones end. */
    private static final Duration REREAD_INTERVAL = Duration.ofMinutes(10);

    private final ResultIndex index;
    private final PlantHistory plant;
    private List<FailingRun> runs = List.of();
    private BooleanSupplier runsChanged = () -> true;
    private Instant readAt = Instant.MIN;

    ProcessConditions(ResultIndex index, PlantHistory plant) {
        this.index = index;
        this.plant = plant;
    }

    Stream<Condition.Builder> all(Instant now) {
        if (runsChanged.getAsBoolean() || readAt.plus(REREAD_INTERVAL).isBefore(now)) {
            runsChanged = index.watch(() -> index.count(IndexedTopic.PREDICTED_FAILURES, IndexQuery.ALL));
            runs = FailingRun.recent(index, null);
            readAt = now;
        }
        return Stream.concat(
                runs.stream().filter(this::needsAnAnswer).map(this::ofRun),
                plant.site().getLineSignals().stream().flatMap(this::ofLimits));
    }

    /** A failed test has an alert of its own. A good one answers the question only if the run's panels are not held. */
    private boolean needsAnAnswer(FailingRun run) {
        Optional<Verdict> worst = index.get(IndexedTopic.VERDICTS, run.worst().getPanel());
        if (worst.filter(verdict -> verdict.getDecidedBy() != null).isPresent()) {
            return false;
        }
        return run.sample(index)
                        .filter(sample -> sample.getPanel().equals(run.worst().getPanel()) || hasFailed(sample))
                        .isEmpty()
                || index.countUpToLimit(
                                IndexedTopic.VERDICTS,
                                run.query()
                                        .where(IndexField.KIND, DoubtKind.PREDICTED_TO_FAIL)
                                        .limit(1))
                        > 0;
    }

    private static boolean hasFailed(Sample sample) {
        return sample.getCheck() != null && sample.getCheck().getOutcome() == Outcome.FAIL;
    }

    private Condition.Builder ofRun(FailingRun run) {
        ModelSeries series = run.series();
        Property property = Property.of(series.property(), run.value().getUnit());
        String panels = run.panels() == 1
                ? "panel " + run.first().getPanel() + " is"
                : run.panels() + " panels, from " + run.first().getPanel() + " to "
                        + run.last().getPanel() + ", are";
        String advice = index.first(
                        IndexedTopic.SAMPLES,
                        series.query().where(IndexField.PANEL, run.worst().getPanel()))
                .filter(sample -> sample.getValue() != null)
                .map(sample -> run.worst().getPanel() + " was tested with "
                        + property.format(requireNonNull(sample.getValue())) + ", so decide on the others")
                .orElseGet(() -> "test " + run.worst().getPanel() + " next, for which the prediction is "
                        + property.format(requireNonNull(run.value().getValue())));
        return ResultConditions.condition(AlertCause.PREDICTED_TO_FAIL, run.subject())
                .setMessage(panels + " predicted to fail on " + property.label() + "; " + advice)
                .setPanel(run.worst().getPanel())
                .setLine(series.line())
                .setProduct(series.product())
                .setSimulated(run.worst().getSimulated());
    }

    /** Counted back from the line's newest minute, and not from the clock, so that signals which come late are still checked. */
    private Stream<Condition.Builder> ofLimits(LineSignals line) {
        List<SignalSettings> limited = line.getSignals().stream()
                .filter(signal -> signal.getMin() != null || signal.getMax() != null)
                .toList();
        List<ProcessMinute> minutes = limited.isEmpty()
                ? List.of()
                : index.items(
                        IndexedTopic.PROCESS_MINUTES,
                        IndexQuery.ALL.where(IndexField.LINE, line.getLine()).limit(MINUTES_WATCHED));
        return limited.stream()
                .flatMap(limits -> minutes.stream()
                        .flatMap(minute -> outside(minute, limits))
                        .limit(1));
    }

    /** The message has no reading, which would change it with each batch. */
    private static Stream<Condition.Builder> outside(ProcessMinute minute, SignalSettings limits) {
        return minute.getSignals().stream()
                .filter(signal -> signal.getName().equals(limits.getId()))
                .flatMap(signal -> {
                    int side = SignalLimits.side(limits, signal.getMean());
                    boolean low = side < 0;
                    return side == 0
                            ? Stream.empty()
                            : Stream.of(ResultConditions.condition(
                                            AlertCause.SIGNAL_OUT_OF_LIMITS,
                                            Ids.join("signal", minute.getLine(), signal.getName()))
                                    .setMessage(signal.getName() + " has been " + (low ? "below" : "above")
                                            + " its limit of "
                                            + (Display.number(
                                                                    requireNonNull(
                                                                            low ? limits.getMin() : limits.getMax()),
                                                                    7)
                                                            + " " + requireNonNullElse(signal.getUnit(), ""))
                                                    .strip())
                                    .setLine(minute.getLine())
                                    .setSimulated(minute.getSimulated()));
                });
    }
}
