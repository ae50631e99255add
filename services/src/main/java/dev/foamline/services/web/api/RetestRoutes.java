package dev.foamline.services.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Check;
import dev.foamline.schemas.Disposition;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Outcome;
import dev.foamline.schemas.ResultStatus;
import dev.foamline.schemas.RetestOrder;
import dev.foamline.schemas.Verdict;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.schemas.trust.RetestLimits;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import dev.foamline.services.readmodel.views.RetestOffers;
import dev.foamline.services.web.http.Responses;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Orders the retest of a panel that has failed. */
record RetestRoutes(ResultIndex index, EventSink publisher) {

    /** With no property, of every failure that its limit allows to be retested. */
    JsonNode order(Context request) {
        Setting body = OperatorActions.body(request, List.of("panel", "property"));
        Supplier<OperatorEvent.Builder> action = OperatorActions.of(request, body, true);
        Verdict verdict = Responses.find(
                index, IndexedTopic.VERDICTS, "panel", body.require("panel").text());
        Optional<String> property = body.get("property").map(name -> Property.idOf(name.text()));
        List<Check> failed = verdict.getChecks().stream()
                .filter(check -> check.getOutcome() == Outcome.FAIL
                        && property.map(check.getLimit().getProperty()::equals).orElse(true))
                .toList();
        if (failed.isEmpty() || verdict.getDisposition() == Disposition.SCRAPPED) {
            throw new ConflictResponse("panel " + verdict.getPanel()
                    + (failed.isEmpty() ? " has no such failure to retest" : " is scrapped"));
        }
        List<String> known = knownSources(verdict);
        List<OperatorEvent> events = failed.stream()
                .filter(check -> RetestOffers.whyNot(check).isEmpty())
                .map(check -> action.get()
                        .setRetest(new RetestOrder(
                                verdict.getPanel(),
                                check.getLimit().getProperty(),
                                requireNonNull(check.getResult()),
                                known))
                        .build())
                .toList();
        if (events.isEmpty()) {
            throw new ConflictResponse(RetestOffers.whyNot(failed.get(0)).orElseThrow());
        }
        publisher.publishAll(Topics.OPERATOR_EVENTS, event -> verdict.getPanel(), events.iterator());
        return RecordJson.object().set("actions", RecordJson.of(events));
    }

    /** A test that is still settling may be the retest, because nobody knows its result yet. */
    private List<String> knownSources(Verdict verdict) {
        List<String> sources = Stream.concat(
                        index.stream(
                                        IndexedTopic.CONDUCTIVITY,
                                        IndexQuery.ALL.where(IndexField.PANEL, verdict.getPanel()))
                                .filter(result -> result.getStatus() == ResultStatus.STEADY)
                                .map(result -> result.getProvenance().getSource()),
                        verdict.getMeasurements().stream()
                                .flatMap(value -> Stream.ofNullable(value.getMeasurement()))
                                .map(id -> id.substring(0, Math.max(0, id.lastIndexOf('/')))))
                .distinct()
                .limit(RetestLimits.MAX_KNOWN_SOURCES + 1)
                .toList();
        if (sources.size() > RetestLimits.MAX_KNOWN_SOURCES) {
            throw new ConflictResponse(
                    "a panel with over " + RetestLimits.MAX_KNOWN_SOURCES + " tests cannot be retested");
        }
        return sources;
    }
}
