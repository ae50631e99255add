package dev.foamline.ops.server.replay;

import static dev.foamline.services.readmodel.index.IndexQuery.ALL;

import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.ReplayScope;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.TestDuration;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the tests and panels of a scope in the live results, without reading those of other times, and adds them to an extent. */
record ScopeSearch(
        ReplayContext context,
        OperatorHistory actions,
        ReplayScope scope,
        ReplaySelection selection,
        ExtentBuilder extent) {

    void run() {
        candidateResults().forEach(this::consider);
        candidateVerdicts().forEach(verdict -> {
            if (selection.has(verdict)) {
                extent.addPanel(verdict.getPanel());
            }
            // A test is in the period if its panel was made then.
            extent.resultsOf(IndexField.PANEL, verdict.getPanel()).forEach(this::consider);
        });
    }

    private void consider(ConductivityResult result) {
        Optional<String> panel = Optional.ofNullable(result.getTest().getPanel());
        if (selection.choose(result, panel.flatMap(id -> context.index().get(IndexedTopic.VERDICTS, id)))) {
            extent.resultsOf(IndexField.SOURCE, result.getProvenance().getSource())
                    .forEach(extent::addSourceOf);
            panel.ifPresent(extent::addPanel);
        }
    }

    /** Those that may have been running in the period. */
    private Stream<ConductivityResult> candidateResults() {
        List<IndexQuery> queries = scope.getInstruments().isEmpty()
                ? List.of(ALL)
                : scope.getInstruments().stream()
                        .map(instrument -> ALL.where(IndexField.INSTRUMENT, instrument))
                        .toList();
        Stream<IndexQuery> recent = queries.stream().map(query -> inPeriod(query, TestDuration.USUAL_MAX));
        return Stream.concat(recent, Stream.of(ALL.where(IndexField.LOT, TestDuration.LONG)))
                .flatMap(query -> context.index().stream(IndexedTopic.CONDUCTIVITY, query));
    }

    private Stream<Verdict> candidateVerdicts() {
        if (!scope.getInstruments().isEmpty() && scope.getFrom() == null && scope.getTo() == null) {
            return scope.getInstruments().stream()
                    .flatMap(instrument -> panelsMeasuredOn(context, actions, instrument, Long.MIN_VALUE))
                    .flatMap(panel -> context.index().get(IndexedTopic.VERDICTS, panel).stream());
        }
        Stream<IndexQuery> queries = scope.getLines().isEmpty()
                ? Stream.of(ALL)
                : scope.getLines().stream().map(line -> ALL.where(IndexField.LINE, line));
        return queries.flatMap(query -> context.index().stream(IndexedTopic.VERDICTS, inPeriod(query, Duration.ZERO)));
    }

    /** The panels that may have a value from an instrument, measured at or after a time in epoch milliseconds. */
    static Stream<String> panelsMeasuredOn(
            ReplayContext context, OperatorHistory actions, String instrument, long from) {
        return Stream.concat(
                        context.rawEvents().panelsMeasuredOn(instrument, from).stream(),
                        context.rawEvents().tablesMeasuredOn(instrument, from).stream()
                                .flatMap(source -> actions.panelsAssignedFrom(source).stream()))
                .filter(panel -> !panel.isEmpty());
    }

    private IndexQuery inPeriod(IndexQuery query, Duration earlier) {
        Instant from = scope.getFrom();
        Instant to = scope.getTo();
        IndexQuery begun = from == null ? query : query.from(from.minus(earlier));
        // The index keeps milliseconds.
        return to == null ? begun : begun.until(to.plusMillis(1));
    }
}
