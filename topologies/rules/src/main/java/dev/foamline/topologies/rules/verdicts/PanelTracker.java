package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.ModelledSince;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.topologies.rules.rig.RetractionRules;
import dev.foamline.topologies.rules.store.DeferredWork;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import dev.foamline.topologies.rules.store.ValueChangeListener;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps all that is known of each panel, and judges it again whenever that, its limits or the samples around it change. */
public final class PanelTracker {
    /** Before a panel's id, it names the deferred work of judging that panel. All other work is a range. */
    private static final String JUDGE_PANEL_PREFIX = StoreKeys.of("panel", "");

    private static final int PANELS_PER_SWEEP = 250;

    /** Beyond this, as when a gauge stays on one panel's name for weeks, a run of new values is judged together. */
    private static final int MAX_FACTS_JUDGED_AT_ONCE = 500;

    /** Roughly how many facts or checks cost as much as judging a panel that has none. */
    private static final int FACTS_PER_PANEL = 10;

    /** The stores of one partition. */
    public record Stores(
            SortedStore<PanelState> panels,
            SortedStore<PanelUpdate> facts,
            SortedStore<String> index,
            SortedStore<PlantEvent> specifications) {}

    private final PanelStore panels;
    private final SortedStore<PanelUpdate> facts;
    private final SortedStore<String> index;
    private final PlantSpecifications plant;
    private final SampleNeighbours neighbours;
    private final UnannouncedSamples unannounced;
    private final ModelledProducts modelled;
    private final PanelEvaluator evaluator;
    private final DeferredWork deferredWork;
    private final ValueChangeListener<PanelState> listener;

    public PanelTracker(Stores stores, DeferredWork deferredWork, ValueChangeListener<PanelState> listener) {
        this.facts = stores.facts();
        this.panels = new PanelStore(stores.panels(), facts);
        this.index = stores.index();
        this.plant = new PlantSpecifications(stores.specifications());
        this.neighbours = new SampleNeighbours(index);
        this.unannounced = new UnannouncedSamples(index);
        this.modelled = new ModelledProducts(index);
        this.evaluator = new PanelEvaluator(plant, neighbours, unannounced, modelled);
        this.deferredWork = deferredWork;
        this.listener = listener;
    }

    /** The key is the id of what the update is about: a panel, a sample or a line. */
    public void apply(String key, PanelUpdate update) {
        if (update.getPlant() != null) {
            applyPlantEvent(update.getPlant());
        } else if (update.getSample() != null || update.getSampleRemoved()) {
            applySample(key, update.getSample());
        } else if (update.getModelled() != null) {
            applyModel(update.getModelled());
        } else if (update.getLineAnnounced() != null) {
            applyLineAnnouncement(key, update.getLineAnnounced());
        } else if (update.getProduced() != null
                || update.getDecision() != null
                || update.getShrinkage() != null
                || update.getShrinkageRemoved()) {
            updateState(key, update);
        } else {
            updateEvidence(key, update);
        }
    }

    /** Takes one step of work that it deferred, and returns the step's cost. {@code until} is empty unless it is a range. */
    public int doDeferredWork(String name, String until) {
        return until.isEmpty() ? judgeAgain(name.substring(JUDGE_PANEL_PREFIX.length())) : sweep(name, until);
    }

    private void applySample(String id, @Nullable Sample sample) {
        for (SampleNeighbours.Span span : neighbours.put(id, sample)) {
            String owner = PanelIndexKeys.madeOn(span.line(), span.product());
            deferredWork.addRange(StoreKeys.of(owner, span.from()), StoreKeys.end(StoreKeys.of(owner, span.until())));
        }
        unannounced
                .put(id, sample)
                .map(PanelIndexKeys::similarTo)
                .ifPresent(owner -> sweepIfAny(StoreKeys.of(owner, ""), StoreKeys.end(owner)));
    }

    private void applyLineAnnouncement(String line, Instant since) {
        if (unannounced.noteAnnouncement(line, since)) {
            String owner = PanelIndexKeys.unannouncedOn(line);
            sweepIfAny(StoreKeys.of(owner, since, ""), StoreKeys.end(owner));
        }
    }

    private void applyModel(ModelledSince model) {
        if (modelled.note(model)) {
            String owner = PanelIndexKeys.madeOn(model.getLine(), model.getProduct());
            sweepIfAny(StoreKeys.of(owner, model.getSince(), ""), StoreKeys.end(owner));
        }
    }

    private void applyPlantEvent(PlantEvent event) {
        ProductVersion version = event.getProduct();
        InstrumentCalibration calibration = event.getCalibration();
        if (version != null) {
            String owner = PanelIndexKeys.madeOf(version.getProduct());
            plant.apply(version)
                    .ifPresent(from ->
                            deferredWork.addRange(StoreKeys.of(owner, StoreKeys.sortable(from)), StoreKeys.end(owner)));
        } else if (calibration != null && plant.apply(calibration)) {
            String owner = PanelIndexKeys.measuredOn(calibration.getInstrument());
            deferredWork.addRange(StoreKeys.of(owner, ""), StoreKeys.end(owner));
        } else if (event.getSite() != null && plant.apply(event.getSite())) {
            sweepIfAny(StoreKeys.of(PanelIndexKeys.UNANNOUNCED, ""), StoreKeys.end(PanelIndexKeys.UNANNOUNCED));
        }
    }

    private void sweepIfAny(String from, String until) {
        if (!index.first(from, until, 1).isEmpty()) {
            deferredWork.addRange(from, until);
        }
    }

    private void updateEvidence(String panel, PanelUpdate update) {
        panels.expectFacts(panel);
        Optional.ofNullable(update.getAcceptance()).ifPresent(action -> AcceptedDoubts.addTo(facts, action));
        Optional.ofNullable(update.getRetest()).ifPresent(action -> RetestEvaluator.addTo(facts, action));
        Optional.ofNullable(update.getPredictedFailure())
                .ifPresent(prediction -> PredictedFailures.addTo(facts, prediction));
        Optional.ofNullable(update.getConductivity())
                .ifPresent(result -> facts.put(StoreKeys.path(panel, "result", result.getId()), update));
        Optional.ofNullable(update.getResultRemoved())
                .ifPresent(id -> facts.put(StoreKeys.path(panel, "result", id), null));
        Optional.ofNullable(update.getValueRemoved())
                .ifPresent(id -> facts.put(StoreKeys.path(panel, "value", id), null));
        Optional.ofNullable(update.getPlain()).ifPresent(value -> {
            facts.put(StoreKeys.path(panel, "value", requireNonNull(value.getMeasurement())), update);
            // Left in place after a retraction: judging a panel needlessly changes nothing.
            Optional.ofNullable(value.getInstrument())
                    .ifPresent(
                            instrument -> index.put(StoreKeys.of(PanelIndexKeys.measuredOn(instrument), panel), panel));
        });
        panels.read(panel, MAX_FACTS_JUDGED_AT_ONCE)
                .ifPresentOrElse(
                        stored -> judge(panel, stored, stored.state()),
                        () -> deferredWork.add(JUDGE_PANEL_PREFIX + panel));
    }

    private void updateState(String panel, PanelUpdate update) {
        PanelStore.Stored stored = panels.read(panel);
        PanelState before = stored.state();
        if (update.getProduced() != null && stored.isNew() && deferredWork.isInBurst()) {
            judgeLater(panel, stored, update.getProduced());
            return;
        }
        PanelAnnouncements announced = update.getProduced() == null
                ? PanelAnnouncements.of(before)
                : PanelAnnouncements.of(before).with(update.getProduced(), update.getCorrection());
        judge(
                panel,
                stored,
                new PanelState(
                        announced.latest(),
                        update.getShrinkage() != null || update.getShrinkageRemoved()
                                ? update.getShrinkage()
                                : before.getShrinkage(),
                        Stream.of(before.getDecision(), update.getDecision())
                                .filter(Objects::nonNull)
                                .max(RetractionRules.BY_TIME)
                                .orElse(null),
                        null,
                        List.of(),
                        announced.earlier(),
                        before.getWithoutFacts(),
                        false));
    }

    /** A burst of panels is an import or a backlog, and their samples are likely to follow. One sweep then judges each once. */
    private void judgeLater(String panel, PanelStore.Stored stored, PanelProduced produced) {
        PanelState state = new PanelState(produced, null, null, null, List.of(), List.of(), true, false);
        panels.write(panel, stored, state);
        index.replace(Map.of(), PanelIndexKeys.entries(panel, state));
        String owner = PanelIndexKeys.madeOn(produced.getLine(), produced.getProduct());
        // Whole hours, so that the ranges of a run of panels join.
        Instant hour = produced.getMadeAt().truncatedTo(ChronoUnit.HOURS);
        deferredWork.addRange(StoreKeys.of(owner, hour, ""), StoreKeys.of(owner, hour.plus(1, ChronoUnit.HOURS), ""));
    }

    private int sweep(String from, String until) {
        List<SortedStore.Entry<String>> found = index.first(from, until, PANELS_PER_SWEEP + 1);
        int work = 0;
        for (SortedStore.Entry<String> entry : found) {
            if (work >= PANELS_PER_SWEEP) {
                deferredWork.addRange(entry.key(), until);
                break;
            }
            work += judgeAgain(entry.value());
        }
        return work;
    }

    /** Returns the work that it took, in plain panels. */
    private int judgeAgain(String panel) {
        PanelStore.Stored stored = panels.read(panel);
        Verdict verdict = judge(panel, stored, stored.state()).getVerdict();
        int checks = verdict == null ? 0 : verdict.getChecks().size();
        return (1 + stored.state().getEarlier().size())
                * (1 + (stored.evidence().size() + checks) / FACTS_PER_PANEL);
    }

    private PanelState judge(String id, PanelStore.Stored stored, PanelState known) {
        PanelState before = stored.state();
        PanelState after = evaluator.evaluate(id, known, stored.evidence());

        if (after.equals(before)) {
            return after;
        }
        panels.write(id, stored, after);
        if (!PanelIndexKeys.haveSameEntries(before, after)) {
            index.replace(PanelIndexKeys.entries(id, before), PanelIndexKeys.entries(id, after));
        }
        listener.changed(id, before, after);
        return after;
    }
}
