package dev.foamline.services.web.console;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.physics.units.Unit;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.units.ShownUnit;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One field of a form for settings.
 *
 * @param name its key in the request, with dots between the levels
 * @param type of its input, or {@code select}, or {@code list} for values with commas between them
 * @param exact what is sent if the value is left as it is, so that rounding it for the eye changes nothing
 * @param unit of a bare number
 * @param options of a select: for each value, its label
 */
public record FormField(
        String name,
        String label,
        String type,
        String value,
        @Nullable String exact,
        @Nullable String unit,
        @Nullable String hint,
        Map<String, String> options,
        boolean required) {

    /** Enough to see any real setting, and few enough to read after a change of units. */
    private static final int DIGITS_SHOWN = 6;

    public static FormField text(String name, String label, @Nullable String value) {
        return new FormField(name, label, "text", requireNonNullElse(value, ""), null, null, null, Map.of(), false);
    }

    /** {@code json} is what the plant file would have, among which this field's name finds its exact value. */
    static FormField quantity(String name, String label, @Nullable Double si, ShownUnit unit, JsonNode json) {
        return new FormField(
                name,
                label + (unit.symbol().isEmpty() ? "" : ", " + unit.symbol()),
                "text",
                si == null ? "" : Display.number(unit.unit().fromSi(si), DIGITS_SHOWN),
                json.at("/" + name.replace('.', '/')).textValue(),
                unit.unit().symbol(),
                null,
                Map.of(),
                false);
    }

    /** An empty one. */
    public static FormField quantity(String name, String label, ShownUnit unit) {
        return quantity(name, label, null, unit, RecordJson.object());
    }

    /** Of a margin or an uncertainty, which takes no offset. */
    static FormField difference(String name, String label, @Nullable Double si, ShownUnit unit, JsonNode json) {
        return quantity(
                name,
                label,
                si,
                new ShownUnit(
                        unit.symbol(),
                        new Unit(unit.unit().symbol(), unit.unit().factor(), 0)),
                json);
    }

    /** {@code unit} is such as hours. */
    public static FormField duration(String name, String label, @Nullable Double seconds, String unit, JsonNode json) {
        return quantity(name, label, seconds, new ShownUnit(unit, Dimension.TIME.unit(unit)), json);
    }

    public static FormField time(String name, String label, @Nullable Instant time, ZoneId zone) {
        return new FormField(
                name,
                label,
                "datetime-local",
                time == null
                        ? ""
                        : LocalDateTime.ofInstant(time, zone)
                                .truncatedTo(ChronoUnit.MINUTES)
                                .toString(),
                time == null ? null : time.toString(),
                null,
                null,
                Map.of(),
                false);
    }

    /** {@code none} is the label of the empty choice, if there is one. */
    public static FormField choice(
            String name, String label, @Nullable String value, @Nullable String none, Collection<String> values) {
        Map<String, String> options = new LinkedHashMap<>();
        Optional.ofNullable(none).ifPresent(text -> options.put("", text));
        values.forEach(each -> options.put(each, each));
        return text(name, label, value).withOptions(options);
    }

    /** From values and labels in turn. */
    public FormField withOptions(String... pairs) {
        Map<String, String> listed = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            listed.put(pairs[i], pairs[i + 1]);
        }
        return withOptions(listed);
    }

    public FormField withHint(String text) {
        return new FormField(name, label, type, value, exact, unit, text, options, required);
    }

    public FormField withType(String other) {
        return new FormField(name, label, other, value, exact, unit, hint, options, required);
    }

    public FormField needed() {
        return new FormField(name, label, type, value, exact, unit, hint, options, true);
    }

    FormField withValue(String shown, @Nullable String sent) {
        return new FormField(name, label, type, shown, sent, unit, hint, options, required);
    }

    private FormField withOptions(Map<String, String> listed) {
        return new FormField(name, label, "select", value, exact, unit, hint, listed, required);
    }
}
