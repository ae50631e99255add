package dev.foamline.services.design;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.physics.design.Impossible;
import dev.foamline.services.catalogue.Catalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The one list of designs. */
public final class Kinds {
    public static final List<Kind> ALL =
            List.of(new ColdStore(), new Layers(), new WebCoreDesign(), new BodyDesign(), new Pipe(), new FoamDesign());

    private Kinds() {}

    public static Optional<Kind> find(String id) {
        return ALL.stream().filter(kind -> kind.id().equals(id)).findFirst();
    }

    /** Throws {@link BadInput} for a bad setting, a product with too little data, or a requirement that cannot be met. */
    public static Answer solve(Kind kind, Map<String, String> settings, Catalogue catalogue) {
        Answer answer = new Answer();
        try {
            kind.solve(new Request(kind, settings, catalogue), answer);
        } catch (Impossible e) {
            throw new BadInput("impossible: " + e.getMessage());
        }
        answer.finish();
        return answer;
    }

    /** Settings from JSON or YAML as flags would give them: a list has semicolons, and a map is {@code a=1,b=2}. */
    public static Map<String, String> flat(Setting settings) {
        Map<String, String> flat = new TreeMap<>();
        settings.entries().forEach((name, value) -> flat.put(name, text(value.toJson())));
        return flat;
    }

    /** Likewise from an address. An empty parameter is not given. */
    public static Map<String, String> ofParameters(Map<String, List<String>> parameters) {
        Map<String, String> flat = new TreeMap<>();
        parameters.forEach(
                (name, values) -> flat.put(name, String.join(";", values).strip()));
        flat.values().removeIf(String::isEmpty);
        return flat;
    }

    private static String text(JsonNode value) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
                    .collect(Collectors.joining(","));
        } else if (value.isArray()) {
            return value.path(0).has("name")
                    ? value.toString()
                    : value.valueStream().map(Kinds::text).collect(Collectors.joining(";"));
        }
        return value.asText();
    }
}
