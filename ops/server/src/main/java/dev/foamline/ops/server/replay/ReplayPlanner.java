package dev.foamline.ops.server.replay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.InstrumentCalibration;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.PlantEvent;
import dev.foamline.schemas.ProductVersion;
import dev.foamline.schemas.ReplayScope;
import dev.foamline.schemas.StudyCorrected;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.TestNamed;
import dev.foamline.schemas.stages.ReplayPlan;
import dev.foamline.schemas.stages.RuleOverride;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.LimitFormatter;
import dev.foamline.services.replay.ReplayOverrides;
import dev.foamline.services.replay.ReplayService;
import dev.foamline.topologies.rules.plateaus.ReanalysisRules;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns what a person asks for into the events that would have made it so. */
final class ReplayPlanner {
    private final ResultIndex index;
    private final PlantHistory plantHistory;
    private final ReplayService.Request request;
    private final List<String> words = new ArrayList<>();
    private final List<OperatorEvent> actions = new ArrayList<>();
    private final Instant now;

    /** A plan, and each of its overrides in words. */
    record PlannedEvents(ReplayPlan plan, List<String> words) {}

    private ReplayPlanner(ResultIndex index, PlantHistory plantHistory, ReplayService.Request request, Instant now) {
        this.index = index;
        this.plantHistory = plantHistory;
        this.request = request;
        this.now = now;
    }

    /** Throws {@link BadInputException} for a name that the plant does not know, since a slip would look like "nothing changes". */
    static PlannedEvents make(
            ResultIndex index, PlantHistory plantHistory, ReplayService.Request request, Instant now) {
        return new ReplayPlanner(index, plantHistory, request, now).make();
    }

    static String key(PlantEvent event) {
        return event.getProduct() != null
                ? event.getProduct().getProduct()
                : requireNonNull(event.getCalibration()).getInstrument();
    }

    static String key(OperatorEvent event) {
        return event.getTestNamed() != null
                ? event.getTestNamed().getInstrument()
                : requireNonNull(event.getStudyCorrected()).getStudy();
    }

    private PlannedEvents make() {
        ReplayScope scope = request.scope();
        ReplayOverrides overrides = request.overrides();
        for (String line : scope.getLines()) {
            if (!plantHistory.site().getLines().contains(line) && !has(IndexedTopic.VERDICTS, IndexField.LINE, line)) {
                throw new BadInputException("there is no line " + BadInputException.quote(line));
            }
        }
        scope.getInstruments().forEach(this::requireInstrument);
        List<PlantEvent> plant = plantHistory.propose(overrides.plant(), scope.getFrom(), scope.getTo());
        plant.forEach(this::describe);
        overrides.rules().forEach(this::rule);
        overrides.tests().forEach(this::test);
        overrides.ageing().forEach(this::study);
        return new PlannedEvents(new ReplayPlan(plant, actions, overrides.rules()), words);
    }

    private void describe(PlantEvent event) {
        ProductVersion product = event.getProduct();
        if (product == null) {
            InstrumentCalibration calibration = requireNonNull(event.getCalibration());
            words.add((calibration.getVersion() == 1 ? "new" : "corrected") + " calibration "
                    + calibration.getCalibration().getId() + " of " + calibration.getInstrument());
        } else {
            words.add("limits of " + product.getProduct() + ": "
                    + product.getLimits().stream().map(LimitFormatter::inFull).collect(Collectors.joining(", ")));
        }
    }

    private void rule(RuleOverride override) {
        Optional.ofNullable(override.getInstrument()).ifPresent(this::requireInstrument);
        try {
            ReanalysisRules.check(override.getRule());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("rules: " + e.getMessage());
        }
        words.add("rule " + override.getRule().getName()
                + describeSettings(override.getRule().getThresholds()) + " on "
                + requireNonNullElse(override.getInstrument(), "every instrument"));
    }

    private void test(ReplayOverrides.Test test) {
        String id = test.id().text();
        List<ConductivityResult> results = test.isPanel()
                ? index.items(IndexedTopic.CONDUCTIVITY, IndexQuery.ALL.where(IndexField.PANEL, id))
                : index.get(IndexedTopic.CONDUCTIVITY, id).stream().toList();
        if (results.isEmpty()) {
            throw new BadInputException("tests: there is no conductivity result " + (test.isPanel() ? "of panel " : "")
                    + BadInputException.quote(id));
        }
        TestDetails details =
                TestDetails.newBuilder().setThickness(test.thickness()).build();
        results.forEach(result -> actions.add(action().setTestNamed(new TestNamed(
                        result.getProvenance().getInstrument(),
                        result.getStartedAt(),
                        result.getStartedAt().plusMillis(1),
                        details,
                        result.getProvenance().getSource(),
                        false))
                .build()));
        words.add("thickness " + Display.millimetres(test.thickness()) + " for " + id);
    }

    private void study(ReplayOverrides.Study study) {
        List<String> known = index.stream(IndexedTopic.AGEING, IndexQuery.ALL)
                .map(AgeingResult::getStudy)
                .toList();
        Setting id = study.id();
        if (id != null && !known.contains(id.id())) {
            throw new BadInputException("ageing: there is no study " + BadInputException.quote(id.id()));
        }
        (id == null ? known : List.of(id.id()))
                .forEach(each -> actions.add(action().setStudyCorrected(new StudyCorrected(each, study.settings()))
                        .build()));
        words.add("ageing settings" + describeSettings(study.settings()) + " for "
                + (id == null ? "every study" : id.id()));
    }

    /** Ids sort as the file does, so that its later word wins. */
    private OperatorEvent.Builder action() {
        return OperatorEvent.newBuilder()
                .setId(String.format(Locale.ROOT, "%06d-%s", actions.size(), UUID.randomUUID()))
                .setAt(now)
                .setBy(request.by())
                .setReason("replay " + request.name());
    }

    private void requireInstrument(String id) {
        if (plantHistory.site().getInstruments().stream()
                        .noneMatch(known -> known.getId().equals(id))
                && !has(IndexedTopic.CONDUCTIVITY, IndexField.INSTRUMENT, id)
                && !has(IndexedTopic.MEASUREMENTS, IndexField.INSTRUMENT, id)) {
            throw new BadInputException("there is no instrument " + BadInputException.quote(id));
        }
    }

    private boolean has(IndexedTopic<?> view, IndexField facet, String value) {
        return index.first(view, IndexQuery.ALL.where(facet, value)).isPresent();
    }

    private static String describeSettings(@Nullable SpecificRecord settings) {
        return settings == null
                ? ""
                : RecordJson.of(settings)
                        .propertyStream()
                        .filter(field ->
                                !field.getValue().isNull() && field.getValue().isValueNode())
                        .map(field -> field.getKey() + " "
                                + (field.getValue().isNumber()
                                        ? Display.number(field.getValue().asDouble(), 6)
                                        : field.getValue().asText()))
                        .collect(Collectors.joining(", ", " (SI: ", ")"));
    }
}
