package dev.foamline.services.readmodel.process;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.process.ChangeRanking;
import dev.foamline.physics.process.Influence;
import dev.foamline.physics.process.Minutes;
import dev.foamline.schemas.ChartPoint;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What changed on a line between a good period and the panels of a failure or of a chart's signal.
 *
 * @param from when the first of those panels was made
 * @param until when the last was
 * @param goodFrom when the good period began; null if no good sample comes before them
 * @param goodUntil when its last good sample was made
 * @param changes greatest first
 */
public record ProcessChanges(
        String line,
        String product,
        String property,
        Instant from,
        Instant until,
        @Nullable Instant goodFrom,
        @Nullable Instant goodUntil,
        List<SignalOrLotChange> changes) {
    /** The good period goes back so many good samples. */
    private static final int GOOD_SAMPLES = 12;

    /** It is at least this long, so that one good sample is enough. */
    private static final Duration MIN_GOOD_PERIOD = Duration.ofHours(4);

    private static final int MAX_GOOD_PANELS = 200;
    private static final int MAX_CHANGES = 10;

    /** The longest Nelson rule looks back over so many points. */
    private static final int MAX_RULE_POINTS = 15;

    private static final int SECONDS_PER_MINUTE = 60;

    /**
     * A signal, a ratio of two, or a material whose lot is new. Numbers are in the signal's own unit, and null for a material.
     *
     * @param signals one, or two with the divisor last
     * @param lag how long before the saw it was compared, in seconds after any stated lag
     * @param deviations by how many of the good period's standard deviations it rose, or fell if this is negative
     * @param known true if the model has found it to go with the property
     */
    public record SignalOrLotChange(
            List<String> signals,
            @Nullable String unit,
            int lag,
            @Nullable Double usual,
            @Nullable Double now,
            @Nullable Double deviations,
            @Nullable String lotBefore,
            @Nullable String lotNow,
            boolean known) {}

    /** For one panel, which need not have been tested. */
    public static ProcessChanges ofPanel(
            ResultIndex index, IndexedSignals signals, ModelSeries series, Instant madeAt) {
        return of(index, signals, series, List.of(madeAt));
    }

    /** For the chart's latest signal, with the points before it that lie on its side of the centre. Empty if it has none. */
    public static Optional<ProcessChanges> ofChart(
            ResultIndex index, IndexedSignals signals, ModelSeries series, ChartResult chart) {
        List<ChartPoint> points = chart.getPoints();
        int last = IntStream.range(0, points.size())
                .filter(i ->
                        !points.get(i).getRules().isEmpty() || points.get(i).getSpreadSignal())
                .max()
                .orElse(-1);
        if (last < 0) {
            return Optional.empty();
        }
        // A point beyond the limits stands by itself, unless those before it were beyond them too. The other rules are
        // about a run.
        boolean single = points.get(last).getRules().contains(1);
        double centre = requireNonNullElse(chart.getCenter(), 0.0);
        int first = last;
        while (first > 0
                && last - first < MAX_RULE_POINTS - 1
                && points.get(first - 1).getValue() > centre == points.get(last).getValue() > centre
                && (!single || points.get(first - 1).getRules().contains(1))) {
            first--;
        }
        return Optional.of(of(
                index,
                signals,
                series,
                points.subList(first, last + 1).stream().map(ChartPoint::getAt).toList()));
    }

    private static ProcessChanges of(
            ResultIndex index, IndexedSignals signals, ModelSeries series, List<Instant> changed) {
        Instant from = changed.get(0);
        Instant until = changed.get(changed.size() - 1);
        List<Instant> good =
                index.items(IndexedTopic.SAMPLES, series.query().until(from).limit(10 * GOOD_SAMPLES)).stream()
                        .filter(sample -> sample.getValue() != null
                                && (sample.getCheck() == null
                                        || sample.getCheck().getOutcome() == Outcome.PASS))
                        .limit(GOOD_SAMPLES)
                        .map(Sample::getMadeAt)
                        .toList();
        if (good.isEmpty()) {
            return new ProcessChanges(
                    series.line(), series.product(), series.property(), from, until, null, null, List.of());
        }
        Instant goodFrom =
                Collections.min(List.of(good.get(good.size() - 1), good.get(0).minus(MIN_GOOD_PERIOD)));
        List<Influence> influences = series.latestModel(index).stream()
                .flatMap(model -> model.getInfluences().stream())
                .map(each -> new Influence(
                        each.getSignal(),
                        each.getLag() / SECONDS_PER_MINUTE,
                        each.getEffect(),
                        each.getRatio(),
                        each.getCurved(),
                        each.getMaterial()))
                .toList();
        List<ChangeRanking.Change> changes = ChangeRanking.of(
                signals.history(),
                signals.timing(),
                influences,
                changed.stream()
                        .map(time -> Minutes.overAt(time.toEpochMilli()))
                        .toList(),
                minutesOfPanels(index, series, goodFrom, good.get(0)));
        return new ProcessChanges(
                series.line(),
                series.product(),
                series.property(),
                from,
                until,
                goodFrom,
                good.get(0),
                changes.stream()
                        .limit(MAX_CHANGES)
                        .map(change -> describe(change, signals))
                        .toList());
    }

    /** Only times at which this product was made count, because a line that stands still reads quite differently. */
    private static List<Long> minutesOfPanels(ResultIndex index, ModelSeries series, Instant from, Instant until) {
        long step = 1 + Duration.between(from, until).toMinutes() / MAX_GOOD_PANELS;
        NavigableMap<Long, Long> byStep = new TreeMap<>();
        index.scan(IndexedTopic.VERDICTS, series.panels().from(from).until(until), row -> {
            long minute = Minutes.overAt(row.position().time());
            byStep.put(Math.floorDiv(minute, step), minute);
        });
        return Stream.concat(byStep.values().stream(), Stream.of(Minutes.overAt(until.toEpochMilli())))
                .toList();
    }

    private static SignalOrLotChange describe(ChangeRanking.Change change, IndexedSignals signals) {
        if (change instanceof ChangeRanking.LotChange lot) {
            return new SignalOrLotChange(
                    List.of(lot.material()), null, 0, null, null, null, lot.before(), lot.now(), lot.known());
        }
        ChangeRanking.SignalChange signal = (ChangeRanking.SignalChange) change;
        return new SignalOrLotChange(
                signal.signals(),
                signal.signals().size() == 1 ? signals.unit(signal.signals().get(0)) : null,
                SECONDS_PER_MINUTE * signal.lag(),
                signal.usual(),
                signal.now(),
                signal.deviations(),
                null,
                null,
                signal.known());
    }
}
