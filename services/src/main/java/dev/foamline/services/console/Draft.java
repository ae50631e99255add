package dev.foamline.services.console;

import dev.foamline.connectors.text.BadInput;
import dev.foamline.services.design.Answer;
import dev.foamline.services.design.Kind;
import dev.foamline.services.design.Kinds;
import dev.foamline.services.designer.Desk;
import dev.foamline.services.json.Json;
import io.javalin.http.NotFoundResponse;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A design as its page shows it: with an answer, or with why there is none. */
public record Draft(
        Kind kind,
        Map<String, String> settings,
        @Nullable Answer answer,
        @Nullable String problem) {
    static Draft of(Desk desk, String kind, Map<String, String> settings) {
        Kind found = Kinds.find(kind)
                .orElseThrow(() -> new NotFoundResponse("there is no kind of design " + BadInput.quote(kind)));
        try {
            return new Draft(found, settings, Kinds.solve(found, settings, desk.catalogue()), null);
        } catch (BadInput e) {
            return new Draft(found, settings, null, e.getMessage());
        }
    }

    /** {@code route} with this kind and these settings. */
    public String address(String route) {
        return Page.address(
                Page.link(route, kind.id()),
                settings.entrySet().stream()
                        .flatMap(each -> Stream.of(each.getKey(), each.getValue()))
                        .toArray(String[]::new));
    }

    public String settingsAsJson() {
        return Json.value(settings).toString();
    }
}
