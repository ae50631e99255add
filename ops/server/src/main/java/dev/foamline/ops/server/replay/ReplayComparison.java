package dev.foamline.ops.server.replay;

import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.Provenance;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.TopicComparison;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.replay.ReplayDifference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Compares every result with live, field for field, and writes what people need to know to the report. */
final class ReplayComparison {
    private final ResultPairs pairs;
    private final ReplaySelection selection;
    private final ReplayReportStore report;
    private final Map<ReplayDifference.Kind, Long> counts = new EnumMap<>(ReplayDifference.Kind.class);
    private final List<TopicComparison> topics = new ArrayList<>();
    private long outside;
    private long running;

    ReplayComparison(ResultPairs pairs, ReplaySelection selection, ReplayReportStore report) {
        this.pairs = pairs;
        this.selection = selection;
        this.report = report;
    }

    /** Fills in the outcome. */
    Replay.Builder fillOutcome(Replay.Builder replay, Collection<String> troubles) {
        report.begin();
        compare(Topics.VERDICTS, selection::has, this::verdict);
        compare(Topics.CONDUCTIVITY, selection::has, this::conductivity);
        compare(Topics.SAMPLES, sample -> has(sample.getPanel()), pair -> {});
        compare(
                Topics.SHRINKAGE,
                face -> has(face.getPanel()),
                pair -> reportValueChange(
                        pair,
                        new Value("forecast shrinkage", Property.FORECAST_SHRINKAGE, null, pair.key(), null),
                        face -> face.getForecast().getDepth()));
        compare(Topics.AGEING, study -> true, pair -> {
            reportValueChange(
                    pair,
                    conductivity("conductivity at the end of life"),
                    study -> study.getEndOfLife() == null
                            ? null
                            : study.getEndOfLife().getConductivity());
            reportValueChange(
                    pair,
                    conductivity("average conductivity over the life"),
                    study -> study.getLifeAverage() == null
                            ? null
                            : study.getLifeAverage().getConductivity());
        });
        compare(
                Topics.DECLARED,
                declared -> true,
                pair -> reportValueChange(pair, conductivity("declared value"), DeclaredResult::getDeclared));
        compare(Topics.CHARTS, chart -> true, pair -> {
            ChartResult chart = liveOrReplayed(pair);
            reportValueChange(
                    pair,
                    new Value("centre of the chart", chart.getProperty(), chart.getUnit(), null, chart.getLine()),
                    ChartResult::getCenter);
        });
        compare(Topics.CURVES, curve -> true, pair -> {});
        compare(Topics.LAB_RESULTS, test -> has(test.getPanel()), pair -> {});
        // Any other result is compared whole, and its differences are only counted.
        for (Topic<?> topic : Topics.RESULTS) {
            if (topics.stream().noneMatch(done -> done.getTopic().equals(topic.name()))) {
                compare(topic, result -> true, pair -> {});
            }
        }
        compare(Topics.DEAD_LETTERS, letter -> true, pair -> {});
        return replay.setTopics(topics)
                .setCompared(topics.get(0).getCompared())
                .setVerdictsChanged(count(ReplayDifference.Kind.CHANGED))
                .setDispositionsChanged(count(ReplayDifference.Kind.DISPOSITIONS))
                .setValuesMoved(count(ReplayDifference.Kind.MOVED))
                .setOutside(outside)
                .setWarnings(warnings(!replay.getOverrides().isEmpty(), troubles));
    }

    private record Value(
            String quantity,
            String property,
            @Nullable String unit,
            @Nullable String panel,
            @Nullable String line) {}

    private <T extends SpecificRecord> void compare(
            Topic<T> topic, Predicate<T> inScope, Consumer<ResultPairStore.Pair<T>> differing) {
        AtomicLong compared = new AtomicLong();
        AtomicLong different = new AtomicLong();
        AtomicLong unsettled = new AtomicLong();
        pairs.forEach(topic, pair -> {
            if (pair.sides().noneMatch(inScope)) {
                outside += !pair.unsettled() && !outcome(pair.live()).equals(outcome(pair.replayed())) ? 1 : 0;
            } else if (pair.unsettled()) {
                unsettled.incrementAndGet();
            } else {
                compared.incrementAndGet();
                if (pair.differs()) {
                    different.incrementAndGet();
                    differing.accept(pair);
                }
            }
        });
        topics.add(new TopicComparison(topic.name(), compared.get(), different.get(), unsettled.get()));
    }

    private void verdict(ResultPairStore.Pair<Verdict> pair) {
        reportStateChange(pair, ReplayDifference.Kind.CHANGED, "verdict", Verdict::getVerdict, Verdict::getReason);
        reportStateChange(
                pair,
                ReplayDifference.Kind.DISPOSITIONS,
                "disposition",
                Verdict::getDisposition,
                Verdict::getDispositionReason);
    }

    private void reportStateChange(
            ResultPairStore.Pair<Verdict> pair,
            ReplayDifference.Kind kind,
            String quantity,
            Function<Verdict, Enum<?>> state,
            Function<Verdict, String> reason) {
        String before = Optional.ofNullable(pair.live())
                .map(state)
                .map(RecordJson::symbol)
                .orElse(null);
        String after = Optional.ofNullable(pair.replayed())
                .map(state)
                .map(RecordJson::symbol)
                .orElse(null);
        if (!Objects.equals(before, after)) {
            report.add(
                    kind,
                    new ReplayDifference(
                            next(kind),
                            pair.key(),
                            pair.key(),
                            liveOrReplayed(pair).getLine(),
                            quantity,
                            null,
                            null,
                            before,
                            after,
                            Optional.ofNullable(pair.replayed()).map(reason).orElse(null)));
        }
    }

    private void conductivity(ResultPairStore.Pair<ConductivityResult> pair) {
        ConductivityResult result = liveOrReplayed(pair);
        String panel = result.getTest().getPanel();
        String line = Optional.ofNullable(panel)
                .flatMap(id -> pairs.live(Topics.VERDICTS, id))
                .map(Verdict::getLine)
                .orElse(null);
        reportValueChange(
                pair,
                new Value("conductivity", Property.CONDUCTIVITY, null, panel, line),
                found -> found.getStatus() == ResultStatus.STEADY ? found.getConductivity() : null);
        if (!plateau(pair.live()).equals(plateau(pair.replayed()))) {
            selection.supersede(result.getProvenance().getSource());
            running += result.getRunning() ? 1 : 0;
        }
    }

    private <T> void reportValueChange(ResultPairStore.Pair<T> pair, Value value, Function<T, @Nullable Double> read) {
        Double before = Optional.ofNullable(pair.live()).map(read).orElse(null);
        Double after = Optional.ofNullable(pair.replayed()).map(read).orElse(null);
        if (!Objects.equals(before, after)) {
            report.add(
                    ReplayDifference.Kind.MOVED,
                    new ReplayDifference(
                            next(ReplayDifference.Kind.MOVED),
                            pair.key(),
                            value.panel,
                            value.line,
                            value.quantity,
                            value.property,
                            value.unit,
                            before,
                            after,
                            pair.replayed() instanceof ConductivityResult result ? result.getReason() : null));
        }
    }

    private List<String> warnings(boolean overridden, Collection<String> troubles) {
        List<String> warnings = new ArrayList<>(troubles);
        long unsettled =
                topics.stream().mapToLong(TopicComparison::getUnsettled).sum();
        boolean same = topics.stream().allMatch(topic -> topic.getDifferent() == 0);
        if (unsettled > 0) {
            warnings.add("results left out because live events were changing them as the replay began: " + unsettled);
        }
        if (outside > 0) {
            warnings.add("panels outside the scope whose verdict or disposition would change too: " + outside);
        }
        if (running > 0) {
            warnings.add("tests still running, which go back to their own rule with their next reading: " + running);
        }
        if (!selection.isEverything() && topics.get(0).getCompared() == 0) {
            warnings.add("the scope has no panels");
        } else if (overridden && same) {
            warnings.add(
                    "the overrides changed no result; a calibration acts only on logs of voltages, or of fluxes whose logged-with is known");
        }
        if (!overridden && !same) {
            warnings.add(
                    "nothing was overridden, yet results differ; the live ones may come from an earlier version of Foamline");
        }
        return warnings;
    }

    private boolean has(String panel) {
        return selection.isEverything()
                || pairs.live(Topics.VERDICTS, panel).filter(selection::has).isPresent();
    }

    private long count(ReplayDifference.Kind kind) {
        return counts.getOrDefault(kind, 0L);
    }

    private long next(ReplayDifference.Kind kind) {
        return counts.merge(kind, 1L, Long::sum);
    }

    private static Value conductivity(String quantity) {
        return new Value(quantity, Property.CONDUCTIVITY, null, null, null);
    }

    private static <T> T liveOrReplayed(ResultPairStore.Pair<T> pair) {
        return pair.sides().findFirst().orElseThrow();
    }

    private static List<Enum<?>> outcome(@Nullable Object result) {
        return result instanceof Verdict verdict ? List.of(verdict.getVerdict(), verdict.getDisposition()) : List.of();
    }

    /** What only the first stage decides. */
    private static Optional<Provenance> plateau(@Nullable ConductivityResult result) {
        return Optional.ofNullable(result)
                .map(found -> Provenance.newBuilder(found.getProvenance())
                        .setCalibration(null)
                        .build());
    }
}
