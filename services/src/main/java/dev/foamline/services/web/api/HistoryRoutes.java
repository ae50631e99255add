package dev.foamline.services.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Property;
import dev.foamline.schemas.Note;
import dev.foamline.schemas.OperatorEvent;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.plant.PlantIds;
import dev.foamline.services.readmodel.history.CauseCounts;
import dev.foamline.services.readmodel.history.SampleHistory;
import dev.foamline.services.readmodel.history.SampleHistoryReader;
import dev.foamline.services.readmodel.index.ActionKind;
import dev.foamline.services.readmodel.index.IndexField;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.views.LineStatus;
import dev.foamline.services.readmodel.views.ResultListing;
import dev.foamline.services.readmodel.views.WrittenNote;
import dev.foamline.services.web.access.UserRole;
import dev.foamline.services.web.http.RequestParameters;
import dev.foamline.services.web.http.RouteTable;
import dev.foamline.services.web.http.WebServices;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Statistics over any range of history, and the notes that people write on samples and shifts. */
record HistoryRoutes(WebServices services, EventSink publisher) {
    void addTo(RouteTable routes) {
        routes.getJson("/api/explore", this::explore);
        routes.getJson(
                "/api/causes",
                request -> RecordJson.value(CauseCounts.of(
                        services.index(),
                        ResultListing.PANELS.query(
                                RequestParameters.of(request, "line", "product", "shift", "from", "until"),
                                services.plant()))));
        routes.post("/api/notes", UserRole.OPERATOR, this::noteOnSample);
        routes.post("/api/handover-notes", UserRole.OPERATOR, this::handoverNote);
    }

    private JsonNode explore(Context request) {
        Setting given = RequestParameters.of(
                request, "property", "line", "product", "shift", "instrument", "from", "until", "by");
        String property = given.require("property").text();
        IndexQuery query = ResultListing.SAMPLES.query(given, services.plant());
        SampleHistory history = SampleHistoryReader.read(
                services.index(),
                services.plant(),
                property,
                query,
                given.get("by")
                        .map(by -> by.choice(EnumSet.allOf(SampleHistory.Grouping.class)))
                        .orElse(SampleHistory.Grouping.LINE));
        List<WrittenNote> notes = WrittenNote.within(
                services.index(),
                ActionKind.SAMPLE_NOTE,
                query,
                note -> property.equals(note.property())
                        && services.index()
                                .first(IndexedTopic.SAMPLES, query.where(IndexField.PANEL, note.panel()))
                                .isPresent());
        return ((ObjectNode) RecordJson.value(history)).set("notes", RecordJson.of(notes));
    }

    private JsonNode noteOnSample(Context request) {
        Setting body = OperatorActions.body(request, List.of("panel", "property"));
        String panel = body.require("panel").text();
        String property = Property.idOf(body.require("property").text());
        Sample sample = services.index()
                .first(
                        IndexedTopic.SAMPLES,
                        IndexQuery.ALL.where(IndexField.PANEL, panel).where(IndexField.KIND, property))
                .orElseThrow(() -> new NotFoundResponse("panel " + BadInputException.quote(panel) + " has no sample of "
                        + BadInputException.quote(property)));
        return store(request, body, panel, new Note(sample.getMadeAt(), panel, property, sample.getLine()));
    }

    private JsonNode handoverNote(Context request) {
        Setting body = OperatorActions.body(request, List.of("at", "line"));
        Instant start = RequestParameters.shift(body, services.plant()).from();
        if (start.isAfter(Instant.now())) {
            throw body.require("at").problem("that shift has not begun");
        }
        Set<String> lines = new LinkedHashSet<>(LineStatus.ids(services.index(), services.plant()));
        return store(
                request,
                body,
                "handover",
                new Note(
                        start,
                        null,
                        null,
                        body.get("line").map(line -> PlantIds.line(line, lines)).orElse(null)));
    }

    private JsonNode store(Context request, Setting body, String key, Note note) {
        OperatorEvent event =
                OperatorActions.of(request, body, true).get().setNote(note).build();
        publisher.publish(Topics.OPERATOR_EVENTS, key, event);
        return RecordJson.value(WrittenNote.of(event));
    }
}
