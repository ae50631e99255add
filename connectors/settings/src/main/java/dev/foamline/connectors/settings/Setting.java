package dev.foamline.connectors.settings;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.NameMatcher;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.text.TextLine;
import dev.foamline.connectors.text.WrittenTimestamp;
import dev.foamline.physics.units.Dimension;
import dev.foamline.physics.units.Display;
import dev.foamline.schemas.topics.Ids;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value in a tree of settings, with the place that it came from. Scalars stay text, so that id 007 is not 7. */
public final class Setting {
    private final String place;
    private final Object value;

    /** The value is a String, a List of settings, or a Map from keys to settings. */
    Setting(String place, Object value) {
        this.place = place;
        this.value = value;
    }

    /** Flags by their names without dashes. A value is text, a list, a map or a setting; nulls and empties are left out. */
    public static Setting ofFlags(Map<String, ? extends @Nullable Object> flags) {
        return wrap("", flags, "--");
    }

    /** The parameters of a URL. */
    public static Setting ofParameters(Map<String, String> parameters) {
        return wrap("", parameters, "?");
    }

    private static Setting wrap(String place, Object value, String separator) {
        if (value instanceof Setting setting) {
            return setting;
        }
        if (value instanceof List<?> items) {
            return new Setting(
                    place, items.stream().map(item -> wrap(place, item, " ")).toList());
        }
        if (value instanceof Map<?, ?> entries) {
            Map<String, Setting> children = new LinkedHashMap<>();
            entries.forEach((key, child) -> {
                if (child != null && !child.equals(List.of()) && !child.equals(Map.of())) {
                    children.put(String.valueOf(key), wrap(place + separator + key, child, " "));
                }
            });
            return new Setting(place, children);
        }
        return new Setting(place, value.toString());
    }

    public BadInputException problem(String cause) {
        return new BadInputException(place.isEmpty() ? cause : place + ": " + cause);
    }

    public boolean isText() {
        return value instanceof String;
    }

    public String text() {
        if (value instanceof String text) {
            return text;
        }
        throw problem("expected a single value");
    }

    /** The text as {@code parser} reads it. Its IllegalArgumentException becomes a message with this setting's place. */
    public <T> T as(Function<String, T> parser) {
        try {
            return parser.apply(text());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw problem(String.valueOf(e.getMessage()));
        }
    }

    public String id() {
        return as(text -> Ids.check("id", text.strip()));
    }

    public double quantity(Dimension dimension) {
        return as(dimension::parse);
    }

    /** A quantity within bounds in SI. They catch a forgotten unit, as in a thickness of 50, which is 50 m. */
    public double quantity(Dimension dimension, double least, double most) {
        double quantity = quantity(dimension);
        if (quantity < least || quantity > most) {
            throw problem(BadInputException.quote(text()) + " is outside " + Display.number(least, 6) + " to "
                    + Display.number(most, 6)
                    + (dimension.symbols().isEmpty()
                            ? ""
                            : " in SI units. A bare number is SI; units: " + dimension.symbols()));
        }
        return quantity;
    }

    public int wholeNumber(int least, int most) {
        if (!text().matches("\\d{1,9}") || Integer.parseInt(text()) < least || Integer.parseInt(text()) > most) {
            throw problem("expected a whole number from " + least + " to " + most);
        }
        return Integer.parseInt(text());
    }

    public boolean yesOrNo() {
        if (!text().matches("(?i)true|yes|false|no")) {
            throw problem("expected true or false");
        }
        return text().matches("(?i)true|yes");
    }

    /** A time from a second to ten years. */
    public Duration duration() {
        return Duration.ofMillis(Math.round(1000 * quantity(Dimension.TIME, 1, 3.2e8)));
    }

    /** The text itself, or that of {@code {env: NAME}} or {@code {file: PATH}}. No message shows it. */
    public String secret(Path folder) {
        if (isText()) {
            return text();
        }
        allowOnly("env", "file");
        Optional<Setting> variable = get("env");
        if (variable.isPresent()) {
            return Optional.ofNullable(System.getenv(variable.get().text()))
                    .orElseThrow(() -> variable.get().problem("this environment variable is not set"));
        }
        TextLine first =
                TextFile.whole(folder.resolve(require("file").text())).lines().next();
        if (first == null) {
            throw require("file").problem("the file is empty");
        }
        return first.text().strip();
    }

    /** An ISO 8601 date or time, in {@code zone} unless it names its offset. */
    public Instant instant(ZoneId zone) {
        return WrittenTimestamp.parseUnambiguous(text())
                .orElseThrow(() -> problem(BadInputException.quote(text()) + " is not a time such as 2026-03-01T08:30"))
                .in(zone);
    }

    /** One of {@code choices}, which are written in lower case with dashes. */
    public <E extends Enum<E>> E choice(Collection<E> choices) {
        String chosen = symbol(choices.stream().map(Enum::name).toList());
        return choices.stream()
                .filter(choice -> choice.name().equals(chosen))
                .findFirst()
                .orElseThrow();
    }

    /** One of the names of an enum's constants, which are written in lower case with dashes. */
    public String symbol(List<String> symbols) {
        return symbols.stream()
                .filter(symbol -> NameMatcher.normalize(symbol).equals(NameMatcher.normalize(text())))
                .findFirst()
                .orElseThrow(() -> problem(BadInputException.quote(text()) + " is not known; "
                        + NameMatcher.suggest(
                                text(),
                                symbols.stream()
                                        .map(symbol ->
                                                symbol.toLowerCase(Locale.ROOT).replace('_', '-'))
                                        .toList())));
    }

    /** A list's items. Anything else is a list of one. */
    @SuppressWarnings("unchecked") // see the constructor
    public List<Setting> items() {
        return value instanceof List<?> items ? (List<Setting>) items : List.of(this);
    }

    @SuppressWarnings("unchecked") // see the constructor
    public Map<String, Setting> entries() {
        if (value instanceof Map<?, ?> entries) {
            return (Map<String, Setting>) entries;
        }
        throw problem("expected keys and values");
    }

    public Optional<Setting> get(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    /** These settings, with {@code text} under {@code key} unless that is given. */
    public Setting withDefault(String key, String text) {
        Map<String, Setting> entries = new LinkedHashMap<>(entries());
        entries.putIfAbsent(key, new Setting(place, text));
        return new Setting(place, entries);
    }

    public Setting without(String key) {
        Map<String, Setting> entries = new LinkedHashMap<>(entries());
        entries.remove(key);
        return new Setting(place, entries);
    }

    public List<Setting> list(String key) {
        return get(key).map(Setting::items).orElse(List.of());
    }

    public Setting require(String key) {
        return get(key).orElseThrow(() -> problem(key + " is missing"));
    }

    public void allowOnly(String... keys) {
        allowOnly(List.of(keys));
    }

    public void allowOnly(Collection<String> keys) {
        entries().forEach((key, child) -> {
            if (!keys.contains(key)) {
                throw child.problem("unknown key; " + NameMatcher.suggest(key, keys));
            }
        });
    }

    /** Those of these keys that are given. */
    public ObjectNode toJson(Collection<String> keys) {
        return ((ObjectNode) toJson()).retain(keys);
    }

    public JsonNode toJson() {
        if (isText()) {
            return JsonNodeFactory.instance.textNode(text());
        }
        if (value instanceof List) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(items().stream().map(Setting::toJson).toList());
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        entries().forEach((key, child) -> object.set(key, child.toJson()));
        return object;
    }
}
