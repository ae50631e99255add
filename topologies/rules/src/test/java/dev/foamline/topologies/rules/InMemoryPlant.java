package dev.foamline.topologies.rules;

import static dev.foamline.topologies.rules.PanelTestEvents.density;
import static dev.foamline.topologies.rules.PanelTestEvents.limits;
import static dev.foamline.topologies.rules.PanelTestEvents.measured;

import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.Contribution;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.schemas.stages.SeriesUpdate;
import dev.foamline.schemas.stages.SeriesValue;
import dev.foamline.schemas.stages.SourceUpdate;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.GeneratedClasses;
import dev.foamline.topologies.measurements.Computation;
import dev.foamline.topologies.rules.ageing.AgeingComputation;
import dev.foamline.topologies.rules.charts.SeriesTracker;
import dev.foamline.topologies.rules.charts.SeriesValues;
import dev.foamline.topologies.rules.conductivity.ResultTracker;
import dev.foamline.topologies.rules.curves.CurveComputation;
import dev.foamline.topologies.rules.events.OperatorEventValidator;
import dev.foamline.topologies.rules.events.PanelEventValidator;
import dev.foamline.topologies.rules.events.PlantEventValidator;
import dev.foamline.topologies.rules.history.HistoryRules;
import dev.foamline.topologies.rules.lots.LotTracker;
import dev.foamline.topologies.rules.measurements.ContributionStore;
import dev.foamline.topologies.rules.measurements.LabTestEvaluator;
import dev.foamline.topologies.rules.measurements.MeasurementSourceTracker;
import dev.foamline.topologies.rules.measurements.MeasurementValidator;
import dev.foamline.topologies.rules.measurements.PlainValues;
import dev.foamline.topologies.rules.measurements.ResultContributions;
import dev.foamline.topologies.rules.plateaus.SourceSnapshot;
import dev.foamline.topologies.rules.plateaus.SourceTracker;
import dev.foamline.topologies.rules.shrinkage.ShrinkageComputation;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.ValueChangeListener;
import dev.foamline.topologies.rules.verdicts.ConductivityEvidence;
import dev.foamline.topologies.rules.verdicts.PanelTracker;
import dev.foamline.topologies.rules.verdicts.ShrinkageLimitEvaluator;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The rules joined by plain calls, as the topology joins them by topics. An event that would be a dead letter throws IllegalArgumentException. */
final class InMemoryPlant implements SeriesTracker.Listener {
    static {
        GeneratedClasses.trust();
    }

    private static final List<Computation<?>> COMPUTATIONS =
            List.of(new AgeingComputation(), new ShrinkageComputation(), new CurveComputation());

    private final Map<Topic<?>, Map<String, Object>> published = new HashMap<>();
    private final List<HistoryEntry> history = new ArrayList<>();
    private final Map<String, SourceSnapshot> logs = new HashMap<>();
    private final InMemoryDeferredWork resultWork = new InMemoryDeferredWork();
    private final InMemoryDeferredWork panelWork = new InMemoryDeferredWork();
    private final InMemoryDeferredWork lotWork = new InMemoryDeferredWork();
    private final InMemoryDeferredWork seriesWork = new InMemoryDeferredWork();
    private final Deque<Runnable> sampleFeedback = new ArrayDeque<>();
    private final ResultTracker results = new ResultTracker(
            new ResultTracker.Stores(store(), store(), store(), store(), store(), store()),
            resultWork,
            this::resultChanged);
    private final MeasurementSourceTracker sources = new MeasurementSourceTracker(store());
    private final ContributionStore contributions = new ContributionStore(store(), store());
    private final PanelTracker panels = new PanelTracker(
            new PanelTracker.Stores(store(), store(), store(), store()), panelWork, this::panelChanged);
    private final LotTracker lots = new LotTracker(store(), store());
    private final SeriesTracker series = new SeriesTracker(store(), store(), seriesWork, this);

    /** Panels P-1 to P-5 under a limit on density. The first and the fifth are good samples. */
    static InMemoryPlant withFiveReleasedPanels() {
        return new InMemoryPlant()
                .send(limits(1, density()))
                .send(PanelTestEvents.panels(1, 5))
                .send(measured(1, "density", 35))
                .send(measured(5, "density", 35));
    }

    /** Applies the events, and then does all the work that they deferred. */
    InMemoryPlant send(List<TestEvent> events) {
        sendWithoutDeferredWork(events);
        resultWork.runAll(results::recomputeRange);
        do {
            while (!sampleFeedback.isEmpty()) {
                sampleFeedback.remove().run();
            }
            panelWork.runAll(panels::doDeferredWork);
        } while (!sampleFeedback.isEmpty());
        lotWork.runAll((lot, until) -> publish(Topics.LOTS, lot, lots.summarize(lot)));
        seriesWork.runAll((id, until) -> series.doDeferredWork(id));
        return this;
    }

    void sendWithoutDeferredWork(List<TestEvent> events) {
        events.forEach(this::apply);
    }

    /** Takes a set point that a {@link SourceTracker} has already found. */
    void addSetPoint(InstrumentUpdate update) {
        results.apply(update.getSetPoint().getProvenance().getInstrument(), update);
    }

    /** What a compacted topic would hold. */
    <T extends SpecificRecord> Map<String, T> latest(Topic<T> topic) {
        Map<String, T> copy = new TreeMap<>();
        published
                .getOrDefault(topic, Map.of())
                .forEach((key, value) -> copy.put(key, topic.type().cast(value)));
        return copy;
    }

    Map<String, Verdict> verdicts() {
        return latest(Topics.VERDICTS);
    }

    List<ConductivityResult> results() {
        return List.copyOf(latest(Topics.CONDUCTIVITY).values());
    }

    List<HistoryEntry> history() {
        return history;
    }

    @Override
    public void chartComputed(String id, ChartResult chart) {
        publish(Topics.CHARTS, id, chart);
    }

    @Override
    public void declaredValueComputed(String product, DeclaredResult declared) {
        publish(Topics.DECLARED, product, declared);
    }

    private void apply(TestEvent sent) {
        if (sent.value() instanceof PlantEvent event) {
            PlantEventValidator.accept(sent.key(), event, this::applyPlantEvent);
        } else if (sent.value() instanceof OperatorEvent event) {
            OperatorEventValidator.accept(sent.key(), event, this::applyAction);
        } else if (sent.value() instanceof PanelEvent event) {
            PanelProduced made = PanelEventValidator.check(event);
            panels.apply(
                    made.getLine(),
                    PanelUpdate.newBuilder()
                            .setLineAnnounced(made.getMadeAt().truncatedTo(ChronoUnit.HOURS))
                            .build());
            panels.apply(
                    sent.key(),
                    PanelUpdate.newBuilder()
                            .setProduced(made)
                            .setCorrection(event.getCorrection())
                            .build());
        } else if (sent.value() instanceof MeasurementEvent event) {
            MeasurementValidator.check(event, COMPUTATIONS);
            sources.apply(sent.key(), new SourceUpdate(event, null), this::sourceChanged);
        } else {
            logs.put(
                    sent.key(),
                    SourceTracker.advance(
                            logs.get(sent.key()),
                            (InstrumentEvent) sent.value(),
                            results::apply,
                            (setPoint, block) -> {}));
        }
    }

    private void applyPlantEvent(String key, PlantEvent event) {
        panels.apply(key, PanelUpdate.newBuilder().setPlant(event).build());
        if (event.getCalibration() != null) {
            results.apply(
                    key,
                    InstrumentUpdate.newBuilder()
                            .setCalibration(event.getCalibration())
                            .build());
        } else if (event.getProduct() != null && event.getProduct().getEffectiveUntil() == null) {
            series.apply(
                    key, SeriesUpdate.newBuilder().setLimits(event.getProduct()).build());
        }
    }

    private void applyAction(String key, OperatorEvent action) {
        if (action.getTestNamed() != null || action.getNamingCancelled() != null || action.getRetraction() != null) {
            results.apply(key, InstrumentUpdate.newBuilder().setAction(action).build());
        }
        if (action.getRetraction() != null || action.getAssignment() != null) {
            sources.apply(key, new SourceUpdate(null, action), this::sourceChanged);
        } else if (action.getDecision() != null) {
            panels.apply(key, PanelUpdate.newBuilder().setDecision(action).build());
        } else if (action.getRetest() != null) {
            panels.apply(key, PanelUpdate.newBuilder().setRetest(action).build());
        } else if (action.getAcceptance() != null) {
            panels.apply(key, PanelUpdate.newBuilder().setAcceptance(action).build());
        } else if (action.getNewBaseline() != null) {
            series.apply(key, SeriesUpdate.newBuilder().setNewBaseline(action).build());
        } else if (action.getStudyCorrected() != null) {
            contribute(
                    MeasurementValidator.subjectKey(Topics.AGEING, key),
                    new Contribution(ContributionStore.CORRECTION + action.getId(), null, action));
        }
    }

    private void resultChanged(String id, ConductivityResult before, ConductivityResult after) {
        publish(Topics.CONDUCTIVITY, id, after);
        history.addAll(HistoryRules.ofResult(id, before, after));
        forEachChange(
                ConductivityEvidence.of(before),
                ConductivityEvidence.of(after),
                result -> Map.of(result.getTest().getPanel(), result),
                (panel, old, result) -> panels.apply(
                        panel,
                        PanelUpdate.newBuilder()
                                .setConductivity(result)
                                .setResultRemoved(result == null ? id : null)
                                .build()));
        forEachChange(
                before,
                after,
                result -> ResultContributions.of(result, COMPUTATIONS),
                (subject, old, rows) -> contribute(subject, new Contribution("result/" + id, rows, null)));
        forEachChange(before, after, SeriesValues::ofResult, this::seriesValueChanged);
    }

    private void sourceChanged(String source, MeasurementEvent before, MeasurementEvent after) {
        forEachChange(before, after, event -> PlainValues.of(event, Purpose.QC), this::valueChanged);
        forEachChange(
                before,
                after,
                event -> PlainValues.of(event, Purpose.CHECK_STANDARD),
                (id, old, filed) -> forEachChange(old, filed, SeriesValues::ofStandard, this::seriesValueChanged));
        forEachChange(
                before, after, LabTestEvaluator::results, (id, old, result) -> publish(Topics.LAB_RESULTS, id, result));
        forEachChange(
                before,
                after,
                event -> MeasurementValidator.parts(event, COMPUTATIONS),
                (subject, old, rows) -> contribute(subject, new Contribution("source/" + source, rows, null)));
    }

    private void valueChanged(String id, PlainValues.Filed before, PlainValues.Filed after) {
        forEachChange(
                before,
                after,
                filed -> Map.of(filed.value().getPanel(), filed.value()),
                (panel, old, value) -> panels.apply(
                        panel,
                        PanelUpdate.newBuilder()
                                .setPlain(value)
                                .setValueRemoved(value == null ? id : null)
                                .build()));
    }

    private void contribute(String key, Contribution part) {
        contributions.put(key, part);
        for (Computation<?> computation : COMPUTATIONS) {
            String prefix = MeasurementValidator.subjectKey(computation.topic(), "");
            if (key.startsWith(prefix)) {
                compute(computation, key.substring(prefix.length()), contributions.newest(key));
            }
        }
    }

    private <R extends SpecificRecord> void compute(
            Computation<R> computation, String subject, List<MeasurementEvent> parts) {
        R result = parts.isEmpty() ? null : computation.compute(subject, parts);
        publish(computation.topic(), subject, result != null && computation.isWorthPublishing(result) ? result : null);
        if (computation.topic().equals(Topics.SHRINKAGE)) {
            panels.apply(
                    subject,
                    PanelUpdate.newBuilder()
                            .setShrinkage(
                                    result == null
                                            ? null
                                            : ShrinkageLimitEvaluator.asEvidence((ShrinkageResult) result))
                            .setShrinkageRemoved(result == null)
                            .build());
        }
    }

    private void panelChanged(String panel, PanelState before, PanelState after) {
        publish(Topics.VERDICTS, panel, after.getVerdict());
        history.addAll(HistoryRules.ofVerdict(panel, before.getVerdict(), after.getVerdict()));
        forEachChange(
                before.getVerdict(),
                after.getVerdict(),
                verdict -> verdict.getLot() == null ? Map.<String, Verdict>of() : Map.of(verdict.getLot(), verdict),
                (lot, old, verdict) -> {
                    LotTracker.update(old, verdict)
                            .ifPresent(update -> lots.apply(lot, update.getBefore(), update.getAfter()));
                    lotWork.add(lot);
                });
        forEachChange(
                before,
                after,
                state -> state.getSamples().stream().collect(Collectors.toMap(Sample::getId, sample -> sample)),
                this::sampleChanged);
    }

    private void sampleChanged(String id, Sample before, Sample after) {
        publish(Topics.SAMPLES, id, after);
        sampleFeedback.add(() -> panels.apply(
                id,
                PanelUpdate.newBuilder()
                        .setSample(after)
                        .setSampleRemoved(after == null)
                        .build()));
        forEachChange(before, after, SeriesValues::ofSample, this::seriesValueChanged);
    }

    private void seriesValueChanged(String id, SeriesValue before, SeriesValue after) {
        if (before != null) {
            series.apply(id, SeriesUpdate.newBuilder().setRemoved(before).build());
        }
        if (after != null) {
            series.apply(id, SeriesUpdate.newBuilder().setAdded(after).build());
        }
    }

    private void publish(Topic<?> topic, String key, Object value) {
        published.computeIfAbsent(topic, first -> new HashMap<>()).compute(key, (same, old) -> value);
    }

    /** Splits both values into parts, and tells the listener of each part that differs. */
    private static <T, P> void forEachChange(
            T before, T after, Function<T, Map<String, P>> split, ValueChangeListener<P> listener) {
        Map<String, P> old = before == null ? Map.of() : split.apply(before);
        Map<String, P> current = after == null ? Map.of() : split.apply(after);
        Stream.concat(old.keySet().stream(), current.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(old.get(key), current.get(key)))
                .forEach(key -> listener.changed(key, old.get(key), current.get(key)));
    }

    private static <V> SortedStore<V> store() {
        return new InMemorySortedStore<>();
    }
}
