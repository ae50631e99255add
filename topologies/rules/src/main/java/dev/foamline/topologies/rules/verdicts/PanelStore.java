package dev.foamline.topologies.rules.verdicts;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.stages.PanelState;
import dev.foamline.schemas.stages.PanelUpdate;
import dev.foamline.topologies.rules.store.SortedStore;
import dev.foamline.topologies.rules.store.StoreKeys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads and writes a panel's state. Together its parts could outgrow a record, so the large ones are filed among the panel's facts,
 * an entry each. A state from 0.1.0 holds all its parts itself, and gives them up when it next changes.
 */
final class PanelStore {
    /** So many fit beside the largest verdict, and few panels have more. */
    private static final int MAX_SAMPLES_IN_STATE = 16;

    /** A panel that has any fact also has a state, so one with no state has none. */
    private static final PanelState UNKNOWN =
            PanelState.newBuilder().setWithoutFacts(true).build();

    /**
     * A panel as it was read.
     *
     * @param state with all its parts
     * @param evidence its results, values, accepted doubts, retests and predicted failures
     * @param filedParts the parts of its state that are among the facts, by key
     */
    record Stored(PanelState state, List<PanelUpdate> evidence, Map<String, PanelUpdate> filedParts) {
        /** Whether nothing has been stored of it yet. */
        boolean isNew() {
            return state.equals(UNKNOWN);
        }
    }

    private final SortedStore<PanelState> panels;
    private final SortedStore<PanelUpdate> facts;

    PanelStore(SortedStore<PanelState> panels, SortedStore<PanelUpdate> facts) {
        this.panels = panels;
        this.facts = facts;
    }

    Stored read(String panel) {
        return read(panel, Integer.MAX_VALUE - 1).orElseThrow();
    }

    /** Empty if the panel has more than {@code maxFacts}. */
    Optional<Stored> read(String panel, int maxFacts) {
        PanelState main = requireNonNullElse(panels.get(panel), UNKNOWN);
        if (main.getWithoutFacts()) {
            return Optional.of(new Stored(main, List.of(), Map.of()));
        }
        List<SortedStore.Entry<PanelUpdate>> found =
                facts.first(StoreKeys.of(panel, ""), StoreKeys.end(panel), maxFacts + 1);
        if (found.size() > maxFacts) {
            return Optional.empty();
        }
        ShrinkageResult shrinkage = main.getShrinkage();
        OperatorEvent decision = main.getDecision();
        List<Sample> samples = new ArrayList<>(main.getSamples());
        List<PanelUpdate> evidence = new ArrayList<>();
        Map<String, PanelUpdate> parts = new HashMap<>();
        for (SortedStore.Entry<PanelUpdate> entry : found) {
            PanelUpdate fact = entry.value();
            if (fact.getConductivity() != null
                    || fact.getPlain() != null
                    || fact.getAcceptance() != null
                    || fact.getRetest() != null
                    || fact.getPredictedFailure() != null) {
                evidence.add(fact);
                continue;
            }
            parts.put(entry.key(), fact);
            shrinkage = fact.getShrinkage() != null ? fact.getShrinkage() : shrinkage;
            decision = fact.getDecision() != null ? fact.getDecision() : decision;
            Optional.ofNullable(fact.getSample()).ifPresent(samples::add);
        }
        samples.sort(Comparator.comparing(Sample::getId));
        return Optional.of(new Stored(
                new PanelState(
                        main.getProduced(),
                        shrinkage,
                        decision,
                        main.getVerdict(),
                        samples,
                        main.getEarlier(),
                        false,
                        main.getModelled()),
                evidence,
                parts));
    }

    /** Call before filing any evidence among a panel's facts. */
    void expectFacts(String panel) {
        PanelState main = requireNonNullElse(panels.get(panel), UNKNOWN);
        if (main.getWithoutFacts()) {
            panels.put(panel, PanelState.newBuilder(main).setWithoutFacts(false).build());
        }
    }

    void write(String panel, Stored before, PanelState state) {
        Map<String, PanelUpdate> parts = new HashMap<>();
        if (state.getShrinkage() != null) {
            parts.put(
                    StoreKeys.of(panel, "shrinkage"),
                    PanelUpdate.newBuilder().setShrinkage(state.getShrinkage()).build());
        }
        if (state.getDecision() != null) {
            parts.put(
                    StoreKeys.of(panel, "decision"),
                    PanelUpdate.newBuilder().setDecision(state.getDecision()).build());
        }
        boolean fewSamples = state.getSamples().size() <= MAX_SAMPLES_IN_STATE;
        if (!fewSamples) {
            for (Sample sample : state.getSamples()) {
                parts.put(
                        StoreKeys.path(panel, "sample", sample.getId()),
                        PanelUpdate.newBuilder().setSample(sample).build());
            }
        }
        facts.replace(before.filedParts(), parts);
        panels.put(
                panel,
                new PanelState(
                        state.getProduced(),
                        null,
                        null,
                        state.getVerdict(),
                        fewSamples ? state.getSamples() : List.of(),
                        state.getEarlier(),
                        state.getWithoutFacts() && parts.isEmpty(),
                        state.getModelled()));
    }
}
