package dev.foamline.services.web.console;

import dev.foamline.connectors.conductivity.ConductivityLogFormat;
import dev.foamline.connectors.conductivity.LogSettings;
import dev.foamline.connectors.formats.FileFormat;
import dev.foamline.connectors.settings.SettingSpec;
import dev.foamline.physics.units.Dimension;
import dev.foamline.services.units.DisplayUnits;
import dev.foamline.services.web.api.ImportFormats;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One field of the upload form, from a declared setting.
 *
 * @param kinds the ids of the formats that take it, with spaces between
 */
public record UploadField(FormField field, String kinds) {
    /** These are always in sight. */
    private static final List<String> COMMON = List.of("panel", "thickness", "width", "slice", "product-thickness");

    /** On a log, either makes it an ageing slice, which judges no panel. So there they are not in sight. */
    private static final List<String> OF_SLICES = List.of("slice", "product-thickness");

    private static final String LOG = new ConductivityLogFormat().id();

    /** The form asks for these once, for all its files. */
    private static final List<String> SHARED = List.of("line", "product", "instrument");

    /** Values and labels in turn. */
    private static final Map<String, List<String>> CHOICES = Map.of(
            "decimal", List.of("point", "Point, as in 1.5", "comma", "Comma, as in 1,5"),
            "date-order", List.of("dmy", "Day, month, year", "mdy", "Month, day, year", "ymd", "Year, month, day"),
            "rule",
                    LogSettings.RULES.stream()
                            .flatMap(rule -> Stream.of(rule, rule))
                            .toList());

    private static final Map<String, String> LABELS = Map.of(
            "decimal",
            "Decimal mark",
            "date-order",
            "Order of dates",
            "zone",
            "Time zone",
            "rule",
            "Rule for steady state",
            "start",
            "Start of the test");

    public static List<UploadField> common(DisplayUnits units) {
        return all(units)
                .filter(each -> COMMON.contains(each.field.name()))
                .map(each -> OF_SLICES.contains(each.field.name())
                        ? new UploadField(
                                each.field, each.kinds.replace(LOG, "").strip())
                        : each)
                .sorted(Comparator.comparing(each -> COMMON.indexOf(each.field.name())))
                .toList();
    }

    public static List<UploadField> others(DisplayUnits units) {
        return all(units)
                .map(each -> OF_SLICES.contains(each.field.name()) && each.kinds.contains(LOG)
                        ? new UploadField(each.field, LOG)
                        : each)
                .filter(each -> (!COMMON.contains(each.field.name())
                                || (OF_SLICES.contains(each.field.name()) && each.kinds.equals(LOG)))
                        && !SHARED.contains(each.field.name()))
                .toList();
    }

    /** The ids of the formats that take a setting. */
    public static String kindsWith(String name) {
        return ImportFormats.ALL.stream()
                .filter(format -> SettingSpec.names(format.importSettings()).contains(name))
                .map(FileFormat::id)
                .collect(Collectors.joining(" "));
    }

    /** Formats may give one name different meanings, and it then has a field for each. */
    private static Stream<UploadField> all(DisplayUnits units) {
        Map<List<String>, UploadField> fields = new LinkedHashMap<>();
        for (FileFormat format : ImportFormats.ALL) {
            format.importSettings().stream()
                    .filter(setting ->
                            setting.shape() == SettingSpec.Shape.SINGLE || setting.shape() == SettingSpec.Shape.SWITCH)
                    .forEach(setting -> fields.merge(
                            List.of(setting.name(), setting.description()),
                            new UploadField(field(setting, units), format.id()),
                            (first, other) -> new UploadField(first.field, first.kinds + " " + other.kinds)));
        }
        return fields.values().stream();
    }

    private static FormField field(SettingSpec<?> setting, DisplayUnits units) {
        String name = setting.name();
        String label = LABELS.getOrDefault(name, PageContext.title(name.replace('-', ' ')));
        FormField field = FormField.text(name, label, null);
        if ("mm".equals(setting.formUnit()) || setting.valueLabel().equals(Dimension.LENGTH.name())) {
            field = FormField.quantity(name, label, units.length());
        } else if (setting.valueLabel().equals(Dimension.TEMPERATURE.name())) {
            field = FormField.quantity(name, label, units.temperature());
        } else if (setting.shape() == SettingSpec.Shape.SWITCH) {
            field = field.withOptions("", "No", "true", "Yes");
        } else if (CHOICES.containsKey(name)) {
            field = field.withOptions(Stream.concat(Stream.of("", "As the file shows"), CHOICES.get(name).stream())
                    .toArray(String[]::new));
        }
        return field.withHint(setting.description().replace("--", ""));
    }
}
