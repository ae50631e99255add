package dev.foamline.services.web.console;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Sample;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.process.ModelSeries;
import dev.foamline.services.reports.plot.XyChart;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The charts of signals and of predictions against time. Those of one page share their span, so that they can be read together. */
public record ProcessCharts(PageContext page, Instant from, Instant until) {
    /** A longer span is drawn in stretches of several minutes, each with its lowest and its highest. */
    private static final int MAX_POINTS = 240;

    /** So many panels are read for a chart. Of more, it shows the latest. */
    private static final int MAX_PANELS = 20_000;

    /** A signal or a ratio, with its limits. Each minute is drawn when the panels that met it were made, {@code lag} minutes later. */
    public XyChart signal(IndexedSignals signals, List<String> names, int lag) {
        long first = Minutes.overAt(from.toEpochMilli());
        long last = Minutes.overAt(until.toEpochMilli());
        List<double[]> means = names.stream()
                .map(name -> signals.history().means(name, last - lag, (int) (last - first + 1)))
                .toList();
        Stretches stretches = new Stretches();
        for (int age = means.get(0).length - 1; age >= 0; age--) {
            double value = names.size() == 1 ? means.get(0)[age] : means.get(0)[age] / means.get(1)[age];
            stretches.add(Minutes.end(last - age), new Interval(value, value, value));
        }
        String unit = names.size() == 1 ? signals.unit(names.get(0)) : null;
        return stretches
                .drawOn(chart(String.join(" ÷ ", names), requireNonNullElse(unit, "")))
                .levels(page.plant().signalsOf(signals.line()).stream()
                        .flatMap(line -> line.getSignals().stream())
                        .filter(limits -> names.equals(List.of(limits.getId())))
                        .flatMap(limits -> levels(limits.getMin(), limits.getMax(), DoubleUnaryOperator.identity()))
                        .toList());
    }

    /** The samples of a property, on what was predicted for each panel. */
    public XyChart samples(ModelSeries series) {
        List<Sample> samples =
                page.index().items(IndexedTopic.SAMPLES, inSpan(series.query()).limit(MAX_POINTS));
        Property property = Property.of(
                series.property(),
                samples.stream().findFirst().map(Sample::getUnit).orElse(null));
        DoubleUnaryOperator shown = property.unit()::fromSi;
        Stretches stretches = new Stretches();
        page.index().stream(IndexedTopic.PREDICTIONS, inSpan(series.panels()))
                .limit(MAX_PANELS)
                .forEach(prediction -> series.intervalIn(prediction)
                        .ifPresent(each -> stretches.add(
                                prediction.getMadeAt(),
                                new Interval(
                                        shown.applyAsDouble(each.value()),
                                        shown.applyAsDouble(each.low()),
                                        shown.applyAsDouble(each.high())))));
        List<XyChart.Marker> markers = samples.stream()
                .filter(sample -> sample.getValue() != null)
                .map(sample -> new XyChart.Marker(
                        new XyChart.Point(
                                x(sample.getMadeAt()), shown.applyAsDouble(requireNonNull(sample.getValue()))),
                        sample.getCheck() != null && sample.getCheck().getOutcome() == Outcome.FAIL,
                        PageContext.joined(
                                sample.getPanel(),
                                page.time(sample.getMadeAt()),
                                property.format(requireNonNull(sample.getValue()))),
                        PageContext.link("panels", sample.getPanel())))
                .toList();
        return stretches
                .drawOn(chart(PageContext.title(property.label()), property.symbol()))
                .markers("Samples", markers)
                .levels(page.plant().limits(series.product()).stream()
                        .filter(limit -> limit.getProperty().equals(series.property()))
                        .flatMap(limit -> levels(limit.getMin(), limit.getMax(), shown))
                        .toList())
                .inUnits(page.units());
    }

    private XyChart chart(String title, String unit) {
        return new XyChart(title, "", unit).span(x(from), x(until)).labelEnds(page.time(from), page.time(until));
    }

    private IndexQuery inSpan(IndexQuery query) {
        return query.from(from).until(until.plusMillis(1));
    }

    private double x(Instant time) {
        return (double) Duration.between(from, time).toSeconds();
    }

    private static Stream<XyChart.Level> levels(@Nullable Double min, @Nullable Double max, DoubleUnaryOperator shown) {
        return Stream.concat(
                Stream.ofNullable(min)
                        .map(bound ->
                                new XyChart.Level(shown.applyAsDouble(bound), "min", XyChart.Level.Kind.SPECIFICATION)),
                Stream.ofNullable(max)
                        .map(bound -> new XyChart.Level(
                                shown.applyAsDouble(bound), "max", XyChart.Level.Kind.SPECIFICATION)));
    }

    /** Values by stretch of time. The line has the mean of each, and the band its extremes. Both break where there are no values. */
    private final class Stretches {
        /** A gap of so many times the usual step is drawn as one. */
        private static final int GAP_STEPS = 4;

        private final long seconds = Math.max(60, Duration.between(from, until).toSeconds() / MAX_POINTS);
        private final NavigableMap<Long, List<Interval>> values = new TreeMap<>();

        void add(Instant time, Interval value) {
            if (Double.isFinite(value.value())) {
                values.computeIfAbsent(Math.max(0, (long) x(time)) / seconds * seconds, first -> new ArrayList<>())
                        .add(value);
            }
        }

        XyChart drawOn(XyChart chart) {
            List<Long> times = List.copyOf(values.keySet());
            double step = times.size() < 2
                    ? 0
                    : Statistics.median(IntStream.range(1, times.size())
                            .mapToDouble(i -> (double) (times.get(i) - times.get(i - 1)))
                            .toArray());
            for (int start = 0, end = 1; end <= times.size(); end++) {
                if (end == times.size() || (double) (times.get(end) - times.get(end - 1)) > GAP_STEPS * step) {
                    List<Long> run = times.subList(start, end);
                    chart.band(
                                    "Range",
                                    points(
                                            run,
                                            all -> all.stream()
                                                    .mapToDouble(Interval::low)
                                                    .min()
                                                    .orElseThrow()),
                                    points(
                                            run,
                                            all -> all.stream()
                                                    .mapToDouble(Interval::high)
                                                    .max()
                                                    .orElseThrow()))
                            .line("Mean", points(run, all -> Statistics.mean(all, Interval::value)));
                    start = end;
                }
            }
            return chart;
        }

        private List<XyChart.Point> points(List<Long> times, ToDoubleFunction<List<Interval>> summary) {
            return times.stream()
                    .map(time ->
                            new XyChart.Point((double) time, summary.applyAsDouble(requireNonNull(values.get(time)))))
                    .toList();
        }
    }
}
