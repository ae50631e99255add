package dev.foamline.services.web.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ChartSettings;
import dev.foamline.schemas.Limit;
import dev.foamline.schemas.RetestPolicy;
import dev.foamline.schemas.SamplingPlan;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.services.plantfile.LimitReader;
import dev.foamline.services.plantfile.PlantFileWriter;
import dev.foamline.services.readmodel.views.LimitFormatter;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.units.ShownUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one limit. Together they hold all that the plant file can say of it, so that saving a form loses nothing.
 *
 * @param others those that most limits leave empty
 * @param curve the pinned curve as JSON, if it has one
 */
public record LimitForm(
        Property property,
        List<FormField> usual,
        List<FormField> others,
        @Nullable String curve) {
    private static final int USUAL_RETESTS = 2;

    static LimitForm ofNew(Property property, DisplayUnits units) {
        boolean canRetest = LimitReader.keys(property).contains("retest");
        return of(
                Limit.newBuilder()
                        .setProperty(property.id())
                        .setUnit(property.ownUnit())
                        .setRetest(canRetest ? new RetestPolicy(USUAL_RETESTS, null) : null)
                        .build(),
                units);
    }

    static LimitForm of(Limit limit, DisplayUnits units) {
        Property property = LimitFormatter.property(limit);
        ObjectNode json = PlantFileWriter.limit(limit);
        List<String> keys = LimitReader.keys(property);
        Predicate<FormField> applies = field -> keys.contains(field.name().replaceFirst("\\..*", ""));
        return new LimitForm(
                property,
                usual(limit, units.of(property), units.temperature(), json)
                        .filter(applies)
                        .toList(),
                Stream.concat(
                                others(limit, units.of(property), json),
                                chart(limit.getChart(), units.of(property), json))
                        .filter(applies)
                        .toList(),
                json.has("curve") ? json.get("curve").toString() : null);
    }

    private static Stream<FormField> usual(Limit limit, ShownUnit unit, ShownUnit temperature, ObjectNode json) {
        Optional<SamplingPlan> plan = Optional.ofNullable(limit.getSampling());
        return Stream.of(
                FormField.quantity("min", "At least", limit.getMin(), unit, json),
                FormField.quantity("max", "At most", limit.getMax(), unit, json),
                FormField.quantity("at", "At mean temperature", limit.getAt(), temperature, json)
                        .withHint("Empty: at any"),
                FormField.quantity("increment", "Add to each fresh result", limit.getIncrement(), unit, json),
                FormField.duration(
                        "sampling.every",
                        "Sample every",
                        plan.map(SamplingPlan::getEvery).orElse(null),
                        "hours",
                        json),
                FormField.text(
                        "sampling.panels",
                        "Or one panel in",
                        plan.map(SamplingPlan::getPanels).map(String::valueOf).orElse(null)),
                FormField.text(
                                "retest.tests",
                                "After a failure",
                                json.at("/retest/tests").asText())
                        .withOptions(Stream.concat(
                                        Stream.of("", "No retest"),
                                        IntStream.rangeClosed(1, RetestLimits.MAX_TESTS)
                                                .boxed()
                                                .flatMap(n -> Stream.of(
                                                        n.toString(), PageContext.count(n, "retest") + " must pass")))
                                .toArray(String[]::new)));
    }

    private static Stream<FormField> others(Limit limit, ShownUnit unit, ObjectNode json) {
        FormField guard = FormField.difference("guard-band", "Guard band", limit.getGuardBand(), unit, json)
                .withHint("A value this close to a bound does not pass. Type uncertainty to use each value's own");
        SamplingPlan plan = limit.getSampling();
        return Stream.of(
                FormField.quantity("warning.min", "Warn below", limit.getWarnMin(), unit, json),
                FormField.quantity("warning.max", "Warn above", limit.getWarnMax(), unit, json),
                FormField.quantity("plausible.min", "Distrust values below", limit.getPlausibleMin(), unit, json),
                FormField.quantity("plausible.max", "Distrust values above", limit.getPlausibleMax(), unit, json),
                limit.getGuardByUncertainty() ? guard.withValue("uncertainty", null) : guard,
                FormField.difference("uncertainty", "Uncertainty", limit.getUncertainty(), unit, json)
                        .withHint("For values that state none"),
                FormField.difference(
                                "retest.margin",
                                "Retest only within",
                                limit.getRetest() == null
                                        ? null
                                        : limit.getRetest().getMargin(),
                                unit,
                                json)
                        .withHint("How far outside the limit a result may be. Empty: any"),
                FormField.text("hold-predicted", "Panels that are predicted to fail", null)
                        .withOptions("", "Raise an alert", "true", "Raise an alert, and are held")
                        .withValue(limit.getHoldPredicted() ? "true" : "", limit.getHoldPredicted() ? "true" : null),
                FormField.text("sampling.wait", "Panels wait for a sample", null)
                        .withOptions("", "Yes", "false", "No, but a failure holds them")
                        .withValue(
                                plan == null || plan.getAwaited() ? "" : "false",
                                plan == null ? null : String.valueOf(plan.getAwaited())));
    }

    private static Stream<FormField> chart(@Nullable ChartSettings chart, ShownUnit unit, ObjectNode json) {
        return Stream.of(
                FormField.text(
                                "chart.type",
                                "Control chart",
                                json.at("/chart/type").asText())
                        .withOptions(
                                "",
                                "The usual kind",
                                "individuals",
                                "Single values",
                                "xbar-r",
                                "Mean and range",
                                "xbar-s",
                                "Mean and deviation",
                                "ewma",
                                "Moving average (EWMA)",
                                "cusum",
                                "Cumulative sum"),
                FormField.text(
                                "chart.subgroup",
                                "Samples in each point",
                                json.at("/chart/subgroup").asText())
                        .withHint("Empty: 1"),
                FormField.text(
                                "chart.baseline",
                                "Points that set its limits",
                                json.at("/chart/baseline").asText())
                        .withHint("Empty: 20"),
                FormField.text("chart.rules", "Nelson rules", null)
                        .withValue(
                                json.at("/chart/rules")
                                        .valueStream()
                                        .map(JsonNode::asText)
                                        .collect(Collectors.joining(", ")),
                                chart == null ? null : json.at("/chart/rules").toString())
                        .withType("list")
                        .withHint("Empty: 1, 2"),
                FormField.quantity(
                        "chart.center", "Known centre", chart == null ? null : chart.getCenter(), unit, json),
                FormField.difference(
                        "chart.sigma",
                        "Known standard deviation",
                        chart == null ? null : chart.getSigma(),
                        unit,
                        json));
    }
}
