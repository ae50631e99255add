package dev.foamline.ops.server.replay;

import static dev.foamline.services.readmodel.index.IndexQuery.ALL;

import dev.foamline.schemas.Calibration;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.index.TestDuration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds all that a replay's overrides can change, in its scope or not, and adds it to an extent. When in doubt, it takes more. */
final class OverrideReach {
    private final ReplayContext context;
    private final ResultIndex index;
    private final PlantHistory plant;
    private final OperatorHistory actions;
    private final ReplayExtent extent;
    private final ExtentBuilder builder;
    private final Set<String> sources = new HashSet<>();
    private final Set<String> lots = new HashSet<>();

    /** The tested panels whose own checks may change. */
    private final Set<String> testedPanels = new HashSet<>();

    /** When those were made, by series and property. */
    private final Map<ProductSeries, Map<String, NavigableSet<Long>>> samples = new HashMap<>();

    /** By product, the properties that the overrides limit. */
    private final Map<String, Set<String>> newLimits = new HashMap<>();

    OverrideReach(ReplayContext context, OperatorHistory actions, ReplayExtent extent, ExtentBuilder builder) {
        this.context = context;
        this.index = context.index();
        this.plant = context.plant().catchUp();
        this.actions = actions;
        this.extent = extent;
        this.builder = builder;
    }

    void add(ReplayPlan plan, ReplaySelection selection) {
        for (PlantEvent event : plan.getPlant()) {
            Optional.ofNullable(event.getProduct()).ifPresent(this::addLimits);
            Optional.ofNullable(event.getCalibration()).ifPresent(this::addCalibration);
        }
        for (OperatorEvent action : plan.getActions()) {
            Optional.ofNullable(action.getTestNamed()).map(TestNamed::getSource).ifPresent(this::addSource);
            if (action.getStudyCorrected() != null) {
                addStudies();
            }
        }
        selection.forEachPageOfRules(rules -> rules.keySet().forEach(this::addSourceWithNewRule));
        samples.forEach((series, times) -> times.forEach((property, each) -> addNeighbours(series, property, each)));
        PredictionInputs predictions = new PredictionInputs(index, plant, plan);
        samples.forEach((series, times) -> predictions
                .thatHold(series)
                .forEach(modelled -> Optional.ofNullable(times.get(modelled.property()))
                        .ifPresent(each -> addPanels(
                                series,
                                predictions.correctedBy(
                                        modelled, new ProductSeries.Period(each.first(), each.last()))))));
        for (String lot : lots) {
            index.stream(IndexedTopic.VERDICTS, ALL.where(IndexField.LOT, lot))
                    .forEach(verdict -> builder.addPanel(verdict.getPanel()));
        }
    }

    private void addLimits(ProductVersion version) {
        String product = version.getProduct();
        newLimits.put(
                product, version.getLimits().stream().map(Limit::getProperty).collect(Collectors.toSet()));
        extent.add(ReplayExtent.Part.PRODUCT, product);
        // A product's first limits also hold for all earlier time.
        boolean first = plant.versions(product).stream().allMatch(known -> known.getEffectiveUntil() != null);
        Instant until = version.getEffectiveUntil();
        IndexQuery made = first ? ALL : ALL.from(version.getEffectiveFrom());
        made = until == null ? made : made.until(until);
        index.stream(IndexedTopic.VERDICTS, made.where(IndexField.PRODUCT, product))
                .forEach(verdict -> addJudgedAnew(verdict.getPanel()));
        context.rawEvents().reusedIds(made.from(), made.until()).forEach(this::addJudgedAnew);
    }

    private void addCalibration(InstrumentCalibration override) {
        String instrument = override.getInstrument();
        List<Calibration> known = plant.calibrations(instrument);
        // An instrument's first calibration also says that it had none before. One that has expired is still used.
        long from = known.isEmpty()
                ? Long.MIN_VALUE
                : Stream.concat(Stream.of(override.getCalibration()), known.stream())
                        .filter(each ->
                                each.getId().equals(override.getCalibration().getId()))
                        .mapToLong(each -> Optional.ofNullable(each.getValidFrom())
                                .map(Instant::toEpochMilli)
                                .orElse(Long.MIN_VALUE))
                        .min()
                        .orElseThrow();
        index.stream(
                        IndexedTopic.CONDUCTIVITY,
                        ALL.where(IndexField.INSTRUMENT, instrument).from(Instant.ofEpochMilli(from)))
                .forEach(this::addResult);
        ScopeSearch.panelsMeasuredOn(context, actions, instrument, from).forEach(this::addJudgedAnew);
    }

    /** Its set points may then begin at other times, so a name that waits for one test may go to another. */
    private void addSourceWithNewRule(String source) {
        addSource(source);
        for (ConductivityResult result : builder.resultsOf(IndexField.SOURCE, source)) {
            for (TestNamed naming : actions.waitingNamesIn(
                    result.getProvenance().getInstrument(), result.getStartedAt(), TestDuration.end(result))) {
                builder.addRivals(naming);
                builder.candidatesFor(naming).forEach(this::addResult);
                Optional.ofNullable(naming.getTest().getPanel()).ifPresent(this::addJudgedAnew);
            }
        }
    }

    private void addSource(String source) {
        if (sources.add(source)) {
            builder.resultsOf(IndexField.SOURCE, source).forEach(this::addResult);
        }
    }

    private void addResult(ConductivityResult result) {
        builder.addSourceOf(result);
        Optional.ofNullable(result.getTest().getPanel()).ifPresent(this::addJudgedAnew);
        if (isOfAStudy(result)) {
            addStudies();
        } else if (result.getTest().getPurpose() == Purpose.CHECK_STANDARD) {
            addStandards(result.getProvenance().getInstrument());
        }
    }

    /** Adds a panel whose own checks may change. */
    private void addJudgedAnew(String panel) {
        builder.addPanel(panel);
        for (Verdict verdict : builder.similarTo(panel)) {
            Optional.ofNullable(verdict.getLot()).ifPresent(lots::add);
            boolean tested = verdict.getVerdict() != Outcome.UNTESTED
                    || !verdict.getAlsoMadeAt().isEmpty();
            if (tested && testedPanels.add(verdict.getPanel())) {
                noteSamples(verdict);
            }
        }
    }

    private void noteSamples(Verdict verdict) {
        index.stream(IndexedTopic.SAMPLES, ALL.where(IndexField.PANEL, verdict.getPanel()))
                .forEach(sample ->
                        noteSample(sample.getLine(), sample.getProduct(), sample.getProperty(), sample.getMadeAt()));
        // A new limit can make a sample of what was none.
        Set<String> limited = new HashSet<>(newLimits.getOrDefault(verdict.getProduct(), Set.of()));
        verdict.getChecks().forEach(check -> limited.remove(check.getLimit().getProperty()));
        limited.forEach(property -> noteSample(verdict.getLine(), verdict.getProduct(), property, verdict.getMadeAt()));
    }

    private void noteSample(@Nullable String line, @Nullable String product, String property, Instant madeAt) {
        Optional.ofNullable(product).ifPresent(id -> extent.add(ReplayExtent.Part.PRODUCT, id));
        // Where only an override limits a property, the panels that it covers are there already.
        ProductSeries.of(line, product)
                .filter(series -> plant.versions(series.product()).stream()
                        .flatMap(version -> version.getLimits().stream())
                        .anyMatch(limit -> limit.getProperty().equals(property)))
                .ifPresent(series -> samples.computeIfAbsent(series, first -> new HashMap<>())
                        .computeIfAbsent(property, first -> new TreeSet<>())
                        .add(madeAt.toEpochMilli()));
    }

    /** Adds the panels that these samples release or hold. */
    private void addNeighbours(ProductSeries series, String property, NavigableSet<Long> times) {
        for (Long time = times.first(); time != null; ) {
            ProductSeries.Period stretch = series.outToGoodSamples(
                    index, property, new ProductSeries.Period(time, time), testedPanels::contains);
            addPanels(series, stretch);
            time = times.ceiling(stretch.last());
        }
    }

    private void addPanels(ProductSeries series, ProductSeries.Period stretch) {
        Stream.concat(
                        index.stream(IndexedTopic.VERDICTS, series.query(stretch)),
                        context.rawEvents().reusedIds(stretch.first(), stretch.last()).stream()
                                .flatMap(panel -> index.get(IndexedTopic.VERDICTS, panel).stream()))
                .forEach(verdict -> {
                    builder.addPanel(verdict.getPanel());
                    Optional.ofNullable(verdict.getLot()).ifPresent(lots::add);
                });
    }

    /** Studies are few, and one may draw on any time, so all are computed. */
    private void addStudies() {
        if (extent.add(ReplayExtent.Part.STUDIES, "")) {
            context.rawEvents().studyTables().forEach(builder::addTable);
            index.stream(IndexedTopic.CONDUCTIVITY, ALL)
                    .filter(OverrideReach::isOfAStudy)
                    .forEach(builder::addSourceOf);
            index.stream(IndexedTopic.CURVES, ALL)
                    .flatMap(ReplayExtent::possibleOwners)
                    .forEach(builder::addPanel);
        }
    }

    private void addStandards(String instrument) {
        if (extent.add(ReplayExtent.Part.STANDARD, instrument)) {
            context.rawEvents().standardTables(instrument).forEach(builder::addTable);
            builder.resultsOf(IndexField.INSTRUMENT, instrument).stream()
                    .filter(result -> result.getTest().getPurpose() == Purpose.CHECK_STANDARD)
                    .forEach(builder::addSourceOf);
        }
    }

    private static boolean isOfAStudy(ConductivityResult result) {
        return result.getTest().getPurpose() == Purpose.RESEARCH
                || result.getTest().getPurpose() == Purpose.AGEING_SLICE;
    }
}
