package dev.foamline.services.api;

import static java.util.Objects.requireNonNull;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Names;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.ConductivityResult;
import dev.foamline.schemas.MeasurementEvent;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.Purpose;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.index.Facet;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.Query;
import dev.foamline.services.index.View;
import dev.foamline.services.plant.PlantLedger;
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
record Advice(Index index, PlantLedger plant) {
    private static final int MOST_PANELS_LOOKED_UP = 2000;
    private static final int MOST_OF_A_KIND = 10;

    List<String> onTest(TestDetails test) {
        List<String> warnings = onNames(
                Stream.ofNullable(test.getLine()).toList(),
                Stream.ofNullable(test.getProduct()).toList());
        if (test.getProduct() == null && !hasProduct(test.getPanel())) {
            warnings.add(
                    "no product is named, so there is no verdict unless a line announces the panel; name it with --product");
        }
        return warnings;
    }

    List<String> onNames(Collection<String> lines, Collection<String> products) {
        List<String> warnings = new ArrayList<>();
        Set<String> known = plant.products();
        products.stream()
                .distinct()
                .filter(product -> !known.contains(product))
                .limit(MOST_OF_A_KIND)
                .forEach(product -> warnings.add(
                        "the plant has no product " + BadInput.quote(product) + ", so there are no limits to judge by"
                                + (known.isEmpty() ? "" : "; " + Names.suggest(product, known))));
        List<String> listed = plant.site().getLines();
        lines.stream()
                .distinct()
                .filter(line -> !listed.isEmpty() && !listed.contains(line))
                .limit(MOST_OF_A_KIND)
                .forEach(line -> warnings.add(
                        "the plant has no line " + BadInput.quote(line) + "; " + Names.suggest(line, listed)));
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
                said(values, PropertyValue::getLine, test.getLine()),
                said(values, PropertyValue::getProduct, test.getProduct()));
        Map<String, Property> limited = plant.limitedProperties();
        values.stream()
                .map(value -> Property.of(value.getProperty(), value.getUnit()))
                .distinct()
                .limit(MOST_OF_A_KIND)
                .forEach(property -> {
                    Property expected = limited.get(property.id());
                    if (expected == null) {
                        warnings.add("no product has a limit on " + property.id() + ", so it is only charted"
                                + Names.nearest(property.id(), limited.keySet())
                                        .map(name -> "; did you mean " + name + "?")
                                        .orElse(""));
                    } else if (!expected.isLike(property)) {
                        warnings.add(property.id() + " is not in a unit of its limit, " + expected.symbol()
                                + ", so it passes no panel");
                    }
                });
        List<String> strangers = values.stream()
                .filter(value -> value.getProduct() == null && test.getProduct() == null)
                .map(PropertyValue::getPanel)
                .distinct()
                .limit(MOST_PANELS_LOOKED_UP)
                .filter(panel -> !hasProduct(panel))
                .limit(MOST_OF_A_KIND)
                .toList();
        if (!strangers.isEmpty()) {
            warnings.add("no line has announced " + String.join(", ", strangers)
                    + (strangers.size() == MOST_OF_A_KIND ? " and others" : "")
                    + ", so there is no verdict until one does, or a product is named");
        }
        return warnings;
    }

    /** What follows from the same file having been sent before. */
    List<String> onRepeat(String source, TestDetails test) {
        List<String> warnings = new ArrayList<>();
        Query own = Query.ALL.where(Facet.SOURCE, source);
        index.items(View.ACTIONS, own).stream()
                .map(action -> requireNonNull(action.getRetraction()))
                .filter(retraction -> retraction.getRow() == null)
                .findFirst()
                .filter(latest -> !latest.getUndo())
                .ifPresent(latest -> warnings.add(
                        "this file was retracted, and stays so; put it back with retract --undo " + source));
        index.first(View.MEASUREMENTS, own)
                .map(MeasurementEvent::getTest)
                .or(() -> index.first(View.CONDUCTIVITY, own).map(ConductivityResult::getTest))
                .map(TestDetails::getPanel)
                .filter(earlier -> !earlier.equals(test.getPanel()))
                .ifPresent(earlier -> warnings.add(
                        "this file was filed under panel " + BadInput.quote(earlier) + ", which now loses it"));
        return warnings;
    }

    private boolean hasProduct(@Nullable String panel) {
        return Optional.ofNullable(panel)
                .flatMap(id -> index.get(View.VERDICTS, id))
                .map(Verdict::getProduct)
                .isPresent();
    }

    private static List<String> said(
            List<PropertyValue> values, Function<PropertyValue, @Nullable String> field, @Nullable String shared) {
        return Stream.concat(values.stream().map(field), Stream.ofNullable(shared))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
