package dev.foamline.connectors.conductivity;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.formats.ColumnRole;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.table.TableColumn;
import dev.foamline.connectors.table.TableOptions;
import dev.foamline.connectors.table.TableReader;
import dev.foamline.connectors.table.TimeColumn;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.connectors.text.ContentHashes;
import dev.foamline.connectors.text.TextFile;
import dev.foamline.connectors.wintherm.WinThermExport;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.LogMapping;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An instrument's remembered way of laying out its logs, in the keys of the flags that would say the same. */
public final class LogMappings {
    private static final String COLUMN = "column";
    private static final String UNIT = "unit";
    private static final String FLIP = "flip";
    private static final String LAYOUT = "layout";
    /** The name of an entry above the header that says what the numbers are in. */
    private static final Pattern UNIT_ENTRY =
            Pattern.compile("(?iu).*(unit|einheit|unidad|eenheid|enhet|jednostk|единиц|单位).*");

    /** They describe the instrument, and not one test. */
    private static final List<String> OTHER_KEYS = List.of(
            "decimal",
            "date-order",
            "encoding",
            "sheet",
            FLIP,
            "area",
            "specimens",
            "shunt",
            "saturation",
            "rule",
            LAYOUT);

    public static final List<String> KEYS =
            Stream.concat(Stream.of(COLUMN, UNIT), OTHER_KEYS.stream()).toList();

    private static final int MAX_TEXT_LENGTH = 300;

    private LogMappings() {}

    /** Throws {@link BadInputException} for a key, a role or a unit that a log cannot have. */
    public static LogMapping read(Setting given) {
        given.allowOnly(KEYS);
        LogSettings settings = LogSettings.from(given.without(LAYOUT), UnaryOperator.identity());
        List<String> roles = ColumnRole.ids(ChannelRoles.OF_COLUMNS);
        given.get(COLUMN).ifPresent(columns -> columns.allowOnly(roles));
        given.get(UNIT).ifPresent(units -> {
            units.allowOnly(roles);
            units.entries().forEach((role, unit) -> unit.as(dimension(role)::unit));
        });
        Map<String, String> others = new TreeMap<>();
        OTHER_KEYS.forEach(key -> given.get(key)
                .ifPresent(value -> others.put(
                        key, value.items().stream().map(Setting::text).collect(Collectors.joining(",")))));
        if (Stream.concat(settings.table().columns().values().stream(), others.values().stream())
                .anyMatch(text -> text.length() > MAX_TEXT_LENGTH)) {
            throw given.problem("a header or a setting may have at most " + MAX_TEXT_LENGTH + " characters");
        }
        return new LogMapping(settings.table().columns(), settings.table().units(), others);
    }

    /** What {@link #read} takes. */
    public static ObjectNode toJson(LogMapping mapping) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        new TreeMap<>(mapping.getColumns())
                .forEach((role, header) -> json.withObjectProperty(COLUMN).put(role, header));
        new TreeMap<>(mapping.getUnits())
                .forEach((role, unit) -> json.withObjectProperty(UNIT).put(role, unit));
        new TreeMap<>(mapping.getSettings()).forEach((key, value) -> {
            if (key.equals(FLIP)) {
                Stream.of(value.split(",", -1)).forEach(json.putArray(FLIP)::add);
            } else {
                json.put(key, value);
            }
        });
        return json;
    }

    /**
     * A log's settings as JSON, with what the mapping adds to them. It adds nothing if they name columns themselves, or if the file
     * lacks one of the mapping's headers. A unit that the file states is kept.
     *
     * @throws ChangedLayoutException if the file has the headers, but is not laid out as the log that the mapping was made for
     */
    public static String complete(String settings, LogMapping mapping, TextFile file) {
        ObjectNode given =
                (ObjectNode) SettingsReader.json("settings", settings).toJson();
        if (given.has(COLUMN)
                || mapping.equals(new LogMapping(Map.of(), Map.of(), Map.of()))
                || WinThermExport.recognises(file)) {
            return settings;
        }
        ObjectNode merged = toJson(mapping);
        JsonNode ownUnits = given.remove(UNIT);
        JsonNode layout = merged.remove(LAYOUT);
        merged.setAll(given);
        TableReader table;
        try {
            table = new TableReader(file, TableOptions.from(SettingsReader.json("settings", merged.toString())));
        } catch (BadInputException anotherLayout) {
            return settings;
        }
        if (!mapping.getColumns().values().stream()
                .allMatch(header -> table.columns().stream()
                        .anyMatch(column -> column.header().equalsIgnoreCase(header)))) {
            return settings;
        }
        if (layout != null && !layout.asText().equals(layoutOf(table))) {
            throw new ChangedLayoutException(file, merged.without(List.of(COLUMN, UNIT)));
        }
        for (String role : mapping.getUnits().keySet()) {
            Optional<TableColumn> column = table.find(role);
            column.ifPresent(table::markUnused);
            if (column.isEmpty() || statesUnit(column.get(), role, layout != null)) {
                merged.withObjectProperty(UNIT).remove(role);
            }
        }
        if (ownUnits instanceof ObjectNode units) {
            merged.withObjectProperty(UNIT).setAll(units);
        }
        return merged.toString();
    }

    /** A mark that changes when a column comes or goes, or when the file says anything else of its units. */
    public static String layoutOf(TableReader table) {
        return ContentHashes.of(Stream.concat(
                        table.columns().stream().map(column -> column.header() + "\t" + column.unit()),
                        table.preamble().entrySet().stream()
                                .filter(entry ->
                                        UNIT_ENTRY.matcher(entry.getKey()).matches())
                                // A unit may also be a thing with a serial number.
                                .filter(entry -> !entry.getValue().matches(".*\\d\\d.*"))
                                .map(entry -> entry.getKey() + "\t" + entry.getValue()))
                .sorted()
                .collect(Collectors.joining("\n")));
    }

    /** A person may say what an unknown unit means only if they have seen it: in the header, or in a log of this layout. */
    private static boolean statesUnit(TableColumn column, String role, boolean sameLayout) {
        String unit = column.unit();
        return unit != null
                && (dimension(role).findUnit(unit).isPresent()
                        || !(sameLayout || column.header().contains(unit)));
    }

    private static Dimension dimension(String role) {
        return role.equals(TimeColumn.ROLE) ? Dimension.TIME : ChannelRoles.dimension(role);
    }
}
