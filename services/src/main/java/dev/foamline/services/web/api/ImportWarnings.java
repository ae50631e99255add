package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.trust.PanelIds;
import dev.foamline.schemas.trust.PanelTimes;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.TimeFormatter;
import dev.foamline.services.readmodel.views.UnplacedResults;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sender should know. None of it is a reason to refuse: a line may yet announce the panel, and the plant may gain the product. */
record ImportWarnings(ResultIndex index, PlantHistory plant) {
    private static final int MAX_PANELS_LOOKED_UP = 2000;
    static final int MAX_WARNINGS_PER_KIND = 10;

    List<String> onTest(TestDetails test) {
        List<String> warnings = onNames(
                Stream.ofNullable(test.getLine()).toList(),
                Stream.ofNullable(test.getProduct()).toList());
        if (test.getProduct() == null && !hasProduct(test.getPanel())) {
            warnings.add(
                    "no product is named, so there is no verdict unless a line announces the panel; name it with --product");
        }
        warnings.addAll(onPanel(test.getPanel()));
        return warnings;
    }

    /** Whether the id may be a known panel's, mistyped. */
    List<String> onPanel(@Nullable String panel) {
        if (panel == null || hasProduct(panel)) {
            return List.of();
        }
        List<String> similar = UnplacedResults.similarTo(index, panel);
        if (PanelIds.isNoRead(panel)) {
            return List.of(BadInputException.quote(panel)
                    + " is a scanner's word for a label that it could not read, so the result must be assigned");
        }
        return similar.isEmpty()
                ? List.of()
                : List.of("there is no panel " + BadInputException.quote(panel) + "; did you mean "
                        + String.join(" or ", similar)
                        + "? If a line announced that one, it waits until the result is assigned");
    }

    List<String> onNames(Collection<String> lines, Collection<String> products) {
        List<String> warnings = new ArrayList<>();
        Set<String> known = plant.products();
        products.stream()
                .distinct()
                .filter(product -> !known.contains(product))
                .limit(MAX_WARNINGS_PER_KIND)
                .forEach(product -> warnings.add("the plant has no product " + BadInputException.quote(product)
                        + ", so there are no limits to judge by"
                        + (known.isEmpty() ? "" : "; " + NameMatcher.suggest(product, known))));
        List<String> listed = plant.site().getLines();
        lines.stream()
                .distinct()
                .filter(line -> !listed.isEmpty() && !listed.contains(line))
                .limit(MAX_WARNINGS_PER_KIND)
                .forEach(line -> warnings.add("the plant has no line " + BadInputException.quote(line) + "; "
                        + NameMatcher.suggest(line, listed)));
        return warnings;
    }

    List<String> onValues(List<MeasurementEvent> parts) {
        TestDetails test = parts.get(0).getTest();
        if (test.getPurpose() == Purpose.CHECK_STANDARD) {
            return List.of();
        }
        List<PropertyValue> values = parts.stream()
                .flatMap(part -> part.getRows().stream())
                .map(row -> requireNonNull(row.getPlain()))
                .toList();
        List<String> warnings = onNames(
                statedValues(values, PropertyValue::getLine, test.getLine()),
                statedValues(values, PropertyValue::getProduct, test.getProduct()));
        Map<String, Property> limited = plant.limitedProperties();
        values.stream()
                .filter(Doubts::wasRead)
                .map(value -> Property.of(value.getProperty(), value.getUnit()))
                .distinct()
                .limit(MAX_WARNINGS_PER_KIND)
                .forEach(property -> {
                    Property expected = limited.get(property.id());
                    if (expected == null) {
                        warnings.add("no product has a limit on " + property.id() + ", so it is only charted"
                                + NameMatcher.nearest(property.id(), limited.keySet())
                                        .map(name -> "; did you mean " + name + "?")
                                        .orElse(""));
                    } else if (!expected.isLike(property)) {
                        warnings.add(property.id() + " is not in a unit of its limit, " + expected.symbol()
                                + ", so it passes no panel");
                    }
                });
        values.stream()
                .map(PropertyValue::getPanel)
                .distinct()
                .limit(MAX_PANELS_LOOKED_UP)
                .flatMap(panel -> onPanel(panel).stream())
                .limit(MAX_WARNINGS_PER_KIND)
                .forEach(warnings::add);
        Instant soon = Instant.now().plus(PanelTimes.CLOCK_TOLERANCE);
        values.stream()
                .filter(value ->
                        value.getMeasuredAt() != null && value.getMeasuredAt().isAfter(soon))
                .limit(MAX_WARNINGS_PER_KIND)
                .forEach(value -> warnings.add("the value for " + value.getPanel() + " is dated in the future, "
                        + TimeFormatter.minute(requireNonNull(value.getMeasuredAt()), plant.zone())
                        + ", so it passes no panel"));
        List<String> strangers = values.stream()
                .filter(value -> value.getProduct() == null && test.getProduct() == null)
                .map(PropertyValue::getPanel)
                .distinct()
                .limit(MAX_PANELS_LOOKED_UP)
                .filter(panel -> !hasProduct(panel))
                .limit(MAX_WARNINGS_PER_KIND)
                .toList();
        if (!strangers.isEmpty()) {
            warnings.add("no line has announced " + String.join(", ", strangers)
                    + (strangers.size() == MAX_WARNINGS_PER_KIND ? " and others" : "")
                    + ", so there is no verdict until one does, or a product is named");
        }
        return warnings;
    }

    /** What follows from the same file having been sent before. */
    List<String> onRepeat(String source, TestDetails test) {
        List<String> warnings = new ArrayList<>();
        IndexQuery own = IndexQuery.ALL.where(IndexField.SOURCE, source);
        index.items(IndexedTopic.ACTIONS, own).stream()
                .map(action -> requireNonNull(action.getRetraction()))
                .filter(retraction -> retraction.getRow() == null)
                .findFirst()
                .filter(latest -> !latest.getUndo())
                .ifPresent(latest -> warnings.add(
                        "this file was retracted, and stays so; put it back with retract --undo " + source));
        index.first(IndexedTopic.MEASUREMENTS, own)
                .map(MeasurementEvent::getTest)
                .or(() -> index.first(IndexedTopic.CONDUCTIVITY, own).map(ConductivityResult::getTest))
                .map(TestDetails::getPanel)
                .filter(earlier -> !earlier.equals(test.getPanel()))
                .ifPresent(earlier -> warnings.add("this file was filed under panel " + BadInputException.quote(earlier)
                        + ", which now loses it"));
        return warnings;
    }

    boolean hasProduct(@Nullable String panel) {
        return Optional.ofNullable(panel)
                .flatMap(id -> index.get(IndexedTopic.VERDICTS, id))
                .map(Verdict::getProduct)
                .isPresent();
    }

    private static List<String> statedValues(
            List<PropertyValue> values, Function<PropertyValue, @Nullable String> field, @Nullable String shared) {
        return Stream.concat(values.stream().map(field), Stream.ofNullable(shared))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
