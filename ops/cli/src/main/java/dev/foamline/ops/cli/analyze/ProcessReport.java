package dev.foamline.ops.cli.analyze;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.commandline.TerminalOutput;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.physics.fitting.Interval;
import dev.foamline.physics.fitting.Statistics;
import dev.foamline.physics.process.Forecast;
import dev.foamline.physics.process.Influence;
import dev.foamline.physics.process.PredictionScores;
import dev.foamline.physics.process.ProcessAnalysis;
import dev.foamline.physics.process.ProcessModel;
import dev.foamline.physics.units.Display;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.reports.plot.XyChart;
import dev.foamline.topologies.rules.predictions.ModelText;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code analyze process} found: a forecast for each row, and how the forecasts did against the samples. */
public final class ProcessReport {
    private static final int MAX_RUNS_SHOWN = 20;
    private static final int MAX_POINTS_DRAWN = 1500;
    private static final int SECONDS_PER_MINUTE = 60;
    private static final double MINUTES_PER_HOUR = 60;

    /** One row's prediction. The numbers are null if there is none. */
    public record Row(
            int row,
            @Nullable Double value,
            @Nullable Double low,
            @Nullable Double high,
            List<String> warnings) {}

    /** Rows, one after the other, that are predicted to fail. {@code worstRow} is the likeliest to, and so the one to test. */
    public record FailingRows(int firstRow, int lastRow, int worstRow, double probability) {}

    private final ProcessFile file;
    private final ProcessAnalysis analysis;
    private final Optional<ProcessModel> model;
    private final @Nullable Double lower;
    private final @Nullable Double upper;
    private final NavigableMap<Long, Forecast> forecasts = new TreeMap<>();
    private final PredictionScores scores = new PredictionScores();

    ProcessReport(ProcessFile file, ProcessAnalysis analysis, @Nullable Double lower, @Nullable Double upper) {
        this.file = file;
        this.analysis = analysis;
        this.model = analysis.modelAt(Long.MAX_VALUE);
        this.lower = lower;
        this.upper = upper;
        LongStream.of(file.minutes)
                .sorted()
                .distinct()
                .forEach(minute -> forecasts.put(minute, analysis.predict(minute)));
        scores.addAll(file.samples, sample -> forecast(sample.made()).interval());
    }

    ObjectNode json(TableColumn target) {
        ObjectNode json = RecordJson.object()
                .put("target", target.name())
                .put("unit", target.unit())
                .put("status", RecordJson.symbol(model.map(ProcessModel::status).orElse(ProcessModel.Status.LEARNING)))
                .put("reason", reason())
                .put("samples", file.samples.size())
                .put("samplesPredicted", scores.count())
                .put("coverage", scores.coverage());
        json.putObject("errors").put("model", scores.error()).put("lastSample", scores.lastSampleError());
        ArrayNode influences = json.putArray("influences");
        influences()
                .forEach(each -> influences
                        .addObject()
                        .put("signal", each.signal())
                        .put("lag", Math.round(SECONDS_PER_MINUTE * each.lag()))
                        .put("effect", each.effect())
                        .put("shape", ModelText.shape(each)));
        json.set("failing", RecordJson.of(failingRuns()));
        // Made as they are written, because there may be millions.
        Iterable<Row> rows = () ->
                IntStream.range(0, file.minutes.length).mapToObj(this::row).iterator();
        return json.putPOJO("predictions", rows);
    }

    void print(TerminalOutput terminal, TableColumn target) {
        long predicted = LongStream.of(file.minutes)
                .filter(minute -> forecast(minute).interval() != null)
                .count();
        terminal.line(target.header() + ": " + file.samples.size() + " samples, and predictions for " + predicted
                + " of " + file.minutes.length + " rows");
        terminal.line("Model: " + reason() + ".");
        if (!influences().isEmpty()) {
            terminal.table(
                    List.of("Signal", "Lag", "Effect", "How"),
                    influences().stream()
                            .map(each -> List.of(
                                    each.signal(),
                                    Math.round(each.lag()) + " min",
                                    Display.number(each.effect(), 2),
                                    ModelText.shape(each)))
                            .toList());
            terminal.line(
                    "An effect is for one standard deviation of the signal. It is an association, and no proof of a cause.");
        }
        if (scores.count() > 0) {
            terminal.line("On " + scores.count() + " later samples, the error was "
                    + Display.number(requireNonNull(scores.error()), 3)
                    + ", against " + Display.number(requireNonNull(scores.lastSampleError()), 3)
                    + " for the last sample. "
                    + Math.round(100 * requireNonNull(scores.coverage())) + " % were within their interval.");
        }
        if (predicted > 0 && (lower != null || upper != null)) {
            printRuns(terminal, failingRuns());
        }
    }

    XyChart plot(String title, String quantity) {
        long first = forecasts.firstKey();
        // The lowest and the highest of each stretch, so that a short fault still shows.
        long stretch = 1 + (forecasts.lastKey() - first) / MAX_POINTS_DRAWN;
        NavigableMap<Long, List<Interval>> stretches = new TreeMap<>();
        forecasts.forEach((minute, forecast) -> Optional.ofNullable(forecast.interval())
                .ifPresent(interval -> stretches
                        .computeIfAbsent((minute - first) / stretch * stretch, any -> new ArrayList<>())
                        .add(interval)));
        Function<ToDoubleFunction<List<Interval>>, List<XyChart.Point>> points =
                summary -> stretches.entrySet().stream()
                        .map(each -> new XyChart.Point(
                                each.getKey() / MINUTES_PER_HOUR, summary.applyAsDouble(each.getValue())))
                        .toList();
        XyChart chart = new XyChart(title + ": predictions and samples", "Time (h)", quantity);
        if (!stretches.isEmpty()) {
            chart.band(
                            "95 % interval",
                            points.apply(all -> all.stream()
                                    .mapToDouble(Interval::low)
                                    .min()
                                    .orElseThrow()),
                            points.apply(all -> all.stream()
                                    .mapToDouble(Interval::high)
                                    .max()
                                    .orElseThrow()))
                    .line("Prediction", points.apply(all -> Statistics.mean(all, Interval::value)));
        }
        return chart.dots(
                        "Sample",
                        file.samples.stream()
                                .map(sample ->
                                        new XyChart.Point((sample.made() - first) / MINUTES_PER_HOUR, sample.value()))
                                .toList())
                .levels(Stream.of(lower, upper)
                        .filter(Objects::nonNull)
                        .map(limit -> new XyChart.Level(limit, "limit", XyChart.Level.Kind.SPECIFICATION))
                        .toList());
    }

    private static void printRuns(TerminalOutput terminal, List<FailingRows> runs) {
        terminal.line(
                runs.isEmpty()
                        ? "No row is predicted to fail."
                        : "Runs of rows that are predicted to fail: " + runs.size());
        if (!runs.isEmpty()) {
            terminal.table(
                    List.of("Rows", "Test first", "Chance that it fails"),
                    runs.stream()
                            .limit(MAX_RUNS_SHOWN)
                            .map(run -> List.of(
                                    run.firstRow + " to " + run.lastRow,
                                    "row " + run.worstRow,
                                    Math.round(100 * run.probability) + " %"))
                            .toList());
        }
    }

    private List<FailingRows> failingRuns() {
        List<FailingRows> runs = new ArrayList<>();
        double worst = 0;
        for (int row = 1; (lower != null || upper != null) && row <= file.minutes.length; row++) {
            Forecast forecast = forecast(file.minutes[row - 1]);
            double probability = forecast.probabilityOutside(lower, upper);
            if (probability < Forecast.FAILURE_PROBABILITY) {
                continue;
            }
            double excess = forecast.deviationsOutside(lower, upper);
            FailingRows run = !runs.isEmpty()
                            && Math.abs(file.minutes[row - 1] - file.minutes[runs.get(runs.size() - 1).lastRow - 1])
                                    <= Forecast.MAX_GAP_IN_RUN
                    ? runs.remove(runs.size() - 1)
                    : null;
            boolean isWorst = run == null || excess > worst;
            worst = isWorst ? excess : worst;
            runs.add(
                    run == null
                            ? new FailingRows(row, row, row, probability)
                            : new FailingRows(
                                    run.firstRow,
                                    row,
                                    isWorst ? row : run.worstRow,
                                    isWorst ? probability : run.probability));
        }
        return runs;
    }

    private Row row(int index) {
        Forecast forecast = forecast(file.minutes[index]);
        Interval interval = forecast.interval();
        List<String> warnings =
                forecast.warnings().stream().map(ModelText::warning).toList();
        return interval == null
                ? new Row(index + 1, null, null, null, warnings)
                : new Row(index + 1, interval.value(), interval.low(), interval.high(), warnings);
    }

    private Forecast forecast(long minute) {
        return requireNonNull(forecasts.get(minute));
    }

    private List<Influence> influences() {
        return model.map(last -> last.regression().influences()).orElse(List.of());
    }

    private String reason() {
        return model.map(ModelText::status).orElseGet(() -> ModelText.tooFew(analysis.usableSamples()));
    }
}
