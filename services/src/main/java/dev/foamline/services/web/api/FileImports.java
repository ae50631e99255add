package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.conductivity.FinishedLog;
import dev.foamline.connectors.conductivity.LogMappings;
import dev.foamline.connectors.conductivity.LogOutline;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.formats.MeasurementFormat;
import dev.foamline.connectors.process.ProcessExport;
import dev.foamline.connectors.process.ProcessFormat;
import dev.foamline.connectors.records.LabTestFormat;
import dev.foamline.connectors.records.PanelListFormat;
import dev.foamline.connectors.records.PanelTable;
import dev.foamline.connectors.records.ValueTable;
import dev.foamline.connectors.records.ValueTableFormat;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.physics.lab.Series;
import dev.foamline.schemas.Instrument;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.ProcessEvent;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.reports.sheet.LabReport;
import java.time.Instant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads each kind of file. A file is checked to its last row before any of it is published. */
record FileImports(EventSink publisher, PlantHistory plant, InputChecks checks, ImportWarnings advice) {
    private static final int PREVIEW_ROWS = 12;

    /** What a file was understood to hold, and how to store it. */
    record Checked(ObjectNode json, Runnable store) {}

    /** The reader takes the file and its settings as JSON. A {@code preview} of a log also has its run. */
    BiFunction<TextFile, String, Checked> reader(String kind, boolean preview) {
        FileFormat format = ImportFormats.find(kind);
        return (file, json) -> {
            Checked checked = format instanceof ConductivityLogFormat
                    ? log(file, withMapping(file, json), preview)
                    : read(format, file, settings(json, format.keys()));
            checked.json().set("file", file.notes().toJson());
            return checked;
        };
    }

    private Checked read(FileFormat format, TextFile file, Setting settings) {
        if (format instanceof PanelListFormat) {
            return panels(file, settings);
        } else if (format instanceof ProcessFormat) {
            return signals(file, settings);
        } else if (format instanceof ValueTableFormat) {
            return values(file, settings);
        } else if (format instanceof LabTestFormat test) {
            return lab(test, file, settings);
        }
        return table((MeasurementFormat) format, file, settings);
    }

    /** A log's settings, with what is remembered of its instrument's logs. */
    String withMapping(TextFile file, String json) {
        return SettingsReader.json("settings", json)
                .get("instrument")
                .flatMap(id -> plant.instrument(id.id()))
                .map(Instrument::getLog)
                .map(mapping -> LogMappings.complete(json, mapping, file))
                .orElse(json);
    }

    private Checked log(TextFile file, String json, boolean preview) {
        FinishedLog log = new FinishedLog(file, LogSettings.fromPortableJson(json), Instant.now());
        String instrument = log.start().getInstrument();
        log.requireComplete(instrument != null
                && plant.calibrations(instrument).stream()
                        .anyMatch(calibration -> !calibration.getHot().isEmpty()
                                || !calibration.getCold().isEmpty()));
        TestDetails test = requireNonNull(log.start().getTest());
        InputChecks.Tried tried = checks.log(log);
        ObjectNode summary = summary(
                log.source(),
                tried.readings(),
                List.of(requireNonNull(test.getPanel())),
                tried.results().stream().map(RowPreviews::of),
                List.of(tried.warnings(), advice.onTest(test), advice.onRepeat(log.source(), test)));
        if (preview) {
            LogOutline outline = new LogOutline();
            log.read(outline, position -> {});
            summary.putObject("run")
                    .<ObjectNode>set("times", RecordJson.of(outline.times()))
                    .<ObjectNode>set("curves", RecordJson.of(outline.curves()))
                    .set(
                            "results",
                            RecordJson.of(
                                    tried.results().stream().limit(PREVIEW_ROWS).toList()));
        }
        return new Checked(summary, () -> {
            // The events of two editions of one file must not interleave.
            synchronized (publisher) {
                log.read(event -> publisher.publish(Topics.INSTRUMENT_EVENTS, log.source(), event), position -> {});
            }
        });
    }

    private Checked table(MeasurementFormat format, TextFile file, Setting settings) {
        MeasurementEvent event = format.read(file, settings, Instant.now());
        InputChecks.Joined joined = checks.table(event, InputChecks.lines(file.baseName()));
        return new Checked(
                summary(
                        event.getSource(),
                        event.getRows().size(),
                        joined.results(),
                        event.getRows().stream().map(row -> RowPreviews.of(row, plant.zone())),
                        List.of(
                                joined.warnings(),
                                advice.onRepeat(event.getSource(), event.getTest()),
                                format.judgesPanels() ? advice.onTest(event.getTest()) : List.of())),
                () -> publisher.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event));
    }

    private Checked lab(LabTestFormat test, TextFile file, Setting settings) {
        MeasurementEvent event = test.read(file, settings, Instant.now());
        List<LabResult> results = checks.lab(event, InputChecks.lines(file.baseName()));
        List<String> advised = results.stream()
                .limit(PREVIEW_ROWS)
                .flatMap(result ->
                        advice
                                .onTest(TestDetails.newBuilder(event.getTest())
                                        .setPanel(result.getPanel())
                                        .build())
                                .stream())
                .distinct()
                .toList();
        long readings = event.getRows().stream()
                .flatMap(row -> requireNonNull(row.getLab()).getSeries().stream())
                .mapToLong(series -> new Series(series.getLabels(), series.getNumbers()).size())
                .sum();
        return new Checked(
                summary(
                        event.getSource(),
                        readings,
                        results.stream().map(LabResult::getId).toList(),
                        results.stream().map(LabReport::summary),
                        List.of(
                                results.stream()
                                        .flatMap(result -> result.getWarnings().stream())
                                        .distinct()
                                        .limit(PREVIEW_ROWS)
                                        .toList(),
                                advised,
                                advice.onRepeat(event.getSource(), event.getTest()))),
                () -> publisher.publish(Topics.MEASUREMENT_EVENTS, event.getSource(), event));
    }

    private Checked values(TextFile file, Setting settings) {
        ValueTable table =
                new ValueTable(file, settings, plant.limitedProperties().keySet());
        List<MeasurementEvent> parts = table.read(Instant.now());
        parts.forEach(part -> checks.table(part, row -> file.baseName() + (row == 0 ? "" : ":" + table.lineOf(row))));
        MeasurementEvent first = parts.get(0);
        return new Checked(
                summary(
                        first.getSource(),
                        parts.stream().mapToInt(part -> part.getRows().size()).sum(),
                        List.of(),
                        first.getRows().stream().map(row -> RowPreviews.of(row, plant.zone())),
                        List.of(
                                table.warnings(),
                                advice.onValues(parts),
                                advice.onRepeat(first.getSource(), first.getTest()))),
                () -> publisher.publishAll(Topics.MEASUREMENT_EVENTS, MeasurementEvent::getSource, parts.iterator()));
    }

    private Checked panels(TextFile file, Setting settings) {
        PanelTable table = new PanelTable(file, settings);
        PanelListWarnings repeats = new PanelListWarnings(advice.index(), plant);
        PanelTable.Summary found = table.check(repeats::add);
        return new Checked(
                summary(
                        null,
                        found.panels(),
                        List.of(),
                        table.events().map(event -> RowPreviews.of(event, plant.zone())),
                        List.of(found.warnings(), advice.onNames(found.lines(), found.products()), repeats.all())),
                () -> publisher.publishAll(
                        Topics.PANEL_EVENTS,
                        PanelEvent::getPanel,
                        table.events().iterator()));
    }

    private Checked signals(TextFile file, Setting settings) {
        ProcessImport found = new ProcessImport(file, settings, advice.index(), plant, checks);
        return new Checked(
                summary(
                        null,
                        found.rows(),
                        List.of(),
                        found.preview(),
                        List.of(found.warnings(), advice.onNames(List.of(found.line()), List.of()))),
                () -> publisher.publishAll(
                        Topics.PROCESS_EVENTS, ProcessEvent::getLine, new ProcessExport(file, settings)));
    }

    private Setting settings(String json, List<String> keys) {
        Setting settings = SettingsReader.json("settings", json);
        settings.allowOnly(keys);
        return settings.withDefault("zone", plant.zone().getId());
    }

    private static ObjectNode summary(
            @Nullable String source,
            long readings,
            List<String> results,
            Stream<String> preview,
            List<List<String>> warnings) {
        ObjectNode json = RecordJson.object().put("source", source).put("readings", readings);
        json.set("results", RecordJson.of(results));
        json.set("preview", RecordJson.of(preview.limit(PREVIEW_ROWS).toList()));
        return json.set(
                "warnings",
                RecordJson.of(warnings.stream().flatMap(List::stream).toList()));
    }
}
