package dev.foamline.services.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foamline.physics.lab.LabTest;
import dev.foamline.physics.lab.LabTests;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Sample;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.design.calculators.DesignCalculators;
import dev.foamline.services.json.RecordJson;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.views.ResultListing;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@link TestApi} checks each answer against the document. These tests ask for answers of every shape. */
class OpenApiDocumentTest {
    /** It stands for a topic that was added to {@link Topics} and nowhere else. */
    private static final Topic<Sample> NEW_RESULT =
            new Topic<>("foamline.surface-grades", Sample.class, Topic.Retention.COMPACTED);

    private static TestApi api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        api = new TestApi(
                folder,
                Stream.concat(Topics.RESULTS.stream(), Stream.of(NEW_RESULT)).toList());
        for (IndexedTopic<?> view : IndexedTopic.ALL) {
            putExamples(view.topic());
        }
    }

    @AfterAll
    static void stop() throws IOException {
        api.close();
    }

    static Stream<String> listRoutes() {
        return ResultListing.ALL.stream().map(ResultListing::route);
    }

    @ParameterizedTest
    @MethodSource("listRoutes")
    void everyListFitsTheDocumentWithAllFieldsSetAndWithNone(String route) {
        ResultListing<?> listing = ResultListing.ALL.stream()
                .filter(each -> each.route().equals(route))
                .findFirst()
                .orElseThrow();

        assertThat(api.get("/api/" + route).json().required(listing.field())).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "panels, Verdict",
        "alerts, Alert",
        "lots, Lot",
        "charts, Chart",
        "declared-values, Declared",
        "ageing, Study",
        "shrinkage, Shrinkage",
        "lab-results, LabResult",
        "designs, Design"
    })
    void oneEntryIsFoundByItsKeyAndHasTheFieldsOfItsComponent(String route, String component) {
        List<String> fields = api.document
                .requiredAt("/components/schemas/" + component + "/required")
                .valueStream()
                .map(JsonNode::asText)
                .toList();

        assertThat(api.get("/api/" + route + "/full").json().fieldNames())
                .toIterable()
                .containsAll(fields);
        assertThat(api.get("/api/" + route + "/sparse").json().fieldNames())
                .toIterable()
                .containsAll(fields);
        api.get("/api/" + route + "/none").isRefused(404, "none");
    }

    @ParameterizedTest
    @CsvSource({
        "/api/instruments, instruments",
        "/api/agents, agents",
        "/api/lines, lines",
        "/api/setup, steps",
        "/api/plant, products",
        "/api/search?q=full, panels",
        "/api/search?q=full, studies",
        "/api/replays, replays",
        "/api/replays/r, topics",
        "/api/replays/r/differences, differences",
        "/api/replays/r/differences?kind=moved, differences"
    })
    void answersThatAreNotListsFitTheDocument(String path, String field) {
        assertThat(api.get(path).json().required(field)).isNotEmpty();
    }

    @Test
    void aPreviewOfAFileFitsTheDocument() {
        String form =
                "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"made.csv\"\r\n\r\npanel,line,product,time,note\nP1,line-1,pir-30,2026-03-02T08:00:00Z,x\n\r\n--b--\r\n";

        JsonNode preview = api.send(api.request("/api/previews/panels")
                        .header("Content-Type", "multipart/form-data; boundary=b")
                        .POST(HttpRequest.BodyPublishers.ofString(form)))
                .json();

        assertThat(preview.required("readings").asInt()).isEqualTo(1);
    }

    @Test
    void aMissingAnUnknownOrAMistypedFieldDoesNotFit() {
        assertThat(problemsAfter(lot -> {})).isEmpty();
        assertThat(problemsAfter(lot -> lot.remove("held")))
                .singleElement()
                .asString()
                .contains("held");
        assertThat(problemsAfter(lot -> lot.put("colour", "red")))
                .singleElement()
                .asString()
                .contains("colour");
        assertThat(problemsAfter(lot -> lot.withObject("/checks/0/check/limit").put("colour", "red")))
                .singleElement()
                .asString()
                .contains("colour");
        assertThat(problemsAfter(lot -> lot.put("verdict", "PASS")))
                .singleElement()
                .asString()
                .contains("verdict");
        assertThat(problemsAfter(lot -> lot.put("lastMadeAt", "Monday")))
                .singleElement()
                .asString()
                .contains("lastMadeAt");
        assertThat(problemsAfter(lot -> lot.putNull("reason")))
                .singleElement()
                .asString()
                .contains("reason");
    }

    @Test
    void theDocumentHasEveryRouteWithItsRoleAndNoOther() {
        List<String> described = new ArrayList<>();
        api.document
                .required("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry(
                        (method, operation) -> described.add(method.toUpperCase(Locale.ROOT) + " " + path + " "
                                + (operation.has("x-role")
                                        ? operation.required("x-role").asText()
                                        : "viewer"))));

        assertThat(api.web.routes())
                .filteredOn(route -> route.path().matches("/api/.*|/health|/metrics"))
                .map(route -> route.method() + " " + route.path().replace("<id>", "{id}") + " "
                        + (route.role() == null ? "none" : RecordJson.symbol(route.role())))
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void everyReferenceLeadsToAComponentAndNoPlaceholderIsLeft() {
        assertThat(api.document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allSatisfy(link -> assertThat(
                                api.document.requiredAt(link.substring(1)).isObject())
                        .isTrue());
        assertThat(api.document.toString()).doesNotContain("x-enum", "x-extends");
    }

    @Test
    void theComponentsKeepTheNamesThatClientsHave() {
        String names =
                "Replay Difference Next Outcome Status Disposition ChartStatus AlertState AlertCause DoubtKind By Imported Check Verdict Sample Lot Chart Declared Alert HistoryEntry Action Doubt Changes Unplaced WaitingName Actions Instrument Result DeadLetter AgedValue Study Day Shrinkage CurveValue Curve Comparison Agent LabResult Material UsedValue DesignAnswer Design";

        assertThat(api.document.requiredAt("/components/schemas").fieldNames())
                .toIterable()
                .containsAll(List.of(names.split(" ", -1)));
    }

    @Test
    void aFieldHasTheDocumentationOfItsAvroSchema() {
        assertThat(api.document
                        .requiredAt("/components/schemas/TopicComparison/properties/topic/description")
                        .asText())
                .isEqualTo("The live topic.");
    }

    @Test
    void theKindsOfDesignAndOfFileComeFromTheirRegistries() {
        assertThat(api.document
                        .required("paths")
                        .required("/api/design/{kind}")
                        .requiredAt("/get/parameters/0/schema/enum"))
                .map(JsonNode::asText)
                .contains("cold-store")
                .hasSameSizeAs(DesignCalculators.ALL);
        assertThat(api.document
                        .required("paths")
                        .required("/api/imports/{kind}")
                        .requiredAt("/post/parameters/0/schema/enum"))
                .map(JsonNode::asText)
                .contains("conductivity", "ageing")
                .containsAll(LabTests.ALL.stream().map(LabTest::id).toList());
    }

    @Test
    void aResultTopicThatIsOnlyDeclaredIsIndexedListedFilteredAndDocumented() {
        for (String line : List.of("line-1", "line-2")) {
            api.put(
                    NEW_RESULT,
                    "on-" + line,
                    Sample.newBuilder(AvroExamples.sparse(Sample.class))
                            .setLine(line)
                            .build());
        }

        assertThat(api.get("/api/surface-grades").json().required("results")).hasSize(2);
        assertThat(api.get("/api/surface-grades?line=line-2").json().required("results"))
                .map(result -> result.required("line").asText())
                .containsExactly("line-2");
        assertThat(api.get("/api/surface-grades/on-line-1")
                        .json()
                        .required("line")
                        .asText())
                .isEqualTo("line-1");
        assertThat(api.document
                        .required("paths")
                        .required("/api/surface-grades")
                        .requiredAt("/get/parameters")
                        .findValuesAsText("name"))
                .containsExactly("line", "product", "panel", "lot", "instrument");
    }

    @Test
    void everyDeclaredResultHasAList() {
        assertThat(ResultListing.ALL)
                .<Topic<?>>map(listing -> listing.view().topic())
                .containsAll(Topics.RESULTS);
    }

    private static List<String> problemsAfter(Consumer<ObjectNode> change) {
        ObjectNode lot = RecordJson.of(AvroExamples.full(Lot.class));
        change.accept(lot);
        return api.validator.problems("get", "/api/lots/L1", 200, lot);
    }

    private static <T extends SpecificRecord> void putExamples(Topic<T> topic) {
        api.put(topic, "full", AvroExamples.full(topic.type()));
        api.put(topic, "sparse", AvroExamples.sparse(topic.type()));
    }
}
