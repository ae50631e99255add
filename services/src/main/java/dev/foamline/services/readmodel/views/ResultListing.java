package dev.foamline.services.readmodel.views;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.ChartStatus;
import dev.foamline.schemas.ConductivityCurveResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.DeadLetter;
import dev.foamline.schemas.DeclaredResult;
import dev.foamline.schemas.DesignResult;
import dev.foamline.schemas.DesignStatus;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.DoubtKind;
import dev.foamline.schemas.FittedModel;
import dev.foamline.schemas.HistoryEntry;
import dev.foamline.schemas.LabResult;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.MaterialLot;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.Prediction;
import dev.foamline.schemas.ProcessMinute;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.ShrinkageResult;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A list, with the filters that its address may have. The API, its exports and the console share these.
 *
 * @param field the list's name in JSON
 * @param summary what the OpenAPI document says of the list
 * @param itemName what one entry is called, if {@code route/ID} answers with it just as it is stored
 * @param largestPage smaller where the records are large
 */
public record ResultListing<T extends SpecificRecord>(
        String route,
        String field,
        IndexedTopic<T> view,
        int largestPage,
        String summary,
        @Nullable String itemName,
        Map<String, Filter> filters) {

    /**
     * One parameter that narrows a list.
     *
     * @param type String, Boolean or an enum
     */
    public record Filter(Class<?> type, BiFunction<IndexQuery, Setting, IndexQuery> narrow) {}

    public static final ResultListing<Verdict> PANELS = of(
                    "panels",
                    "panels",
                    IndexedTopic.VERDICTS,
                    1000,
                    "Verdicts, newest panel first. The filter doubt is the kind of the first doubt that waits for a person")
            .byRun()
            .by("panel", IndexField.KEY)
            .by("lot", IndexField.LOT)
            .by("verdict", IndexField.STATE, Outcome.class)
            .by("doubt", IndexField.KIND, DoubtKind.class)
            .by("disposition", IndexField.DISPOSITION, Disposition.class)
            .by("cause", IndexField.CAUSE);

    public static final ResultListing<Sample> SAMPLES = of(
                    "samples",
                    "samples",
                    IndexedTopic.SAMPLES,
                    1000,
                    "One entry for each property of each tested panel")
            .byRun()
            .by("panel", IndexField.PANEL)
            .by("lot", IndexField.LOT)
            .by("property", IndexField.KIND)
            .by("instrument", IndexField.INSTRUMENT)
            .by("outcome", IndexField.STATE, Outcome.class);
    public static final ResultListing<Lot> LOTS = of(
                    "lots", "lots", IndexedTopic.LOTS, 1000, "Lots, by their last panel")
            .withItems("lot")
            .byRun()
            .by("verdict", IndexField.STATE, Outcome.class)
            .by("disposition", IndexField.DISPOSITION, Disposition.class);
    public static final ResultListing<ConductivityResult> CONDUCTIVITY = of(
                    "conductivity", "results", IndexedTopic.CONDUCTIVITY, 1000, "Results, newest first")
            .by("panel", IndexField.PANEL)
            .by("instrument", IndexField.INSTRUMENT)
            .by("status", IndexField.STATE, ResultStatus.class)
            .with("running", Boolean.class, (query, given) -> query.where(IndexField.KIND, given.yesOrNo()));
    public static final ResultListing<ChartResult> CHARTS = of(
                    "charts", "charts", IndexedTopic.CHARTS, 100, "Control charts")
            .withItems("chart")
            .byRun()
            .by("property", IndexField.KIND)
            .by("instrument", IndexField.INSTRUMENT)
            .by("status", IndexField.STATE, ChartStatus.class);
    public static final ResultListing<DeclaredResult> DECLARED = of(
                    "declared-values", "declaredValues", IndexedTopic.DECLARED, 1000, "λ90/90 of each product")
            .withItems("declared value for")
            .by("product", IndexField.KEY);
    public static final ResultListing<Alert> ALERTS = of(
                    "alerts", "alerts", IndexedTopic.ALERTS, 1000, "Alerts, newest first")
            .by("line", IndexField.LINE)
            .by("panel", IndexField.PANEL)
            .by("instrument", IndexField.INSTRUMENT)
            .by("cause", IndexField.KIND, AlertCause.class)
            .by("state", IndexField.STATE, AlertState.class);
    public static final ResultListing<HistoryEntry> HISTORY = of(
                    "history", "history", IndexedTopic.HISTORY, 1000, "Every change to a result, a verdict or an alert")
            .by("panel", IndexField.PANEL)
            .by("alert", IndexField.SOURCE);
    public static final ResultListing<OperatorEvent> AUDIT = of(
                    "audit", "actions", IndexedTopic.ACTIONS, 1000, "What people did")
            .by("panel", IndexField.PANEL);
    public static final ResultListing<DeadLetter> DEAD_LETTERS = of(
            "dead-letters", "deadLetters", IndexedTopic.DEAD_LETTERS, 100, "Records and files that could not be used");
    public static final ResultListing<AgeingResult> AGEING =
            of("ageing", "studies", IndexedTopic.AGEING, 100, "Ageing studies").withItems("result");
    public static final ResultListing<ShrinkageResult> SHRINKAGE = of(
                    "shrinkage", "shrinkage", IndexedTopic.SHRINKAGE, 100, "Each panel's shrinkage")
            .withItems("result");
    public static final ResultListing<ConductivityCurveResult> CURVES =
            of("curves", "curves", IndexedTopic.CURVES, 100, "Curves of conductivity against temperature");

    public static final ResultListing<LabResult> LAB_RESULTS = of(
                    "lab-results", "results", IndexedTopic.LAB_RESULTS, 100, "Laboratory tests")
            .withItems("laboratory test")
            .by("panel", IndexField.PANEL)
            .by("test", IndexField.KIND);
    public static final ResultListing<DesignResult> DESIGNS = of(
                    "designs", "designs", IndexedTopic.DESIGNS, 100, "Saved designs")
            .withItems("design")
            .by("kind", IndexField.KIND)
            .by("status", IndexField.STATE, DesignStatus.class);

    public static final ResultListing<ProcessMinute> PROCESS_MINUTES = of(
                    "process-minutes",
                    "minutes",
                    IndexedTopic.PROCESS_MINUTES,
                    1000,
                    "The lines' signals, minute by minute")
            .by("line", IndexField.LINE);
    public static final ResultListing<MaterialLot> MATERIAL_LOTS = of(
                    "material-lots",
                    "lots",
                    IndexedTopic.MATERIAL_LOTS,
                    1000,
                    "Each time that a line began to use a lot of a material")
            .by("line", IndexField.LINE)
            .by("material", IndexField.KIND)
            .by("lot", IndexField.LOT);
    public static final ResultListing<FittedModel> PROCESS_MODELS = of(
                    "process-models",
                    "models",
                    IndexedTopic.PROCESS_MODELS,
                    100,
                    "Every model that was fitted to a line's signals, with those that were replaced")
            .byRun()
            .by("property", IndexField.KIND);
    public static final ResultListing<Prediction> PREDICTIONS = of(
                    "predictions",
                    "predictions",
                    IndexedTopic.PREDICTIONS,
                    1000,
                    "What the lines' signals predict, newest panel first")
            .byRun();
    public static final ResultListing<Prediction> PREDICTED_FAILURES = of(
                    "predicted-failures",
                    "predictions",
                    IndexedTopic.PREDICTED_FAILURES,
                    1000,
                    "The panels that are predicted to fail, with only the values that do")
            .byRun();

    /** The lists whose route or filters differ from those of {@link #byDefault}. */
    private static final List<ResultListing<?>> CUSTOM = List.of(
            PANELS,
            SAMPLES,
            LOTS,
            CONDUCTIVITY,
            CHARTS,
            DECLARED,
            ALERTS,
            HISTORY,
            AUDIT,
            DEAD_LETTERS,
            AGEING,
            SHRINKAGE,
            CURVES,
            LAB_RESULTS,
            DESIGNS,
            PROCESS_MINUTES,
            MATERIAL_LOTS,
            PROCESS_MODELS,
            PREDICTIONS,
            PREDICTED_FAILURES);

    /** These are indexed only for other answers to draw on. */
    private static final List<IndexedTopic<?>> UNLISTED =
            List.of(IndexedTopic.HEARTBEATS, IndexedTopic.CONDITIONS, IndexedTopic.MEASUREMENTS);

    private static final int DEFAULT_PAGE_SIZE = 100;
    private static final int MAX_PAGE_SIZE = 1000;

    public static final List<ResultListing<?>> ALL = of(IndexedTopic.ALL);

    /** The lists that are declared here, and then a default one for each other result among {@code indexed}. */
    public static List<ResultListing<?>> of(List<IndexedTopic<?>> indexed) {
        Stream<ResultListing<?>> others = indexed.stream()
                .filter(view -> !UNLISTED.contains(view))
                .filter(view -> CUSTOM.stream().noneMatch(custom -> custom.view.equals(view)))
                .map(ResultListing::byDefault);
        return Stream.concat(CUSTOM.stream(), others).toList();
    }

    /** A misspelt filter is refused: ignoring it would show panels that were not asked for. An empty one matches all. */
    public IndexQuery query(Map<String, List<String>> parameters, PlantHistory plant) {
        return query(
                settings(
                        parameters,
                        Stream.concat(Stream.of("limit", "after"), filterNames().stream())
                                .toList()),
                plant);
    }

    /** Its own, and those of time. */
    public List<String> filterNames() {
        return Stream.concat(Stream.of("from", "until", "shift"), filters.keySet().stream())
                .toList();
    }

    /** Keys that are not its filters are left to the caller. */
    public IndexQuery query(Setting given, PlantHistory plant) {
        ZoneId zone = plant.zone();
        IndexQuery query = IndexQuery.ALL
                .limit(Math.min(
                        largestPage,
                        given.get("limit")
                                .map(s -> s.wholeNumber(1, MAX_PAGE_SIZE))
                                .orElse(DEFAULT_PAGE_SIZE)))
                .after(given.get("after")
                        .map(s -> s.as(IndexQuery.Position::decode))
                        .orElse(null));
        for (Map.Entry<String, Setting> each : given.entries().entrySet()) {
            query = switch (each.getKey()) {
                case "from" -> query.from(each.getValue().instant(zone));
                case "until" -> query.until(each.getValue().instant(zone));
                case "shift" -> query.during(each.getValue().as(plant.shifts()::only));
                default ->
                    filters.containsKey(each.getKey())
                            ? filters.get(each.getKey()).narrow().apply(query, each.getValue())
                            : query;
            };
        }
        // A decision on a whole lot is one entry, except in the trail of each of its panels.
        return view.equals(IndexedTopic.ACTIONS) && given.get("panel").isEmpty()
                ? query.exceptKind(ActionKind.PART_OF_DECISION)
                : query;
    }

    /** The parameters of an address that are not empty. */
    public static Setting settings(Map<String, List<String>> parameters, List<String> allowed) {
        Map<String, String> given = new LinkedHashMap<>();
        parameters.forEach((name, values) -> given.put(name, values.isEmpty() ? "" : values.get(0)));
        Setting.ofParameters(given).allowOnly(allowed);
        given.values().removeIf(String::isEmpty);
        return Setting.ofParameters(given);
    }

    /** An enum's symbols, without the one that stands for those of a later version, or a test alert's cause. */
    public static <E extends Enum<E>> List<E> known(Class<E> symbols) {
        return Arrays.stream(symbols.getEnumConstants())
                .filter(symbol -> !symbol.name().equals("UNKNOWN") && !symbol.equals(AlertCause.TEST))
                .toList();
    }

    /** It is named after its topic, and has a filter for each facet. */
    private static <T extends SpecificRecord> ResultListing<T> byDefault(IndexedTopic<T> view) {
        String route = view.topic().name().replaceFirst("^foamline\\.", "");
        ResultListing<T> listing = of(
                        route,
                        "results",
                        view,
                        DEFAULT_PAGE_SIZE,
                        "The results in " + view.topic().name() + ", newest first")
                .withItems("result");
        for (IndexField facet : view.facets().keySet()) {
            listing = listing.by(RecordJson.symbol(facet), facet);
        }
        return listing;
    }

    private static <T extends SpecificRecord> ResultListing<T> of(
            String route, String field, IndexedTopic<T> view, int largestPage, String summary) {
        return new ResultListing<>(route, field, view, largestPage, summary, null, Map.of());
    }

    private ResultListing<T> withItems(String name) {
        return new ResultListing<>(route, field, view, largestPage, summary, name, filters);
    }

    private ResultListing<T> byRun() {
        return by("line", IndexField.LINE).by("product", IndexField.PRODUCT);
    }

    private ResultListing<T> by(String name, IndexField facet) {
        return with(name, String.class, (query, given) -> query.where(facet, given.text()));
    }

    private <E extends Enum<E>> ResultListing<T> by(String name, IndexField facet, Class<E> symbols) {
        return with(name, symbols, (query, given) -> query.where(facet, given.choice(known(symbols))));
    }

    private ResultListing<T> with(String name, Class<?> type, BiFunction<IndexQuery, Setting, IndexQuery> narrow) {
        Map<String, Filter> more = new LinkedHashMap<>(filters);
        more.put(name, new Filter(type, narrow));
        return new ResultListing<>(route, field, view, largestPage, summary, itemName, more);
    }
}
