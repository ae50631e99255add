package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.schemas.ChangeKind;
import dev.foamline.schemas.ChangeNoted;
import dev.foamline.schemas.ChangedValue;
import dev.foamline.schemas.Decision;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.wire.TextLimits;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.ResultListing;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Releases, holds or scraps every panel that matches a filter, as one entry in the audit trail. */
record SelectionRoutes(ResultIndex index, PlantHistory plant, EventSink publisher) {
    private static final List<Disposition> DECIDED =
            List.of(Disposition.RELEASED, Disposition.HELD, Disposition.SCRAPPED);

    JsonNode decide(Context request) {
        Setting body = OperatorActions.body(
                request, List.of("disposition", "filter", "failed", "selection", "preview", "cause", "action"));
        Disposition wanted = body.require("disposition").choice(DECIDED);
        DecisionCodes codes = DecisionCodes.read(body, plant);
        PanelSelection selection = new PanelSelection(index.stream(IndexedTopic.VERDICTS, query(body)), wanted, codes);
        Optional<Boolean> withFailed = body.get("failed")
                .map(choice -> choice.symbol(List.of("INCLUDE", "LEAVE")).equals("INCLUDE"));
        List<Decision> decisions = selection.decisions(withFailed.orElse(true));
        ObjectNode answer = RecordJson.object()
                .put("panels", decisions.size())
                .put("failed", selection.failed())
                .put("selection", selection.token())
                .<ObjectNode>set("remarks", RecordJson.of(selection.remarks()))
                .set("warnings", RecordJson.of(selection.warnings()));
        if (OperatorActions.isPreview(body)) {
            return answer.putNull("action");
        }
        Supplier<OperatorEvent.Builder> action = OperatorActions.of(request, body, true);
        if (body.get("selection")
                .filter(seen -> !seen.text().equals(selection.token()))
                .isPresent()) {
            throw new ConflictResponse(
                    "these panels have changed since you looked at them, so nothing was decided; look at them once more");
        } else if (wanted == Disposition.RELEASED && selection.failed() > 0 && withFailed.isEmpty()) {
            throw new ConflictResponse(selection.warnings().get(0) + "; give failed as include or leave");
        } else if (decisions.isEmpty()) {
            throw new ConflictResponse("there is no panel to change"
                    + selection.remarks().stream().map(remark -> "; " + remark).collect(Collectors.joining()));
        }
        OperatorEvent summary = action.get()
                .setChangeNoted(summary(
                        body.require("filter"),
                        wanted,
                        decisions.size(),
                        withFailed.orElse(true) ? selection.failed() : 0,
                        codes))
                .build();
        // The summary goes first, so that no panel is ever decided without one.
        publisher.publish(Topics.OPERATOR_EVENTS, summary.getId(), summary);
        publisher.publishAll(
                Topics.OPERATOR_EVENTS,
                event -> requireNonNull(event.getDecision()).getPanel(),
                decisions.stream()
                        .map(decision -> action.get()
                                .setDecision(Decision.newBuilder(decision)
                                        .setPartOf(summary.getId())
                                        .build())
                                .build())
                        .iterator());
        return answer.set("action", RecordJson.of(summary));
    }

    private IndexQuery query(Setting body) {
        Setting filter = body.require("filter");
        filter.allowOnly(ResultListing.PANELS.filterNames());
        if (filter.entries().isEmpty()
                || filter.entries().values().stream()
                        .anyMatch(value -> value.text().isBlank())) {
            throw filter.problem("name a lot, a line, a time or another filter, and leave none empty");
        }
        IndexQuery all = ResultListing.PANELS.query(filter, plant).limit(IndexQuery.ALL.limit());
        // Panels that were made after the preview are left for another decision.
        IndexQuery query = body.get("selection")
                .map(token -> token.as(PanelSelection::endOf))
                .filter(end -> end.toEpochMilli() < all.until())
                .map(all::until)
                .orElse(all);
        long matching = index.countByGroup(IndexedTopic.VERDICTS, query).stream()
                .mapToLong(ResultIndex.Group::size)
                .sum();
        if (matching > PanelSelection.MAX_PANELS) {
            throw filter.problem("it matches " + matching + " panels, and one decision may cover "
                    + PanelSelection.MAX_PANELS + "; narrow it");
        }
        return query;
    }

    private static ChangeNoted summary(
            Setting filter, Disposition disposition, int panels, int failed, DecisionCodes codes) {
        String subject = filter.entries().entrySet().stream()
                .map(entry -> entry.getKey() + " "
                        + TextLimits.shorten(entry.getValue().text(), 3 * Ids.LONGEST))
                .collect(Collectors.joining(", ", "the panels of ", ""));
        return new ChangeNoted(
                ChangeKind.PANELS_DECIDED,
                subject,
                null,
                null,
                Stream.of(
                                new ChangedValue(RecordJson.symbol(disposition), null, PanelSelection.count(panels)),
                                new ChangedValue(
                                        "failed among them:", null, failed == 0 ? null : String.valueOf(failed)),
                                new ChangedValue("cause:", null, codes.cause()),
                                new ChangedValue("action:", null, codes.action()))
                        .filter(value -> value.getAfter() != null)
                        .toList());
    }
}
