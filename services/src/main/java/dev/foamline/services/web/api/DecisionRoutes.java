package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.Acceptance;
import dev.foamline.schemas.Alert;
import dev.foamline.schemas.AlertAction;
import dev.foamline.schemas.AlertCause;
import dev.foamline.schemas.AlertState;
import dev.foamline.schemas.AlertVerb;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.Doubt;
import dev.foamline.schemas.NewBaseline;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.services.alerting.AlertQueries;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.ResultListing;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Records what people decide about panels, alerts and charts. A request with one id that does not fit changes nothing. */
final class DecisionRoutes {
    private static final int MAX_NAMED = 1000;
    private static final int MAX_ALERTS_PER_GROUP = 10_000;
    private static final Duration MAX_SHELVING_TIME = Duration.ofDays(30);

    private final ResultIndex index;
    private final EventSink publisher;
    private final PlantHistory plant;

    DecisionRoutes(ResultIndex index, EventSink publisher, PlantHistory plant) {
        this.index = index;
        this.publisher = publisher;
        this.plant = plant;
    }

    JsonNode dispose(Context request, Disposition disposition) {
        Setting body = OperatorActions.body(request, List.of("panels", "cause", "action"));
        DecisionCodes codes = DecisionCodes.read(body, plant);
        Supplier<OperatorEvent.Builder> action = OperatorActions.of(request, body, true);
        List<OperatorEvent> events = named(body, "panels").stream()
                .map(this::panel)
                .distinct()
                .map(verdict -> action.get()
                        .setDecision(codes.decision(verdict, disposition).build())
                        .build())
                .toList();
        publisher.publishAll(
                Topics.OPERATOR_EVENTS,
                event -> requireNonNull(event.getDecision()).getPanel(),
                events.iterator());
        return RecordJson.object().set("actions", RecordJson.of(events));
    }

    /** With {@code doubts}, only those that the engineer has seen. */
    JsonNode accept(Context request) {
        Setting body = OperatorActions.body(request, List.of("panels", "doubts"));
        Supplier<OperatorEvent.Builder> action = OperatorActions.of(request, body, true);
        Set<String> seen = body.list("doubts").stream().map(Setting::text).collect(Collectors.toSet());
        List<OperatorEvent> events = new ArrayList<>();
        List<String> changes = new ArrayList<>();
        for (Setting id : named(body, "panels")) {
            Verdict verdict = panel(id);
            List<Doubt> doubts = Doubts.standing(verdict.getDoubts()).stream()
                    .filter(Doubts::canBeAccepted)
                    .filter(doubt -> seen.isEmpty()
                            || seen.contains(Doubts.key(doubt))
                            || seen.contains(doubt.getKind() + "/" + doubt.getAbout()))
                    .toList();
            if (doubts.isEmpty()) {
                throw new ConflictResponse("panel " + verdict.getPanel() + " has no doubt that can be accepted: "
                        + verdict.getDispositionReason());
            }
            doubts.forEach(doubt -> changes.add(verdict.getPanel() + ": " + doubt.getReason()));
            events.add(action.get()
                    .setAcceptance(new Acceptance(
                            verdict.getPanel(),
                            doubts.stream().map(Doubts::key).distinct().toList(),
                            1 + verdict.getAlsoMadeAt().size()))
                    .build());
        }
        publisher.publishAll(
                Topics.OPERATOR_EVENTS,
                event -> requireNonNull(event.getAcceptance()).getPanel(),
                events.iterator());
        return RecordJson.object()
                .<ObjectNode>set("actions", RecordJson.of(events))
                .set("accepted", RecordJson.of(changes));
    }

    JsonNode answer(Context request, AlertVerb verb) {
        Setting body = OperatorActions.body(
                request,
                verb == AlertVerb.SHELVE
                        ? List.of("alerts", "line", "cause", "for")
                        : List.of("alerts", "line", "cause"));
        Supplier<OperatorEvent.Builder> action = OperatorActions.of(request, body, verb != AlertVerb.ACKNOWLEDGE);
        Instant until = verb == AlertVerb.SHELVE
                ? Instant.now().plusSeconds(Math.round(body.require("for").quantity(Dimension.TIME, 1, (double)
                        MAX_SHELVING_TIME.toSeconds())))
                : null;
        if (body.get("alerts").isPresent() == body.get("cause").isPresent()) {
            throw body.problem("give either alerts, or a cause and its line");
        }
        Map<OperatorEvent, String> subjects = new LinkedHashMap<>();
        (body.get("alerts").isPresent()
                        ? named(body, "alerts").stream().map(this::alert).distinct()
                        : group(body, verb))
                .forEach(alert -> subjects.put(
                        action.get()
                                .setAlertAction(new AlertAction(alert.getId(), alert.getOccurrence(), verb, until))
                                .build(),
                        alert.getSubject()));
        publisher.publishAll(
                Topics.OPERATOR_EVENTS,
                event -> requireNonNull(subjects.get(event)),
                subjects.keySet().iterator());
        return RecordJson.object().set("actions", RecordJson.of(subjects.keySet()));
    }

    JsonNode newBaseline(Context request) {
        Setting body = OperatorActions.body(request, List.of("chart", "from"));
        Setting id = body.require("chart");
        ChartResult chart = index.get(IndexedTopic.CHARTS, id.text())
                .orElseThrow(() -> id.problem("there is no chart " + BadInputException.quote(id.text())));
        Instant from = body.get("from")
                .map(s -> s.instant(plant.zone()))
                .or(() -> chart.getPoints().stream()
                        .map(point -> point.getAt().plusMillis(1))
                        .max(Comparator.naturalOrder()))
                .orElseGet(Instant::now);
        OperatorEvent event = OperatorActions.of(request, body, true)
                .get()
                .setNewBaseline(new NewBaseline(chart.getId(), from))
                .build();
        publisher.publish(Topics.OPERATOR_EVENTS, chart.getId(), event);
        return RecordJson.of(event);
    }

    private Verdict panel(Setting id) {
        return index.get(IndexedTopic.VERDICTS, id.text())
                .orElseThrow(() -> id.problem("there is no panel " + BadInputException.quote(id.text())));
    }

    /** {@code ID/N} names the occurrence that the person saw. */
    private Alert alert(Setting given) {
        String[] parts = given.text().split("/", 2);
        Alert alert = index.get(IndexedTopic.ALERTS, parts[0])
                .orElseThrow(() -> given.problem("there is no alert " + BadInputException.quote(parts[0])));
        if (!AlertQueries.ACTIVE.contains(alert.getState())) {
            throw new ConflictResponse("alert " + alert.getId() + " is already " + RecordJson.symbol(alert.getState()));
        }
        if (parts.length == 2 && !parts[1].equals(String.valueOf(alert.getOccurrence()))) {
            throw new ConflictResponse("this alert has been raised again since; look at it once more");
        }
        return alert;
    }

    private Stream<Alert> group(Setting body, AlertVerb verb) {
        return AlertQueries.active(
                        index,
                        IndexQuery.ALL
                                .where(
                                        IndexField.LINE,
                                        body.get("line").map(Setting::text).orElse(""))
                                .where(
                                        IndexField.KIND,
                                        body.require("cause").choice(ResultListing.known(AlertCause.class))))
                .filter(alert -> verb != AlertVerb.ACKNOWLEDGE || alert.getState() == AlertState.OPEN)
                .limit(MAX_ALERTS_PER_GROUP);
    }

    private static List<Setting> named(Setting body, String key) {
        List<Setting> ids = body.require(key).items();
        if (ids.isEmpty() || ids.size() > MAX_NAMED) {
            throw body.require(key).problem("name 1 to " + MAX_NAMED);
        }
        return ids;
    }
}
