package dev.foamline.services.web.console;

import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.process.Minutes;
import dev.foamline.physics.process.PanelSignals;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.process.ChangeRequest;
import dev.foamline.services.readmodel.process.FailingRun;
import dev.foamline.services.readmodel.process.IndexedSignals;
import dev.foamline.services.readmodel.process.MaterialUse;
import dev.foamline.services.readmodel.process.ModelSeries;
import dev.foamline.services.readmodel.process.PredictionRecord;
import dev.foamline.services.readmodel.process.ProcessChanges;
import dev.foamline.services.reports.plot.XyChart;
import dev.foamline.services.web.http.RequestParameters;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what the pages of signals, predictions, changes and genealogy show. */
final class ProcessPageModels {
    private static final Duration USUAL_SIGNAL_SPAN = Duration.ofHours(12);
    private static final Duration USUAL_PREDICTION_SPAN = Duration.ofDays(2);
    private static final Duration MAX_SPAN = Duration.ofDays(31);

    /** What followed a change is drawn for this long, to show whether it lasted. */
    private static final Duration SPAN_AFTER_CHANGE = Duration.ofHours(4);

    private static final int MAX_LOTS_LISTED = 100;

    private ProcessPageModels() {}

    static Map<String, Object> signals(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "line", "from", "until");
        List<String> lines = IndexedSignals.lines(page.index());
        Optional<String> line =
                given.get("line").map(Setting::text).or(() -> lines.stream().findFirst());
        if (line.isEmpty()) {
            return Map.of("lines", lines);
        }
        IndexQuery onLine = IndexQuery.ALL.where(IndexField.LINE, line.get());
        ProcessCharts charts = charts(
                page,
                given,
                page.index().first(IndexedTopic.PROCESS_MINUTES, onLine).map(ProcessMinute::getUntil),
                USUAL_SIGNAL_SPAN);
        IndexedSignals signals = new IndexedSignals(page.index(), page.plant(), line.get());
        long last = Minutes.overAt(charts.until().toEpochMilli());
        List<MaterialLot> lots = Stream.concat(
                        page
                                .index()
                                .items(
                                        IndexedTopic.MATERIAL_LOTS,
                                        onLine.from(charts.from())
                                                .until(charts.until().plusMillis(1))
                                                .limit(MAX_LOTS_LISTED))
                                .stream(),
                        signals.history().materials(last).stream()
                                .flatMap(material -> page
                                        .index()
                                        .first(
                                                IndexedTopic.MATERIAL_LOTS,
                                                onLine.where(IndexField.KIND, material)
                                                        .until(charts.from()))
                                        .stream()))
                .toList();
        return Map.of(
                "lines",
                lines,
                "line",
                line.get(),
                "lots",
                lots,
                "charts",
                signals.history().signals(Minutes.overAt(charts.from().toEpochMilli()), last).stream()
                        .map(name -> charts.signal(signals, List.of(name), 0))
                        .filter(chart -> !chart.series().isEmpty())
                        .toList());
    }

    static Map<String, Object> predictions(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "line", "from", "until");
        String line = given.get("line").map(Setting::text).orElse(null);
        Map<PredictionRecord, XyChart> records = new LinkedHashMap<>();
        for (PredictionRecord record : PredictionRecord.all(page.index(), line)) {
            ModelSeries series = new ModelSeries(record.line(), record.product(), record.property());
            Optional<Instant> newest =
                    page.index().first(IndexedTopic.VERDICTS, series.panels()).map(Verdict::getMadeAt);
            records.put(
                    record, charts(page, given, newest, USUAL_PREDICTION_SPAN).samples(series));
        }
        return Map.of("records", records, "runs", FailingRun.recent(page.index(), line));
    }

    static Map<String, Object> changes(Context request, PageContext page) {
        ChangeRequest.Answer answer = ChangeRequest.answer(
                page.index(), page.plant(), RequestParameters.of(request, ChangeRequest.KEYS.toArray(String[]::new)));
        ProcessChanges changes = answer.changes();
        Instant newest = page.index()
                .first(IndexedTopic.VERDICTS, answer.series().panels())
                .map(Verdict::getMadeAt)
                .orElse(changes.until());
        Instant until = Collections.max(List.of(
                changes.until(), Collections.min(List.of(newest, changes.until().plus(SPAN_AFTER_CHANGE)))));
        Instant from = Collections.max(List.of(
                requireNonNullElse(changes.goodFrom(), changes.from().minus(USUAL_SIGNAL_SPAN)),
                until.minus(MAX_SPAN)));
        ProcessCharts charts = new ProcessCharts(page, from, until);
        PanelSignals met = new PanelSignals(
                answer.signals().history(),
                answer.signals().timing(),
                Minutes.overAt(changes.until().toEpochMilli()));
        Map<ProcessChanges.SignalOrLotChange, XyChart> drawn = new HashMap<>();
        changes.changes().stream()
                .filter(change -> change.lotNow() == null)
                .forEach(change -> drawn.put(
                        change,
                        charts.signal(
                                answer.signals(),
                                change.signals(),
                                change.lag() / 60
                                        + met.statedLag(change.signals().get(0)).orElse(0))));
        return Map.of("found", changes, "samples", charts.samples(answer.series()), "charts", drawn);
    }

    static Map<String, Object> genealogy(Context request, PageContext page) {
        Setting given = RequestParameters.of(request, "material-lot", "material", "lot");
        boolean asked = given.get("material-lot").or(() -> given.get("lot")).isPresent();
        return Map.of(
                "asked", asked,
                "uses", asked ? MaterialUse.of(page.index(), page.plant(), given) : List.of(),
                "latest",
                        asked
                                ? List.of()
                                : page.index()
                                        .items(IndexedTopic.MATERIAL_LOTS, IndexQuery.ALL.limit(MAX_LOTS_LISTED)));
    }

    /** With no dates, the span ends with the newest data, which need not be from today. */
    private static ProcessCharts charts(PageContext page, Setting given, Optional<Instant> newest, Duration usual) {
        Optional<Instant> from =
                given.get("from").map(time -> time.instant(page.plant().zone()));
        Instant until = given.get("until")
                .map(time -> time.instant(page.plant().zone()))
                .or(() -> from.map(start -> start.plus(Duration.ofDays(1))))
                .or(() -> newest)
                .orElseGet(Instant::now);
        Instant start = from.orElse(until.minus(usual));
        if (!start.isBefore(until) || start.plus(MAX_SPAN).isBefore(until)) {
            throw new BadInputException(
                    "choose a span of at most " + MAX_SPAN.toDays() + " days, which begins before it ends");
        }
        return new ProcessCharts(page, start, until);
    }
}
