package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.delivery.TestAlertSender;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.AlertSettings;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.net.URI;
import java.util.List;

/** Tries the receivers of alerts. A request only names one: its address comes from the plant file alone. */
record ReceiverRoutes(WebServices services, EventSink publisher) {
    void addTo(RouteTable routes) {
        routes.post("/api/test-alerts", UserRole.ADMIN, this::test);
    }

    private JsonNode test(Context request) {
        Setting body = OperatorActions.body(request, List.of("receiver"));
        String id = body.require("receiver").text();
        AlertSettings settings = services.plantFile().alerts();
        AlertSettings.Receiver receiver = settings.receivers().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(
                        () -> new NotFoundResponse("the plant file has no receiver " + BadInputException.quote(id)));
        OperatorEvent note = OperatorActions.auditNote(
                request,
                body.get("by").map(Setting::id),
                new ChangeNoted(ChangeKind.RECEIVER_TESTED, id, null, null, List.of()));
        publisher.publish(Topics.OPERATOR_EVENTS, note.getId(), note);
        try {
            List<String> problems = TestAlertSender.send(
                    receiver,
                    note.getBy(),
                    requireNonNullElse(settings.console(), URI.create(request.scheme() + "://" + request.host())));
            return RecordJson.object().put("delivered", problems.isEmpty()).set("problems", RecordJson.of(problems));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ServiceUnavailableResponse("the server is stopping");
        }
    }
}
