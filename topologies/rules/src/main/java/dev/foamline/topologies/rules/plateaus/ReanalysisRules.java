package dev.foamline.topologies.rules.plateaus;

import static java.util.Objects.requireNonNull;

import dev.foamline.schemas.Approval;
import dev.foamline.schemas.ChannelMean;
import dev.foamline.schemas.InstrumentEvent;
import dev.foamline.schemas.Reanalysis;
import dev.foamline.schemas.Rule;
import dev.foamline.schemas.SetPointStart;
import dev.foamline.schemas.SetPointSummary;
import dev.foamline.schemas.Settling;
import dev.foamline.schemas.SourceStart;
import dev.foamline.schemas.stages.InstrumentUpdate;
import dev.foamline.schemas.stages.SourceState;
import dev.foamline.topologies.rules.rig.CalibrationRules;
import dev.foamline.topologies.rules.rig.ChannelMeans;
import dev.foamline.topologies.rules.store.RecordSizes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A source's readings under another rule, and the set points that then supersede the live ones. */
public final class ReanalysisRules {
    /** More than the first stage ever makes. The second keeps it in one record with its result, which repeats its text. */
    private static final int MAX_SET_POINT_KIB = 128;

    private ReanalysisRules() {}

    /** Throws IllegalArgumentException with the reason if the rule could not be used. */
    public static void check(Rule rule) {
        SteadyRuleConverter.of(rule);
    }

    /** Runs one source's events as the first stage does, and keeps what comes of them. */
    public static final class Rerun {
        private final Function<String, Optional<Rule>> rules;
        private final Map<String, SetPointSummary> setPoints = new TreeMap<>();
        private @Nullable SourceSnapshot state;

        public Rerun(Function<String, Optional<Rule>> rules) {
            this.rules = rules;
        }

        public void add(InstrumentEvent event) {
            List<InstrumentUpdate> updates = new ArrayList<>();
            try {
                withReplacedRule(rules, event)
                        .filter(usable -> usable.getUnreadable() == null)
                        .ifPresent(ruled -> state = SourceTracker.advance(
                                state, ruled, (instrument, update) -> updates.add(update), (setPoint, block) -> {}));
            } catch (IllegalArgumentException deadLetter) {
                return;
            }
            for (InstrumentUpdate update : updates) {
                Optional.ofNullable(update.getSetPoint()).ifPresent(summary -> setPoints.put(summary.getId(), summary));
                Optional.ofNullable(update.getSetPointRemoved()).ifPresent(setPoints::remove);
            }
        }

        /** Empty if the source never had a usable start. */
        public Optional<InstrumentEvent> event(String source, Approval approval) {
            return Optional.ofNullable(state)
                    .map(SourceSnapshot::state)
                    .map(last -> InstrumentEvent.newBuilder()
                            .setSource(source)
                            .setEdition(last.getEdition())
                            .setReanalysis(new Reanalysis(approval, last.getNext(), List.copyOf(setPoints.values())))
                            .build());
        }
    }

    /** The event with its source's rule replaced, if {@code rules} has one. An earlier reanalysis is then left out. */
    public static Optional<InstrumentEvent> withReplacedRule(
            Function<String, Optional<Rule>> rules, InstrumentEvent event) {
        SourceStart start = event.getStart();
        SetPointStart setPoint = event.getSetPoint();
        Rule rule = start == null && setPoint == null && event.getReanalysis() == null
                ? null
                : rules.apply(event.getSource()).orElse(null);
        if (rule == null) {
            return Optional.of(event);
        }
        if (event.getReanalysis() != null) {
            return Optional.empty();
        }
        return Optional.of(InstrumentEvent.newBuilder(event)
                .setStart(
                        start == null
                                ? null
                                : SourceStart.newBuilder(start).setRule(rule).build())
                .setSetPoint(
                        setPoint == null
                                ? null
                                : SetPointStart.newBuilder(setPoint)
                                        .setRule(null)
                                        .build())
                .build());
    }

    static SourceState apply(
            @Nullable SourceState state, InstrumentEvent event, BiConsumer<String, InstrumentUpdate> out) {
        Reanalysis reanalysis = requireNonNull(event.getReanalysis());
        if (state == null
                || !state.getEdition().equals(event.getEdition())
                || state.getNext() != reanalysis.getReadings()) {
            throw new IllegalArgumentException("source \"" + event.getSource()
                    + "\" changed while a replay was being applied, and keeps its own set points; replay it again");
        }
        ChannelMap channels = new ChannelMap(state.getStart());
        SetPointSummarizer own = new SetPointSummarizer(event.getSource(), state.getStart(), channels);
        NavigableSet<Integer> numbers = new TreeSet<>();
        for (SetPointSummary summary : reanalysis.getSetPoints()) {
            boolean belongs = summary.getId().equals(own.id(summary.getNumber()))
                    && summary.getProvenance().getSource().equals(event.getSource())
                    && summary.getProvenance().getInstrument().equals(own.instrument())
                    && Objects.equals(summary.getTest(), state.getStart().getTest());
            if (!belongs || !isWhole(summary, channels.signalRoles()) || !numbers.add(summary.getNumber())) {
                throw new IllegalArgumentException("the reanalysis holds a set point that its source could not have");
            }
            RecordSizes.check("reanalysis of a set point", summary, MAX_SET_POINT_KIB);
            Stream.of(summary.getCalibration(), summary.getLoggedWith())
                    .filter(Objects::nonNull)
                    .forEach(CalibrationRules::check);
        }
        reanalysis
                .getSetPoints()
                .forEach(summary -> out.accept(
                        own.instrument(),
                        InstrumentUpdate.newBuilder().setSetPoint(summary).build()));
        IntStream.rangeClosed(1, state.getPublished())
                .filter(number -> !numbers.contains(number))
                .forEach(number -> own.remove(number - 1, number, out));
        return SourceState.newBuilder(state)
                .setPublished(numbers.isEmpty() ? 0 : numbers.last())
                .setReanalysed(true)
                .build();
    }

    /** The second stage trusts what it gets. */
    private static boolean isWhole(SetPointSummary summary, List<String> signals) {
        Settling settling = summary.getSettling();
        return summary.getNumber() >= 1
                && summary.getNumber() <= SourceTracker.MAX_SET_POINTS
                && Math.abs(summary.getStartedAt().getEpochSecond()) < 1e12
                && (summary.getMeans().isEmpty() ? summary.getReason() != null : fit(summary.getMeans(), signals))
                && (summary.getEarly() == null
                        || (fit(summary.getEarly().getLatest(), signals)
                                && !summary.getEarly().getEstimates().isEmpty()))
                && (settling == null
                        || (fit(settling.getLatest(), signals)
                                && !settling.getSignals().isEmpty()
                                && settling.getSignals().size()
                                        == settling.getTimes().size()));
    }

    private static boolean fit(List<ChannelMean> means, List<String> signals) {
        return ChannelMeans.signalRoles(means).equals(signals)
                && means.stream().map(ChannelMean::getRole).toList().containsAll(List.of("t_hot", "t_cold"));
    }
}
